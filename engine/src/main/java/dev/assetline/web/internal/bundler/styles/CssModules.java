package dev.assetline.web.internal.bundler.styles;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;

/**
 * esbuild names a CSS module's classes after its file, and keeps them apart only within one build.
 * So it is shown each module under a name that no other file of the site has.
 */
public final class CssModules {

  private static final String SUFFIX = ".module";

  private CssModules() {}

  public static boolean is(String path) {
    return AssetPaths.withExtension(path, "").endsWith(SUFFIX);
  }

  public static String uniqueName(String path) {
    return path.substring(0, path.lastIndexOf(SUFFIX))
        + "_"
        + Hashes.sha256(path).substring(0, 6)
        + SUFFIX
        + ".css";
  }
}

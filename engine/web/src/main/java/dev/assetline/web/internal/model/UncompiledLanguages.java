package dev.assetline.web.internal.model;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;

/** Languages that front ends are written in, and for which this site has no compiler. */
public final class UncompiledLanguages {
  private UncompiledLanguages() {}

  /** Whether a file is in such a language. A browser can do nothing with it. */
  public static boolean includes(String path, FileTypes types) {
    return !result(path).isEmpty() && types.language(path) == null;
  }

  private static String result(String path) {
    return switch (AssetPaths.type(path)) {
      case "styl", "pcss", "postcss" -> "css";
      case "coffee", "elm" -> "js";
      default -> "";
    };
  }

  /** The error for a file that a page loads or a source imports. */
  public static AssetException used(String path) {
    return new AssetException(
        Diagnostic.error(
                "Nothing compiles ."
                    + AssetPaths.type(path)
                    + " files, so "
                    + path
                    + " cannot work in a browser.")
            .withCure(cure(path)));
  }

  public static String cure(String path) {
    return "Run its compiler as an ExternalCommand under <transforms>, with <extension>"
        + result(path)
        + "</extension>, and import the result by that extension.";
  }
}

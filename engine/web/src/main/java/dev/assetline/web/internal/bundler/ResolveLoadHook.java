package dev.assetline.web.internal.bundler;

import dev.assetline.web.internal.tools.EsbuildPlugin;
import org.jspecify.annotations.Nullable;

/** Answers some of esbuild's questions about a build of scripts, before the usual rules do. */
public interface ResolveLoadHook {
  /** Null leaves the import to the usual rules. */
  EsbuildPlugin.@Nullable Answer resolve(
      String specifier, String importer, String kind, GraphPlugin usual)
      throws InterruptedException;

  /** {@code path} is that of the asset which the file stands for. */
  default EsbuildPlugin.Answer load(String path, String file, GraphPlugin usual)
      throws InterruptedException {
    return usual.loadAsUsual(file);
  }
}

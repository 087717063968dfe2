package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.tools.Esbuild;
import org.jspecify.annotations.Nullable;

/**
 * Passes a file on as it is, with a warning, if it does not compile and perhaps no page needs it.
 */
final class AsItIs {
  private AsItIs() {}

  /** Gives null after it has reported errors. */
  interface Compilation {
    @Nullable Asset run(Builds builds) throws InterruptedException;
  }

  static Asset unlessCompiled(
      Asset source, Sources sources, Esbuild esbuild, Compilation compilation)
      throws InterruptedException {
    Builds builds = new Builds(sources.forgiving(), esbuild);
    try {
      Asset compiled = compilation.run(builds);
      if (compiled != null) {
        builds.notes().emit(sources.context());
        return compiled;
      }
    } catch (AssetException e) {
      builds.sources().report(e.diagnostic());
    }
    return sources.types().isSourceOnly(source.path())
        ? source
        : Built.MARK.put(source, Built.ALONE);
  }
}

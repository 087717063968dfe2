package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.tools.Esbuild;

/**
 * Passes a file on as it is, with a warning, if it does not compile and perhaps no page needs it.
 */
final class UncompiledFallback {
  private UncompiledFallback() {}

  /** Its outputs are incomplete after it has reported errors. */
  interface Attempt {
    Outputs run(Builds builds) throws InterruptedException;
  }

  static Outputs unlessCompiled(Asset source, Sources sources, Esbuild esbuild, Attempt attempt)
      throws InterruptedException {
    Builds builds = new Builds(sources.forgiving(), esbuild);
    try {
      Outputs compiled = attempt.run(builds);
      if (compiled.complete()) {
        return compiled;
      }
    } catch (AssetException e) {
      builds.sources().report(e.diagnostic());
    }
    return Outputs.of(
        sources.types().isSourceOnly(source.path()) ? null : source, new Notes.Taker());
  }
}

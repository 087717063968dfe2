package dev.assetline.web.internal.stages;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.ScriptStyles;
import dev.assetline.web.internal.model.handover.Tickets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The compile jobs for scripts: one for each entry, and one for all ES modules together. */
final class ScriptEntries {
  private final Sources sources;
  private final Context context;
  private final ScriptCompiler scripts;

  ScriptEntries(Builds builds) {
    this.sources = builds.sources();
    this.context = sources.context();
    this.scripts = new ScriptCompiler(builds);
  }

  @Nullable Asset compile(Asset source) throws InterruptedException {
    String path = source.path();
    if (!scripts.isModule(path)) {
      Asset compiled = scripts.classic(path);
      return compiled == null
          ? null
          : Built.from(source, compiled, sources.types().compiledName(path));
    }
    if (sources.settings().esm() && !sources.conventions().isServiceWorker(path)) {
      return Tickets.LEFT_TO_MODULES.item(path, path);
    }
    Builds.Result bundled = scripts.bundleAsClassic(path);
    return bundled == null ? null : takeEntry(source, bundled);
  }

  void compileModules(List<String> candidates) throws InterruptedException {
    List<String> entries = new ArrayList<>();
    for (String path : candidates) {
      Optional<Asset> own = context.result(path);
      if (own.isPresent() && Tickets.LEFT_TO_MODULES.holds(own.get().path())) {
        entries.add(path);
      }
    }
    Builds.Result bundled = entries.isEmpty() ? null : scripts.bundleAsModules(entries);
    if (bundled != null) {
      for (String entry : entries) {
        context.emit(takeEntry(context.read(entry), bundled));
      }
      for (Asset chunk : bundled.outputs().values()) {
        // The styles of a lazy chunk are in its entry's stylesheet too, which pages link.
        if (!FileTypes.isCss(chunk.path())) {
          context.emit(chunk);
        }
      }
    }
  }

  /** Takes an entry's script and stylesheet out of a build's outputs. */
  private Asset takeEntry(Asset source, Builds.Result bundled) {
    String path = source.path();
    Asset script = requireNonNull(bundled.outputs().remove(AssetPaths.withExtension(path, "js")));
    Asset styles = bundled.outputs().remove(AssetPaths.withExtension(path, "css"));
    Asset built = Built.from(source, script, sources.types().compiledName(path));
    if (styles == null) {
      return built;
    }
    Asset waiting =
        ScriptStyles.SHELF.item(styles.path(), new ScriptStyles(namesake(styles.path(), bundled)));
    context.emit(Built.from(waiting, styles, waiting.path()));
    return Built.MARK.put(built, new Built(styles.path(), Built.of(script).imports()));
  }

  private @Nullable String namesake(String name, Builds.Result bundled) {
    for (String input : bundled.inputs()) {
      if (sources.types().isStyle(input) && sources.types().compiledName(input).equals(name)) {
        return input;
      }
    }
    return null;
  }
}

package dev.assetline.web.internal.stages.compile;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.SelfLocating;
import dev.assetline.web.internal.hot.HotBundler;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.ScriptStyles;
import dev.assetline.web.internal.model.handover.Tickets;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The compile jobs for scripts: one for each entry, and one for all ES modules together. */
final class ScriptEntries {
  private final Builds builds;
  private final Sources sources;
  private final Conventions conventions;
  private final Context context;
  private final ScriptCompiler scripts;

  ScriptEntries(Builds builds) {
    this.builds = builds;
    this.sources = builds.sources();
    this.conventions = sources.conventions();
    this.context = sources.context();
    this.scripts = new ScriptCompiler(builds);
  }

  @Nullable Asset compile(Asset source) throws InterruptedException {
    String path = source.path();
    ScriptKinds.Kind kind = builds.kinds().of(path);
    if (isModule(path, kind)) {
      return Tickets.LEFT_TO_MODULES.item(path, path);
    }
    if (!kind.needsBundling()) {
      Asset compiled = scripts.classic(path);
      return compiled == null
          ? null
          : placed(
              source,
              compiled,
              new Built(
                  false,
                  SelfLocating.isIn(
                      conventions.outputName(path), compiled.text(), path, sources.types()),
                  null,
                  List.of(),
                  List.of()));
    }
    Builds.Result bundled = new HotBundler(builds, List.of(path), true).bundle();
    if (FileTypes.isJavaScript(path)) {
      context.emit(source.withPath(Loading.SOURCES.path(conventions.outputName(path))));
    }
    return bundled == null ? null : takeEntry(source, bundled, false);
  }

  /** Whether a script is built as an ES module, together with the others. */
  private boolean isModule(String path, ScriptKinds.Kind kind) throws InterruptedException {
    if (kind == ScriptKinds.Kind.UMD || conventions.isServiceWorker(path)) {
      return false;
    }
    Loading loading = Loading.of(context, path);
    SiteSettings.Format format = sources.settings().format();
    boolean classic = loading.has(Use.CLASSIC);
    if (!kind.needsBundling()) {
      // It would run as it is. But if a module imports it too, it must still run only once.
      return (loading.has(Use.MODULE) || loading.has(Use.IMPORT))
          && !classic
          && !loading.has(Use.SCRIPT)
          && format != SiteSettings.Format.IIFE;
    }
    if (loading.has(Use.IMPORT)) {
      return true;
    }
    // What pages load from a deeper folder was never meant by <format>iife</format> to be wrapped.
    return switch (format) {
      case IIFE -> loading.has(Use.MODULE) && !classic && !conventions.isEntry(path);
      case ESM ->
          loading.has(Use.MODULE) || (!classic && (conventions.isEntry(path) || exports(path)));
      case AS_LOADED ->
          !classic
              && (loading.has(Use.MODULE)
                  || (loading.has(Use.SCRIPT) && !conventions.isEntry(path) && exports(path)));
    };
  }

  private boolean exports(String path) throws InterruptedException {
    return !FileTypes.isBuiltInScript(path) || builds.kinds().syntax(path).exports();
  }

  void compileModules(List<String> candidates) throws InterruptedException {
    List<String> entries = new ArrayList<>();
    for (String path : candidates) {
      Optional<Asset> own =
          context.result(conventions.isEntry(path) ? path : Loading.SHELF.path(path));
      if (own.isPresent() && Tickets.LEFT_TO_MODULES.holds(own.get().path())) {
        entries.add(path);
      }
    }
    List<String> all = new ArrayList<>(entries);
    Map<String, String> names = new TreeMap<>();
    Builds.Result bundled = null;
    for (int built = 0; built < all.size(); ) {
      built = all.size();
      bundled = new HotBundler(builds, List.copyOf(all), false).bundle();
      for (String path :
          bundled == null ? List.<String>of() : SharedModules.of(all, bundled, builds)) {
        String name = conventions.outputName(path);
        boolean taken = conventions.isEntry(path) || !Loading.of(context, path).uses().isEmpty();
        names.put(path, taken ? SharedModules.secondName(name) : name);
        all.add(path);
      }
      names.forEach(builds::rename);
    }
    if (bundled != null) {
      for (Map.Entry<String, String> name : names.entrySet()) {
        Asset script =
            requireNonNull(bundled.outputs().remove(builds.outputStem(name.getKey()) + ".js"));
        context.emit(script.withPath(Loading.RESULTS.path(name.getValue())));
      }
      for (String entry : entries) {
        context.emit(takeEntry(sources.read(entry), bundled, true));
      }
      for (Asset chunk : bundled.outputs().values()) {
        // The styles of a lazy chunk are in its entry's stylesheet too, which pages link.
        if (!FileTypes.isCss(chunk.path())) {
          context.emit(chunk);
        }
      }
    }
  }

  /** The compiled script under its plain name, or on the shelf if its source is still there. */
  private Asset placed(Asset source, Asset compiled, Built facts) {
    String name = conventions.outputName(source.path());
    String path = conventions.isEntry(source.path()) ? name : Loading.RESULTS.path(name);
    return Built.MARK.put(Built.from(source, compiled, path), facts);
  }

  /** Takes an entry's script and stylesheet out of a build's outputs. */
  private Asset takeEntry(Asset source, Builds.Result bundled, boolean asModule)
      throws InterruptedException {
    String path = source.path();
    String stem = builds.outputStem(path);
    Asset script = requireNonNull(bundled.outputs().remove(stem + ".js"));
    Asset styles = bundled.outputs().remove(stem + ".css");
    List<String> chunks = Built.of(script).imports();
    StringBuilder code = new StringBuilder(script.text());
    chunks.forEach(chunk -> code.append(requireNonNull(bundled.outputs().get(chunk)).text()));
    boolean selfLocating =
        SelfLocating.mayBeIn(code.toString(), path)
            && bundled.imports().reachedFrom(path).stream()
                .filter(file -> sources.types().isScript(file) && sources.exists(file))
                .anyMatch(
                    file -> SelfLocating.isIn(file, sources.text(file), path, sources.types()));
    boolean module = asModule && (!chunks.isEmpty() || builds.kinds().of(path).needsBundling());
    List<String> sheets =
        styles == null ? List.of() : shelve(styles, bundled.imports().reachedFrom(path));
    return placed(
        source,
        script,
        new Built(module, selfLocating, styles == null ? null : styles.path(), sheets, chunks));
  }

  /** Leaves a script's styles for the next stage, and returns the stylesheets among its inputs. */
  private List<String> shelve(Asset styles, List<String> inputs) {
    List<String> sheets = inputs.stream().filter(sources.types()::isStyle).toList();
    String namesake =
        sheets.stream()
            .filter(
                sheet ->
                    Libraries.published(sources.types().compiledName(sheet)).equals(styles.path()))
            .findFirst()
            .orElse(null);
    Asset waiting = ScriptStyles.SHELF.item(styles.path(), new ScriptStyles(namesake));
    context.emit(Built.from(waiting, styles, waiting.path()));
    return sheets;
  }
}

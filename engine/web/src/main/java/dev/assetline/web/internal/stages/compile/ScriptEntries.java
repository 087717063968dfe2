package dev.assetline.web.internal.stages.compile;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.SelfLocating;
import dev.assetline.web.internal.hot.HotBundler;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.stages.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The compile jobs for scripts: one for each entry, and one for all ES modules together. */
final class ScriptEntries {
  private final Builds builds;
  private final Sources sources;
  private final Conventions conventions;
  private final Context context;
  private final ScriptCompiler scripts;
  private final List<Asset> files = new ArrayList<>();
  private final List<Outputs.ScriptStyles> stylesheets = new ArrayList<>();

  ScriptEntries(Builds builds) {
    this.builds = builds;
    this.sources = builds.sources();
    this.conventions = sources.conventions();
    this.context = sources.context();
    this.scripts = new ScriptCompiler(builds);
  }

  Outputs compile(String path) throws InterruptedException {
    return isModule(path, context.ask(Loading.OF.about(path)))
        ? outputs(true)
        : compileClassic(path);
  }

  /** For a script of which the plan knows nothing. As a module, it shares no code with others. */
  Outputs compileApart(String path, Loading loading) throws InterruptedException {
    return isModule(path, loading) ? bundleModules(List.of(path), false) : compileClassic(path);
  }

  private Outputs compileClassic(String path) throws InterruptedException {
    ScriptKinds.Kind kind = builds.kinds().of(path);
    Asset source = sources.read(path);
    if (kind.needsBundling()) {
      Builds.Result bundled = new HotBundler(builds, List.of(path), true).bundle();
      if (bundled != null) {
        takeEntry(source, bundled, false);
        takeStyles(bundled);
      }
      return outputs(bundled != null);
    }
    Asset compiled = scripts.classic(path);
    String name = conventions.outputName(path);
    builds.notes().exported(path, name);
    return builds.outputs(compiled == null ? null : unbundled(source, compiled, name, sources));
  }

  /** A script that was compiled by itself, under its plain name. */
  static Asset unbundled(Asset source, Asset compiled, String name, Sources sources) {
    boolean selfLocating = SelfLocating.isIn(name, compiled.text(), source.path(), sources.types());
    return Built.from(source, compiled, name)
        .with(Built.KEY, selfLocating ? new Built(false, true, null, List.of(), List.of()) : null);
  }

  private Outputs outputs(boolean complete) {
    return new Outputs(files, stylesheets, builds.notes().notes(), complete);
  }

  /** Whether a script is built as an ES module, together with the others. */
  private boolean isModule(String path, Loading loading) throws InterruptedException {
    ScriptKinds.Kind kind = builds.kinds().of(path);
    if (kind == ScriptKinds.Kind.UMD || conventions.isServiceWorker(path)) {
      return false;
    }
    SiteSettings.Format format = sources.settings().compiling().format();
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
                  || (loading.has(Use.SCRIPT)
                      && (!conventions.isEntry(path)
                          || sources.settings().layout().bundlesPageScripts())
                      && exports(path)));
    };
  }

  private boolean exports(String path) throws InterruptedException {
    return !FileTypes.isBuiltInScript(path) || builds.kinds().syntax(path).exports();
  }

  Outputs compileModules() throws InterruptedException {
    List<String> candidates = context.ask(Plan.Modules.OF_SITE).candidates();
    context.askAll(Outputs.OF_SOURCE.aboutEach(candidates));
    List<String> entries = new ArrayList<>();
    for (String path : candidates) {
      if (context.ask(Outputs.OF_SOURCE.about(path)).files().isEmpty()) {
        entries.add(path);
      }
    }
    return bundleModules(entries, sources.settings().purpose().isOptimized());
  }

  private Outputs bundleModules(List<String> entries, boolean inLayers)
      throws InterruptedException {
    List<String> all = new ArrayList<>(entries);
    Map<String, String> names = new TreeMap<>();
    Builds.Result bundled = null;
    for (int built = 0; built < all.size(); ) {
      built = all.size();
      bundled =
          inLayers
              ? scripts.bundleInLayers(List.copyOf(all))
              : new HotBundler(builds, List.copyOf(all), false).bundle();
      for (String path :
          bundled == null ? List.<String>of() : SharedModules.of(all, bundled, builds)) {
        String name = conventions.outputName(path);
        boolean taken =
            conventions.isEntry(path) || !context.ask(Loading.OF.about(path)).uses().isEmpty();
        names.put(path, taken ? SharedModules.secondName(name) : name);
        all.add(path);
      }
      names.forEach(builds::rename);
    }
    if (bundled != null) {
      for (Map.Entry<String, String> name : names.entrySet()) {
        Asset script =
            requireNonNull(bundled.outputs().remove(builds.outputStem(name.getKey()) + ".js"));
        files.add(script.withPath(name.getValue()));
        builds.notes().exported(name.getKey(), name.getValue());
      }
      for (String entry : entries) {
        takeEntry(sources.read(entry), bundled, true);
        builds.notes().exported(entry, conventions.outputName(entry));
      }
      files.addAll(bundled.outputs().values());
      takeStyles(bundled);
    }
    return outputs(bundled != null || entries.isEmpty());
  }

  /** Takes an entry's script out of a build's outputs. */
  private void takeEntry(Asset source, Builds.Result bundled, boolean asModule)
      throws InterruptedException {
    String path = source.path();
    String stem = builds.outputStem(path);
    Asset script = requireNonNull(bundled.outputs().remove(stem + ".js"));
    String styles = bundled.stylesOf(stem + ".js");
    List<String> sheets = bundled.styles().getOrDefault(styles, List.of());
    List<String> chunks = Built.of(script).imports();
    StringBuilder code = new StringBuilder(script.text());
    chunks.forEach(chunk -> code.append(requireNonNull(bundled.outputs().get(chunk)).text()));
    boolean selfLocating =
        SelfLocating.mayBeIn(code.toString(), path)
            && (bundled.imports().reachedFrom(path).stream()
                    .filter(file -> sources.types().isScript(file) && sources.exists(file))
                    .anyMatch(
                        file -> SelfLocating.isIn(file, sources.text(file), path, sources.types()))
                || Built.of(script).selfLocating()
                || bundled
                    .libraries()
                    .scripts()
                    .anyMatch(
                        text -> SelfLocating.isIn("library.js", text, path, sources.types())));
    boolean module = asModule && (!chunks.isEmpty() || builds.kinds().of(path).needsBundling());

    files.add(
        Built.from(source, script, conventions.outputName(path))
            .with(
                Built.KEY,
                new Built(module, selfLocating, sheets.isEmpty() ? null : styles, sheets, chunks)));
  }

  private void takeStyles(Builds.Result bundled) {
    bundled
        .styles()
        .forEach((name, sheets) -> stylesheets.add(new Outputs.ScriptStyles(name, sheets)));
  }
}

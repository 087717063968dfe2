package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.bundler.imports.EsbuildAdvice;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.stages.plan.Plan;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A script that no entry imports is minified, and published by itself. */
final class LooseScript {
  private LooseScript() {}

  static boolean mayBe(String path, Conventions conventions) {
    return FileTypes.isJavaScript(path)
        && !Conventions.isToolFile(path)
        && !Libraries.isLibraryPath(path)
        && !conventions.isOnDemand(path)
        && !conventions.isEntry(path);
  }

  static Outputs compile(String path, Sources sources, Esbuild esbuild)
      throws InterruptedException {
    Asset script = sources.read(path);
    return UncompiledFallback.unlessCompiled(
        script, sources, esbuild, builds -> compileBriefly(script, builds));
  }

  /**
   * The files that it takes in may be fine where they are really used, so one warning names this
   * script.
   */
  private static Outputs compileBriefly(Asset script, Builds builds) throws InterruptedException {
    Sources sources = builds.sources();
    Compilation<Outputs> attempt = sources.collect(view -> compile(script, builds.in(view)));
    List<Diagnostic> reports = new ArrayList<>(attempt.diagnostics());
    List<Diagnostic> others =
        reports.stream()
            .filter(one -> one.line() > 0 && !one.file().equals(script.path()) && !one.isError())
            .toList();
    reports.removeIf(one -> others.size() > 1 && others.contains(one));
    reports.forEach(sources::reportAlways);
    if (others.size() > 1) {
      sources.report(
          Diagnostic.warning(
                  "No page loads this script and no entry imports it, and it cannot work by itself. "
                      + others.get(0).file()
                      + " says: "
                      + others.get(0).message())
              .in(script.path())
              .withCure(
                  "If it is unused, delete it or add it to <excludes>. "
                      + EsbuildAdvice.MAKE_ENTRY));
    }
    return attempt.result().orElseThrow();
  }

  private static Outputs compile(Asset script, Builds builds) throws InterruptedException {
    String path = script.path();
    ScriptKinds.Kind kind = builds.kinds().of(path);
    if (Conventions.isToolConfig(path)
        && (kind.needsBundling()
            || builds.kinds().syntax(path).commonJs()
            || !builds.kinds().syntax(path).strayRequires().isEmpty())) {
      return Outputs.of(null, builds.notes()); // Only Node.js could run it.
    }
    ScriptCompiler scripts = new ScriptCompiler(builds);
    Asset compiled =
        kind == ScriptKinds.Kind.MODULE
            ? scripts.moduleAlone(path, other -> publishedModule(other, builds.sources()))
            : scripts.classic(path);
    if (compiled != null
        && kind == ScriptKinds.Kind.MODULE
        && Conventions.isMinified(path)
        && Targets.tokens(compiled).isEmpty()
        && builds.kinds().syntax(path).imports().stream().noneMatch(Urls::isPath)) {
      compiled = scripts.classic(path); // It needs no link, and keeps its bytes.
    }
    return builds.outputs(
        compiled == null
            ? null
            : ScriptEntries.unbundled(script, compiled, path, builds.sources()));
  }

  /** The plain name under which a browser can import a script with its exports; null if none. */
  private static @Nullable String publishedModule(String path, Sources sources) {
    Context context = sources.context();
    Notes entries = context.ask(Scripts.NOTES);
    String built = Libraries.isLibraryPath(path) ? null : entries.importable().get(path);
    if (built != null || !mayBe(path, sources.conventions())) {
      return built;
    }
    boolean loose =
        context.ask(Loading.OF.about(path)).uses().isEmpty()
            && (!entries.isTaken(path)
                || context.ask(Plan.Modules.OF_SITE).kept().containsKey(path));
    return loose ? path : null;
  }
}

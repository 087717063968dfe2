package dev.assetline.web.internal.hot;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ResolveLoadHook;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.StubBundleMark;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Bundles entries: with stubs for their hot modules in a watch, and otherwise as they are. */
public final class HotBundler {

  private final Builds builds;
  private final Sources sources;
  private final List<String> entries;
  private final boolean classic;

  /** With {@code classic}, the one entry becomes a classic script. */
  public HotBundler(Builds builds, List<String> entries, boolean classic) {
    this.builds = builds;
    this.sources = builds.sources();
    this.entries = entries;
    this.classic = classic;
  }

  /** Null after errors were reported. */
  public Builds.@Nullable Result bundle() throws InterruptedException {
    if (sources.settings().isDraft() && !classic) {
      return link(builds, new DeferredImports(builds));
    }
    // As a function in the registry, a classic script would lose its globals.
    boolean mayBeHot =
        sources.settings().isHot()
            && (!classic || builds.kinds().globals(entries.get(0)).isEmpty());
    HotSet hot = mayBeHot ? new HotSet(entries, classic, builds) : null;
    if (hot == null || hot.modules().isEmpty()) {
      return link(builds, null);
    }
    String setup = frameworkSetup(hot.modules().values());
    StubBundle stubs;
    Compilation<Builds.Result> linked;
    do {
      StubBundle attempt = new StubBundle(sources, entries, hot.modules(), setup);
      linked = sources.collect(view -> link(builds.in(view), attempt));
      stubs = attempt;
    } while (hot.cool(stubs.neededByCold()));
    Builds.Result result = linked.result().orElse(null);
    List<Diagnostic> reports = new ArrayList<>(linked.diagnostics());
    reports.removeIf(report -> isAboutOrderOnly(report, hot));
    if (result == null || reports.stream().anyMatch(report -> isAboutStub(report, hot))) {
      // Only the real code has the places for these messages.
      Builds.Result real = link(builds, null);
      if (real == null || result == null) {
        return real;
      }
    } else {
      reports.forEach(sources::reportAlways);
      hot.modules()
          .values()
          .forEach(
              outline ->
                  outline
                      .warnings()
                      .forEach(warning -> sources.reportAlways(warning.toDiagnostic())));
    }
    hot.modules().values().forEach(outline -> builds.notes().add(outline.notes()));
    Map<String, String> cold = stubs.coldVersions();
    for (Map.Entry<Path, String> file : result.libraries().versions().entrySet()) {
      String path = sources.libraries().path(file.getKey());
      if (path != null && !sources.types().isStyle(path)) {
        cold.put(Urls.encode(path), file.getValue());
      }
    }
    mark(result, hot.modules().keySet(), cold);
    return result;
  }

  /** The script that prepares a page for the frameworks that these modules use. */
  private String frameworkSetup(Collection<Outline> modules) {
    Set<String> imports = new HashSet<>();
    modules.forEach(module -> module.imports().forEach(one -> imports.add(one.specifier())));
    StringBuilder script = new StringBuilder();
    for (Framework framework : sources.frameworks()) {
      String setup = framework.hotSetup(imports, sources);
      if (setup != null) {
        script.append(
            Stub.REGISTRY + ".support(" + Json.quote(framework.name()) + ", " + setup + ");\n");
      }
    }
    return script.toString();
  }

  /** A stub also imports each module by itself, to keep the order. Its source need not do so. */
  private static boolean isAboutOrderOnly(Diagnostic report, HotSet hot) {
    Outline module = hot.modules().get(report.file());
    return module != null
        && report.message().startsWith("Ignoring this import")
        && module.imports().stream()
            .noneMatch(
                one ->
                    one.manner() == Outline.Manner.BARE
                        && report.sourceLine().contains(Json.quote(one.specifier())));
  }

  private static boolean isAboutStub(Diagnostic report, HotSet hot) {
    return EsbuildPlugin.isVirtual(report.file()) || hot.modules().containsKey(report.file());
  }

  private Builds.@Nullable Result link(Builds view, @Nullable ResolveLoadHook hook)
      throws InterruptedException {
    ScriptCompiler scripts = new ScriptCompiler(view, hook);
    return classic ? scripts.bundleAsClassic(entries.get(0)) : scripts.bundleAsModules(entries);
  }

  private void mark(Builds.Result result, Set<String> hot, Map<String, String> coldVersions) {
    Map<String, List<String>> styles = result.lazyStyles();
    Set<String> loaded = new HashSet<>();
    entries.forEach(entry -> loaded.add(builds.outputStem(entry) + ".js"));
    Map<String, String> cold = coldVersions;
    for (Map.Entry<String, Asset> output : result.outputs().entrySet()) {
      String text = FileTypes.isCss(output.getKey()) ? "" : output.getValue().text();
      // A file that only imports chunks changes with their names, which is no reason for a reload.
      if (text.contains(Stub.REGISTRY + ".")
          || (!text.isEmpty() && !LinkToken.findAll(text).isEmpty())) {
        List<String> modules = Stub.modulesRunBy(text).stream().filter(hot::contains).toList();
        // Or a debugger would show a stub's text for the module's source.
        SourceMap map =
            output
                .getValue()
                .sourceMap()
                .map(
                    own ->
                        own.withSources(
                            source ->
                                hot.contains(source)
                                    ? "assetline://stub/" + Urls.encode(source)
                                    : source))
                .orElse(null);
        output.setValue(
            output
                .getValue()
                .withSourceMap(map)
                .with(
                    StubBundleMark.KEY,
                    new StubBundleMark(
                        loaded.contains(output.getKey()), classic, modules, cold, styles)));
        styles = Map.of();
        cold = Map.of(); // Once is enough.
      }
    }
  }
}

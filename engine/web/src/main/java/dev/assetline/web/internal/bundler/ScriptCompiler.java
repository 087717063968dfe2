package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.bundler.imports.EsbuildAdvice;
import dev.assetline.web.internal.bundler.options.EsbuildFlags;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.bundler.scripts.ScriptSyntax;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles scripts for one job. A method returns null after it has reported errors. */
public final class ScriptCompiler {
  private final Builds builds;
  private final Sources sources;
  private final EsbuildFlags flags;
  private final @Nullable ResolveLoadHook hook;

  public ScriptCompiler(Builds builds) {
    this(builds, null);
  }

  public ScriptCompiler(Builds builds, @Nullable ResolveLoadHook hook) {
    this.hook = hook;
    this.builds = builds;
    this.sources = builds.sources();
    this.flags = new EsbuildFlags(sources);
  }

  /** Minifies a script alone, so that its top-level names stay global. */
  public @Nullable Asset classic(String path) throws InterruptedException {
    Asset source = sources.code(sources.read(path));
    String text = source.text();
    warnOfRequires(path, text);
    if (ScriptLinks.makesEntries(path)
        && ScriptEdits.mayApply(text)
        && builds.kinds().of(path) == ScriptKinds.Kind.LAZY) {
      source =
          builds
              .mapped(source)
              .withEdits(
                  ScriptEdits.of(source, "js", ScriptEdits.Place.CLASSIC, sources, builds.notes()));
    }
    return minify(source);
  }

  private void warnOfRequires(String path, String text) throws InterruptedException {
    List<ScriptSyntax.Require> stray =
        text.contains("require") ? builds.kinds().syntax(path).strayRequires() : List.of();
    if (!stray.isEmpty()) {
      String specifier = stray.get(0).specifier();
      Tokens tokens = ScriptTokenizer.read(text, ScriptImports.loader(path));
      int place =
          Import.in(tokens).stream()
              .filter(
                  call -> call.form() == Import.Form.REQUIRE && call.specifier().equals(specifier))
              .mapToInt(call -> tokens.start(call.first()))
              .findFirst()
              .orElse(0);
      sources.report(
          Diagnostic.warning(
                  "This script is published with require(\""
                      + specifier
                      + "\"), which browsers lack.")
              .in(path)
              .at(text, place)
              .withCure(
                  builds.kinds().of(path) == ScriptKinds.Kind.COMMONJS
                      ? EsbuildAdvice.MAKE_ENTRY
                      : "If no loader in the page defines it, write an import statement instead. The script is then bundled, and has no globals."));
    }
  }

  private @Nullable Asset minify(Asset source) throws InterruptedException {
    String path = source.path();
    boolean minified = Conventions.isMinified(path);
    if (minified && FileTypes.isJavaScript(path)) {
      return builds.mapped(source);
    }
    // Lowering adds top-level helpers. Minified in the same pass, they would be globals like "a".
    List<String> lowering =
        flags.forScripts(minified ? EsbuildFlags.Minify.WHITESPACE : EsbuildFlags.Minify.NOT);
    lowering.add("--loader=" + (FileTypes.isJavaScript(path) ? "js" : ScriptImports.loader(path)));
    if (!FileTypes.isJavaScript(path)) {
      lowering.add(builds.kinds().config(path).flag());
    }
    Asset lowered = builds.transform(source, lowering, true);
    return lowered == null || minified || !sources.settings().finish().minify()
        ? lowered
        : builds.transform(
            lowered, flags.common(flags.ofScripts(EsbuildFlags.Minify.FULLY)), false);
  }

  /** Bundles a module and its imports into a function that runs at once, as a classic script. */
  public Builds.@Nullable Result bundleAsClassic(String entry) throws InterruptedException {
    List<Declaration> globals = builds.kinds().globals(entry);

    Builds.Result result = bundle(List.of(entry), new BundleTarget.IntoClassic(globals));
    if (result != null) {
      result.outputs().replaceAll((path, output) -> EsbuildOutput.withOwnUrl(output));
    }
    return result;
  }

  /** Bundles modules together. What they share or import lazily goes into chunks. */
  public Builds.@Nullable Result bundleAsModules(List<String> entries) throws InterruptedException {
    return bundle(entries, new BundleTarget.IntoModules(false));
  }

  /** The same for a release, whose files keep their names for as long as they can. */
  public Builds.@Nullable Result bundleInLayers(List<String> entries) throws InterruptedException {
    boolean table = sources.settings().finish().fingerprint();
    Compilation<Bundle> own =
        sources.collect(
            view ->
                new Bundling(
                        builds.in(view),
                        entries,
                        new BundleTarget.IntoModules(true),
                        flagsFor(entries),
                        hook)
                    .run());
    LibraryLayer.Layered layer =
        own.result().map(bundle -> LibraryLayer.apart(bundle, entries, builds)).orElse(null);
    if (layer == null) {
      return linked(run(entries, new BundleTarget.IntoModules(false)), table);
    }
    Bundle bundle = sources.accept(own).orElseThrow();
    if (sources.settings().purpose() == BuildPurpose.REPORT) {
      Optional.ofNullable(run(entries, new BundleTarget.IntoModules(false)))
          .ifPresent(whole -> bundle.explainLibraries(whole.run, entries));
    }
    Builds.Result result = bundle.link(layer.loaded(), table);
    layer.files().forEach(file -> result.outputs().put(file.path(), file));
    result.styles().putAll(layer.styles());
    for (String entry : layer.sought()) {
      result
          .outputs()
          .computeIfPresent(
              builds.outputStem(entry) + ".js",
              (path, script) ->
                  script.with(
                      Built.KEY,
                      new Built(false, true, null, List.of(), Built.of(script).imports())));
    }
    return result;
  }

  /** Compiles a module whose imports of published files stay imports. */
  public @Nullable Asset moduleAlone(String path, Function<String, @Nullable String> published)
      throws InterruptedException {
    Builds.Result result = bundle(List.of(path), new BundleTarget.Alone(published));
    return result == null ? null : result.outputs().get(builds.outputStem(path) + ".js");
  }

  /** Compiles one module with these further flags. The hook decides what becomes of its imports. */
  public Builds.@Nullable Result apart(String path, List<String> more) throws InterruptedException {
    return linked(
        new Bundling(
                builds,
                List.of(path),
                new BundleTarget.Apart(more),
                flags.forScripts(EsbuildFlags.Minify.NOT),
                hook)
            .run(),
        false);
  }

  private Builds.@Nullable Result bundle(List<String> entries, BundleTarget target)
      throws InterruptedException {
    return linked(run(entries, target), false);
  }

  private static Builds.@Nullable Result linked(@Nullable Bundle bundle, boolean withTable) {
    return bundle == null ? null : bundle.link(Map.of(), withTable);
  }

  private @Nullable Bundle run(List<String> entries, BundleTarget target)
      throws InterruptedException {
    Bundle bundle = new Bundling(builds, entries, target, flagsFor(entries), hook).run();
    if (bundle != null && sources.settings().purpose() == BuildPurpose.REPORT) {
      bundle.explainLibraries(bundle.run, entries);
    }
    return bundle;
  }

  List<String> flagsFor(List<String> entries) {
    return flags.forScripts(
        entries.size() == 1 ? EsbuildFlags.Minify.of(entries.get(0)) : EsbuildFlags.Minify.FULLY);
  }
}

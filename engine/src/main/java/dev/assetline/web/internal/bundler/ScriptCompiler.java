package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.bundler.imports.EsbuildAdvice;
import dev.assetline.web.internal.bundler.options.BuildConfigs;
import dev.assetline.web.internal.bundler.options.EsbuildFlags;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.bundler.scripts.ScriptSyntax;
import dev.assetline.web.internal.bundler.styles.CssModules;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles scripts for one job. A method returns null after it has reported errors. */
public final class ScriptCompiler {
  private final Builds builds;
  private final Sources sources;
  private final EsbuildFlags flags;
  private final @Nullable Detour detour;
  private boolean mayReadDisk = true;

  public ScriptCompiler(Builds builds) {
    this(builds, null);
  }

  public ScriptCompiler(Builds builds, @Nullable Detour detour) {
    this.detour = detour;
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
    lowering.add("--loader=" + ScriptImports.loader(path));
    if (!FileTypes.isJavaScript(path)) {
      lowering.add(builds.kinds().config(path).flag());
    }
    Asset lowered = builds.transform(source, lowering, true);
    return lowered == null || minified || !sources.settings().minify()
        ? lowered
        : builds.transform(lowered, flags.common(EsbuildFlags.Minify.FULLY), false);
  }

  /** Bundles a module and its imports into a function that runs at once, as a classic script. */
  public Builds.@Nullable Result bundleAsClassic(String entry) throws InterruptedException {
    List<Declaration> globals = builds.kinds().globals(entry);
    mayReadDisk &= globals.isEmpty();
    Builds.Result result = bundle(List.of(entry), new Linking.IntoClassic(globals));
    if (result != null) {
      result
          .outputs()
          .replaceAll(
              (path, output) -> FileTypes.isCss(path) ? output : EsbuildOutput.withOwnUrl(output));
    }
    return result;
  }

  /** Bundles modules together. What they share or import lazily goes into chunks. */
  public Builds.@Nullable Result bundleAsModules(List<String> entries) throws InterruptedException {
    return bundle(entries, new Linking.IntoModules());
  }

  /** Compiles a module whose imports of published files stay imports. */
  public @Nullable Asset moduleAlone(String path, Function<String, @Nullable String> published)
      throws InterruptedException {
    Builds.Result result = bundle(List.of(path), new Linking.Alone(published));
    return result == null ? null : result.outputs().get(builds.outputStem(path) + ".js");
  }

  /**
   * Compiles one module with these further flags. The detour decides what becomes of its imports.
   */
  public Builds.@Nullable Result apart(String path, List<String> more) throws InterruptedException {
    return builds.finish(
        attempt(
            List.of(path),
            new Linking.Apart(more),
            EsbuildFlags.Minify.NOT,
            EvaluationOrder.NATURAL));
  }

  /** Bundles code that a compiler is to run. Its imports start at the file {@code home}. */
  public @Nullable Asset bundleForCompiler(String home, String code) throws InterruptedException {
    sources.libraries().jars().createFolders();
    List<String> entries = List.of(home + ".plugin.ts");
    Linking linking = new Linking.ForCompiler();
    BuildConfigs configs = new BuildConfigs(entries, builds.kinds());
    FileLoader files =
        new FileLoader(
            builds, new ScriptLoader(builds, entries, configs, EvaluationOrder.NATURAL, linking));
    files.supplyScript(entries.get(0), code);
    List<String> all = new ArrayList<>(linking.flags());
    Collections.addAll(all, configs.main().flag(), "--define:process.env={}");
    GraphPlugin plugin =
        new GraphPlugin(files, new ScriptResolver(builds, files, configs, linking), null);
    return Builds.only(builds.finish(builds.attempt(entries, all, plugin, false)));
  }

  private Builds.@Nullable Result bundle(List<String> entries, Linking linking)
      throws InterruptedException {
    sources.libraries().jars().createFolders();
    EsbuildFlags.Minify minify = minifying(entries);
    boolean splits = linking instanceof Linking.IntoModules;
    EvaluationOrder order = EvaluationOrder.NATURAL;
    Builds.Attempt attempt;
    do {
      attempt = attempt(entries, linking, minify, order);
      boolean disordered = splits && !order.kept() && EsbuildOutput.sharesCode(attempt.result());
      order = disordered ? EvaluationOrder.KEPT : order.after(attempt);
    } while (order != null);
    for (String path : attempt.files().imports().loaded()) {
      if (!(linking instanceof Linking.Alone) && !entries.contains(path)) {
        builds.took(path);
      }
    }
    Builds.Result result = builds.finish(attempt);
    return result != null && minify == EsbuildFlags.Minify.KEEPING_NAMES
        ? shortenNames(result, linking)
        : result;
  }

  private EsbuildFlags.Minify minifying(List<String> entries) {
    if (entries.size() == 1 && Conventions.isMinified(entries.get(0))) {
      return EsbuildFlags.Minify.WHITESPACE;
    }
    return sources.settings().minify() && !sources.context().list(CssModules.GLOB).isEmpty()
        ? EsbuildFlags.Minify.KEEPING_NAMES
        : EsbuildFlags.Minify.FULLY;
  }

  private Builds.Attempt attempt(
      List<String> entries, Linking linking, EsbuildFlags.Minify minify, EvaluationOrder order)
      throws InterruptedException {
    BuildConfigs configs = new BuildConfigs(entries, builds.kinds());
    List<String> all = flags.forScripts(minify);
    all.addAll(linking.flags());
    all.add(configs.main().flag());
    FileLoader files =
        new FileLoader(builds, new ScriptLoader(builds, entries, configs, order, linking));
    // Only where no path shows in the output, which must not depend on where the sources are.
    boolean pathsShow =
        minify != EsbuildFlags.Minify.FULLY
            || !sources.settings().minify()
            || linking instanceof Linking.Alone;
    Path folder = pathsShow ? null : DiskReading.folder(sources.settings());
    boolean watching = sources.settings().watching();
    DiskReading disk =
        folder != null && mayReadDisk && !watching && !order.kept() && !configs.areMixed()
            ? DiskReading.of(folder, sources)
            : null;
    if (folder != null) {
      files.placeSources(folder, disk);
    }
    GraphPlugin plugin =
        new GraphPlugin(files, new ScriptResolver(builds, files, configs, linking), detour);
    boolean whole =
        linking instanceof Linking.IntoClassic || linking instanceof Linking.IntoModules;
    Builds.Attempt attempt = builds.attempt(entries, all, plugin, watching && whole);
    mayReadDisk &= disk == null || disk.confirm(attempt.result(), files);
    return disk == null || mayReadDisk ? attempt : attempt(entries, linking, minify, order);
  }

  private Builds.@Nullable Result shortenNames(Builds.Result result, Linking linking)
      throws InterruptedException {
    for (Map.Entry<String, Asset> output : result.outputs().entrySet()) {
      if (!FileTypes.isCss(output.getKey())) {
        List<String> minifying = flags.common(EsbuildFlags.Minify.FULLY);
        if (!(linking instanceof Linking.IntoClassic)) {
          minifying.add("--format=esm");
        }
        Asset shorter = builds.transform(output.getValue(), minifying, false);
        if (shorter == null) {
          return null;
        }
        output.setValue(shorter.with(Built.KEY, Built.of(output.getValue())));
      }
    }
    return result;
  }
}

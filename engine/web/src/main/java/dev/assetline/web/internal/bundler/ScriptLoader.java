package dev.assetline.web.internal.bundler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.web.internal.bundler.imports.ImportGraph;
import dev.assetline.web.internal.bundler.options.BuildConfigs;
import dev.assetline.web.internal.bundler.options.EsbuildFlags;
import dev.assetline.web.internal.bundler.order.EvaluationOrder;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.WrappingFaults;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gives esbuild the code of the scripts in one build. */
final class ScriptLoader {
  private final Builds builds;
  private final Sources sources;
  private final List<String> entries;
  private final BuildConfigs configs;
  private final EvaluationOrder order;
  private final BundleTarget bundleTarget;

  ScriptLoader(
      Builds builds,
      List<String> entries,
      BuildConfigs configs,
      EvaluationOrder order,
      BundleTarget bundleTarget) {
    this.builds = builds;
    this.sources = builds.sources();
    this.entries = entries;
    this.configs = configs;
    this.order = order;
    this.bundleTarget = bundleTarget;
  }

  String mainConfig() {
    return configs.main().place();
  }

  /** What to add at the end of a source module. */
  String addition(String path) {
    boolean entry = entries.contains(path);
    return wrapping(path)
        + (entry && bundleTarget instanceof BundleTarget.IntoClassic classic
            ? classic.keepGlobals()
            : "");
  }

  private String wrapping(String path) {
    return Libraries.isLibraryPath(path) ? "" : order.addition(path, entries.contains(path));
  }

  /** The answer for a file that esbuild can read by itself. */
  Answer load(String path, String folder, ImportGraph imports) throws InterruptedException {
    Asset asset = sources.read(path);
    byte[] bytes = SourceText.bytes(asset);
    boolean library = Libraries.isLibraryPath(path);
    String loader = ScriptImports.loader(path);
    String addition = addition(path);
    String raw = new String(bytes, ISO_8859_1);
    boolean foreignConfig =
        !configs.of(path).flag().equals(configs.main().flag())
            && (!FileTypes.isJavaScript(path) || raw.contains("/>") || raw.contains("</"));
    boolean using = false;
    if (!library && WrappingFaults.mayBeIn(raw)) {
      Tokens tokens = ScriptTokenizer.read(sources.text(asset), loader);
      using = WrappingFaults.hasUsing(tokens);
      addition += WrappingFaults.passesForCommonJs(tokens) ? "\nexport {};" : "";
    }
    // Nearly every file is plain, and a bundle has thousands.
    if (asset.sourceMap().isEmpty()
        && !foreignConfig
        && !using
        && SourceText.isPlainAscii(bytes)
        && !ScriptEdits.mayApply(raw)
        && (library || MapComment.find(raw) == null)) {
      return addition.isEmpty()
          ? Answer.contents(bytes, loader, folder)
          : Answer.contents(raw + addition, loader, folder);
    }
    // A library's own map is not followed, which is slow.
    Asset code = edited(library ? sources.clean(asset) : sources.code(asset), loader, imports);
    if (foreignConfig || using) {
      List<String> flags = new EsbuildFlags(sources).common(EsbuildFlags.Minify.NOT);
      Collections.addAll(
          flags, "--loader=" + loader, "--supported:using=false", configs.of(path).flag());
      code = requireNonNullElse(builds.transform(code, flags, true), Asset.of(path, ""));
      loader = "js";
      addition += using ? WrappingFaults.variables(code.text()) : "";
    }
    return Answer.contents(Builds.withInlineMap(code) + addition, loader, folder);
  }

  /**
   * The answer for a UMD library that is to set its global, as it does where there is no Node.js.
   */
  Answer loadAsGlobal(String path, String folder) {
    Asset code = builds.mapped(sources.code(sources.read(path)));
    int end = code.text().length();
    List<Edit> wrapping =
        List.of(
            new Edit(
                0,
                0,
                "(function(module,exports,require){" + (code.text().startsWith("#!") ? "//" : "")),
            new Edit(end, end, "\n}).call(globalThis);"));
    return Answer.contents(Builds.withInlineMap(code.withEdits(wrapping)), "js", folder);
  }

  /** The answer for what a language has made of a file. */
  Answer loadCompiled(String path, Language.Compiled script, String folder, ImportGraph imports) {
    Asset code = Asset.of(path, script.text());
    if (script.map() != null && sources.settings().hasMaps()) {
      code = code.withSourceMap(SourceMap.parse(script.map()).withSources(AssetUrls::pathOrUrl));
    }
    return Answer.contents(
        Builds.withInlineMap(edited(code, script.syntax(), imports)) + wrapping(path),
        script.syntax(),
        folder);
  }

  private Asset edited(Asset code, String loader, ImportGraph imports) {
    String path = code.path();
    ScriptEdits.Place place =
        entries.contains(path) ? ScriptEdits.Place.ENTRY : ScriptEdits.Place.IMPORTED;
    List<Edit> edits =
        new ArrayList<>(ScriptEdits.of(code, loader, place, sources, builds.notes()));
    if (bundleTarget instanceof BundleTarget.IntoClassic && !Libraries.isLibraryPath(path)) {
      edits.addAll(ScriptEdits.markingModules(code.text(), loader));
    }
    if (edits.stream().anyMatch(ScriptEdits::isImport)) {
      imports.addUnknown();
    }
    return edits.isEmpty() ? code : builds.mapped(code).withEdits(edits);
  }
}

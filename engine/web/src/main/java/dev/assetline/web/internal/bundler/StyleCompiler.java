package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.options.EsbuildFlags;
import dev.assetline.web.internal.bundler.styles.CssModules;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.syntax.Lines;
import dev.assetline.web.internal.syntax.Wildcard;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles stylesheets for one job. A method returns null after it has reported errors. */
public final class StyleCompiler {
  private final Builds builds;
  private final Sources sources;

  public StyleCompiler(Builds builds) {
    this.builds = builds;
    this.sources = builds.sources();
  }

  /** The stylesheet with its imports inlined, and with tokens for its links. */
  public @Nullable Asset compile(String path) throws InterruptedException {
    Asset linked = FileTypes.isCss(path) && Conventions.isMinified(path) ? linkInPlace(path) : null;
    return linked != null
        ? linked
        : bundle(
            path,
            new EsbuildFlags(sources).forStyles(EsbuildFlags.Minify.of(path)),
            new FileLoader(builds, false));
  }

  /** The same, but an entry is not compiled a second time. */
  public @Nullable Asset reuseOrCompile(String path) throws InterruptedException {
    Asset entry = builds.compiledEntry(path);
    return entry != null ? entry : compile(path);
  }

  /** Keeps every byte but the links; null if there is more to do, such as an import to inline. */
  private @Nullable Asset linkInPlace(String path) {
    Asset asset = builds.mapped(sources.code(sources.read(path)));
    String css = asset.text();
    List<CssLink> links = CssLink.in(css);
    if (!sources.isFinished(css, path)
        || links.stream()
            .anyMatch(link -> link.form() == CssLink.Form.IMPORT && !Urls.isAbsolute(link.url()))) {
      return null;
    }
    StyleLinks styleLinks = new StyleLinks(sources, builds.notes());
    Lines lines = new Lines(css);
    List<Edit> edits = new ArrayList<>();
    for (CssLink link : links) {
      String token = styleLinks.token(link.url(), List.of(path));
      if (token != null) {
        int length = Urls.withoutSuffix(css.substring(link.start(), link.end())).length();
        edits.add(new Edit(link.start(), link.start() + length, token));
      } else if (!Wildcard.covers(sources.settings().compiling().external(), link.url())) {
        styleLinks
            .complaint(link.url(), List.of(path))
            .ifPresent(warning -> sources.report(lines.place(warning.in(path), link.start())));
      }
    }
    styleLinks.reportUnserved(path);
    return asset.withEdits(edits);
  }

  /**
   * Joins compiled stylesheets. esbuild moves their remote imports to the top, where they count.
   */
  public @Nullable Asset join(List<Asset> chunks) throws InterruptedException {
    FileLoader files = new FileLoader(builds, false);
    return join(chunks.stream().map(files::supply).toList(), EsbuildFlags.Minify.WHITESPACE, files);
  }

  /** The same for the stylesheets that a script imports, among which may be CSS modules. */
  @Nullable Asset joinImported(List<String> paths) throws InterruptedException {
    return join(paths, EsbuildFlags.Minify.KEEPING_NAMES, new FileLoader(builds, true));
  }

  private @Nullable Asset join(List<String> paths, EsbuildFlags.Minify minify, FileLoader files)
      throws InterruptedException {
    StringBuilder imports = new StringBuilder();
    for (String path : paths) {
      imports.append("@import \"").append(AssetUrls.of(path)).append("\";\n");
    }
    return bundle(
        files.supply(Asset.of("imports.css", imports.toString())),
        new EsbuildFlags(sources).forStyles(minify),
        files);
  }

  /** The module that exports the names of a CSS module's classes. */
  @Nullable String classes(String path) throws InterruptedException {
    Compilation<String> module =
        sources.collect(view -> new StyleCompiler(builds.in(view)).compileClasses(path));
    // The job that joins the stylesheets gives the warnings.
    module.diagnostics().stream().filter(Diagnostic::isError).forEach(sources::report);
    return module.result().orElse(null);
  }

  private @Nullable String compileClasses(String path) throws InterruptedException {
    FileLoader files = new FileLoader(builds, true);
    String from = " from \"" + AssetUrls.of(path) + "\";\n";
    String entry = files.supply(Asset.of("classes.js", "export {default}" + from));
    Asset script =
        bundle(entry, new ArrayList<>(List.of("--format=esm", "--tsconfig-raw={}")), files);
    return script == null
        ? null
        : CssModules.script(script.text(), files.styles().valuesOf(path), sources);
  }

  private @Nullable Asset bundle(String entry, List<String> flags, FileLoader files)
      throws InterruptedException {
    files.loadAhead(entry);
    flags.addAll(builds.sparingWarnings(entry));
    Collections.addAll(flags, "--bundle", "--outdir=.", "--allow-overwrite");
    Esbuild.Request request =
        new Esbuild.Request(
            Map.of(builds.outputStem(entry), AssetUrls.of(entry)), flags, files.places().root());
    EsbuildResult result = builds.esbuild().build(request, new GraphPlugin(files));
    Asset made =
        builds.report(result, files, entry)
            ? EsbuildOutput.assets(result, files)
                .get(builds.outputStem(entry) + (FileTypes.isJavaScript(entry) ? ".js" : ".css"))
            : null;
    return made == null || !sources.settings().config().options().containsKey("modules")
        ? made
        : made.withEdits(CssModules.renamed(made.text(), files.imports().loaded(), sources));
  }
}

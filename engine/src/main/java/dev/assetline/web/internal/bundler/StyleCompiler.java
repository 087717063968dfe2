package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.internal.Urls;
import dev.assetline.internal.Wildcard;
import dev.assetline.web.internal.bundler.options.EsbuildFlags;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.ArrayList;
import java.util.List;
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
        : bundle(path, EsbuildFlags.Minify.of(path), new FileLoader(builds));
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
    List<Edit> edits = new ArrayList<>();
    for (CssLink link : links) {
      String token = styleLinks.token(link.url(), List.of(path));
      if (token != null) {
        int length = Urls.withoutSuffix(css.substring(link.start(), link.end())).length();
        edits.add(new Edit(link.start(), link.start() + length, token));
      } else if (!Wildcard.covers(sources.settings().external(), link.url())) {
        styleLinks
            .complaint(link.url(), List.of(path))
            .ifPresent(warning -> sources.report(warning.in(path).at(css, link.start())));
      }
    }
    styleLinks.reportUnserved(path);
    return asset.withEdits(edits);
  }

  /**
   * Joins compiled stylesheets. esbuild moves their remote imports to the top, where they count.
   */
  public @Nullable Asset join(List<Asset> chunks) throws InterruptedException {
    FileLoader files = new FileLoader(builds);
    StringBuilder imports = new StringBuilder();
    for (Asset chunk : chunks) {
      imports.append("@import \"").append(AssetUrls.of(files.supply(chunk))).append("\";\n");
    }
    String entry = files.supply(Asset.of("imports.css", imports.toString()));
    return bundle(entry, EsbuildFlags.Minify.WHITESPACE, files);
  }

  private @Nullable Asset bundle(String entry, EsbuildFlags.Minify minify, FileLoader files)
      throws InterruptedException {
    List<String> flags = new EsbuildFlags(sources).forStyles(minify);
    files.loadAhead(entry);
    return Builds.only(
        builds.finish(builds.attempt(List.of(entry), flags, new GraphPlugin(files), false)));
  }
}

package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.styles.CompiledSource;
import dev.assetline.web.internal.bundler.styles.ModuleValues;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives esbuild the stylesheets of one build, and knows where each of their links was written. */
final class StyleLoader {
  private final Builds builds;
  private final Sources sources;
  private final FileLoader files;
  private final StyleLinks styleLinks;
  private final Map<String, CompiledSource> compiled;
  private final boolean forScripts;
  private final Set<String> entries = new HashSet<>();
  private final Map<String, Map<String, String>> values = new HashMap<>();

  /** With {@code forScripts}, the stylesheets are those that scripts import. */
  StyleLoader(
      Builds builds, FileLoader files, Map<String, CompiledSource> compiled, boolean forScripts) {
    this.builds = builds;
    this.sources = builds.sources();
    this.files = files;
    this.styleLinks = new StyleLinks(sources, builds.notes());
    this.compiled = compiled;
    this.forScripts = forScripts;
  }

  /** A link as its author wrote it, by the name that esbuild asks about. */
  String written(String asked, String importer) {
    CssLink link = link(asked, importer);
    return link == null ? asked : link.url();
  }

  private @Nullable CssLink link(String asked, String importer) {
    CompiledSource source = compiled.get(importer);
    return source == null ? null : source.link(asked);
  }

  /** The files that a link in a stylesheet may be relative to. */
  List<String> homes(String asked, String importer) {
    CssLink link = link(asked, importer);
    return link == null ? List.of(importer) : requireNonNull(compiled.get(importer)).homes(link);
  }

  /** The same for an import, which a compiler may move to the top without saying from where. */
  List<String> homesOfImport(String asked, String importer) {
    List<String> homes = new ArrayList<>(homes(asked, importer));
    CssLink link = link(asked, importer);
    if (link != null) {
      homes.addAll(requireNonNull(compiled.get(importer)).callers(link));
    }
    return homes;
  }

  /** The link of a custom property in plain CSS may belong to the stylesheet that uses it. */
  List<String> users(String importer) {
    return compiled.containsKey(importer)
        ? List.of()
        : files.imports().importers(importer).stream().filter(sources.types()::isStyle).toList();
  }

  /** The map of a stylesheet that esbuild has made, with the texts that it was spared. */
  EncodedMap completed(EncodedMap map) {
    List<EncodedMap> withheld = new ArrayList<>();
    for (CompiledSource source : compiled.values()) {
      source.withheld().ifPresent(withheld::add);
    }
    return withheld.isEmpty() ? map : map.withContentsOf(withheld);
  }

  String stylesheet(String path) throws InterruptedException {
    Language.Compiled block =
        forScripts && !sources.exists(path) ? Components.block(path, sources) : null;
    if (block != null) {
      compiled.put(path, new CompiledSource(path, block, sources));
      return linked(path);
    }
    Asset css = FileTypes.isCss(path) ? sources.code(sources.read(path)) : null;
    if (css != null
        && sources.isFinished(css.text(), path)
        && !(isCssModule(path) && ModuleValues.mayBeIn(css.text()))) {
      List<Edit> edits =
          CssLink.mayHaveImageSet(css.text())
              ? CompiledSource.asUrls(CssLink.in(css.text()))
              : List.of();
      // With a map of its own, a file keeps its name and text in the output's map.
      return Builds.withInlineMap(
          edits.isEmpty() && !isCssModule(path) ? css : builds.mapped(css).withEdits(edits));
    }
    // An entry has its own job, which an edit of the importing script does not repeat.
    Asset entry = !forScripts || FileTypes.isCssModule(path) ? null : builds.compiledEntry(path);
    if (entry != null) {
      entries.add(path);
      return Builds.withInlineMap(entry);
    }
    return files.compile(path) == null ? "" : linked(path);
  }

  /** What a CSS module of this build exports beside its classes. */
  Map<String, String> valuesOf(String path) {
    return values.getOrDefault(path, Map.of());
  }

  private String linked(String path) {
    Language.Compiled css = requireNonNull(compiled.get(path)).compiled();
    if (isCssModule(path) && ModuleValues.mayBeIn(css.text())) {
      ModuleValues found = ModuleValues.of(css.text(), path, sources);
      values.put(path, found.exports());
      compiled.put(
          path, new CompiledSource(path, new Language.Compiled(found.css(), css.map()), sources));
    }
    CompiledSource source = requireNonNull(compiled.get(path));
    return source.stylesheet(
        link -> {
          if (files.isExternal(link.url())) {
            return null;
          }
          String token = styleLinks.token(link.url(), source.homes(link));
          // The link in a mixin may belong to its caller.
          return token != null || Urls.isAbsolute(link.url())
              ? token
              : styleLinks.token(link.url(), source.callers(link));
        });
  }

  boolean isCompiledAlready(String path) {
    return entries.contains(path) || EsbuildPlugin.isVirtual(path);
  }

  boolean isCssModule(String path) {
    return forScripts && FileTypes.isCssModule(path) && sources.types().isStyle(path);
  }

  StyleLinks links() {
    return styleLinks;
  }
}

package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.internal.Wildcard;
import dev.assetline.web.internal.bundler.imports.ImportGraph;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.styles.CompiledSource;
import dev.assetline.web.internal.bundler.styles.CssModules;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Supplies the files of one esbuild build. */
final class FileLoader {
  /** Stands for whatever a library leaves out in browsers. */
  private static final String NOTHING = EsbuildPlugin.VIRTUAL + "disabled.js";

  private final Builds builds;
  private final Sources sources;
  private final @Nullable ScriptLoader scripts;

  private final StyleLinks styleLinks;
  private final FilePlaces places;
  private final ImportGraph imports = new ImportGraph();
  private final Map<String, CompiledSource> compiled = new HashMap<>();
  private final Map<String, Language.Compiled> blocks = new HashMap<>();
  private final Map<String, Asset> supplied = new HashMap<>();

  private final Set<String> asked = new HashSet<>();

  private final Map<String, Answer> ahead = new HashMap<>();
  private @Nullable DiskReading disk;
  private boolean failed;

  /** For a build of stylesheets, which holds no scripts. */
  FileLoader(Builds builds) {
    this(builds, null);
  }

  FileLoader(Builds builds, @Nullable ScriptLoader scripts) {
    this.builds = builds;
    this.sources = builds.sources();
    this.scripts = scripts;
    this.styleLinks = new StyleLinks(sources, builds.notes());
    this.places = new FilePlaces(sources.libraries());
  }

  /** Shows esbuild the sources at their real place. With {@code disk}, it reads most by itself. */
  void placeSources(Path folder, @Nullable DiskReading disk) {
    places.placeSources(folder);
    this.disk = disk;
  }

  @Nullable DiskReading disk() {
    return disk;
  }

  /** Whether esbuild has asked us for a file. */
  boolean hasSupplied(String path) {
    return asked.contains(path);
  }

  Sources sources() {
    return sources;
  }

  StyleLinks styleLinks() {
    return styleLinks;
  }

  FilePlaces places() {
    return places;
  }

  ImportGraph imports() {
    return imports;
  }

  /** Whether a file could not be supplied. The reason is reported. */
  boolean failed() {
    return failed;
  }

  /** Adds a stylesheet that is compiled already, and returns the path to import it by. */
  String supply(Asset stylesheet) {
    return supplyAt(stylesheet.withPath(EsbuildPlugin.VIRTUAL + supplied.size() + ".css"));
  }

  /** The same, for one that has a virtual path. */
  String supplyAt(Asset stylesheet) {
    supplied.put(stylesheet.path(), stylesheet);
    return stylesheet.path();
  }

  Answer standIn(String path, String code, String loader) {
    if (!EsbuildPlugin.isVirtual(path)) {
      imports.loaded().add(path);
      code += requireNonNull(scripts).addition(path);
    }
    return Answer.contents(code, loader, places.root() + File.separator + Libraries.EMPTY);
  }

  /** Adds a script that is no file, at a path from which its imports start. */
  void supplyScript(String path, String code) {
    supplied.put(path, Asset.of(path, code));
  }

  boolean isCompiledAlready(String path) {
    return supplied.containsKey(path);
  }

  boolean isExternal(String specifier) {
    return Wildcard.covers(sources.settings().external(), specifier);
  }

  /** The answer that has esbuild load a file. */
  Answer follow(String path, String importer) {
    imports.add(path, importer);
    return Answer.file(fileOf(path));
  }

  private String fileOf(String path) {
    if (isCssModule(path) && !Libraries.isLibraryPath(path)) {
      return places.fileAs(path, CssModules.uniqueName(path));
    }
    return blocks.containsKey(path) ? places.virtualFile(path) : places.file(path);
  }

  private boolean isCssModule(String path) {
    return scripts != null && CssModules.is(path) && sources.types().isStyle(path);
  }

  Answer nothing() {
    return Answer.file(places.file(NOTHING));
  }

  /** The path of a style block that a compiled script imports; null if the import is another. */
  @Nullable String block(String specifier, String importer) {
    String path = compiled.containsKey(importer) ? AssetPaths.resolve(importer, specifier) : null;
    return path != null && blocks.containsKey(path) ? path : null;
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

  /** The link of a custom property in plain CSS may belong to the stylesheet that uses it. */
  List<String> users(String importer) {
    return compiled.containsKey(importer)
        ? List.of()
        : imports.importers(importer).stream().filter(sources.types()::isStyle).toList();
  }

  /** The map of a stylesheet that esbuild has made, with the texts that it was spared. */
  EncodedMap completed(EncodedMap map) {
    List<EncodedMap> withheld = new ArrayList<>();
    for (CompiledSource source : compiled.values()) {
      source.withheld().ifPresent(withheld::add);
    }
    return withheld.isEmpty() ? map : map.withContentsOf(withheld);
  }

  /** Places one of esbuild's messages in the file that the user wrote. */
  Diagnostic trace(Diagnostic message) {
    String named = message.file().replace(ImportSuffix.GLOBAL.text(), "");
    String path = named.isEmpty() ? named : requireNonNullElse(places.pathOfName(named), named);
    CompiledSource source = compiled.get(path);
    Diagnostic placed = message.in(path);
    if (message.line() == 0) {
      return placed;
    }
    if (source != null) {
      return source.trace(placed);
    }
    boolean edited =
        message.sourceLine().contains("__ASSETLINE_") || message.sourceLine().contains("__import_");
    return edited ? placed.at(message.line(), 1, sources.line(path, message.line())) : placed;
  }

  /** Loads a file before esbuild asks for it, so that its compiler need not wait for esbuild. */
  void loadAhead(String path) throws InterruptedException {
    String file = fileOf(path);
    ahead.put(file, load(file));
  }

  Answer load(String file) throws InterruptedException {
    if (ahead.containsKey(file)) {
      return ahead.remove(file);
    }
    String path = places.path(file);
    if (path == null) {
      return Answer.PASS.with(
          Diagnostic.error(
                  "This leads to " + file + ", which no dependency of the project supplies.")
              .withCure("Add the package as a WebJar or from mvnpm."));
    }
    // esbuild looks for packages from here, so it must exist.
    String folder =
        Libraries.isLibraryPath(path) || (disk != null && !EsbuildPlugin.isVirtual(path))
            ? new File(file).getParent()
            : places.root() + File.separator + Libraries.EMPTY;
    asked.add(path);
    try {
      return load(path, folder);
    } catch (AssetException e) {
      // Reported here, so that it is placed in the file and not at the import.
      if (disk == null) {
        sources.report(e.diagnostic());
      }
      failed = true;
      return Answer.contents("", "empty", folder);
    }
  }

  private Answer load(String path, String folder) throws InterruptedException {
    if (path.equals(NOTHING)
        || (Libraries.isLibraryPath(path) && sources.libraries().isDisabled(path))) {
      return Answer.contents("", "js", folder);
    }
    ImportSuffix suffix = ImportSuffix.of(path);
    if (suffix != null) {
      return load(path.substring(0, path.lastIndexOf('?')), suffix, folder);
    }
    imports.loaded().add(path);
    if (supplied.containsKey(path)) {
      return Answer.contents(
          Builds.withInlineMap(supplied.get(path)),
          FileTypes.isBuiltInScript(path) ? "ts" : "css",
          folder);
    }
    if (sources.types().isStyle(path)) {
      return Answer.contents(stylesheet(path), isCssModule(path) ? "local-css" : "css", folder);
    }
    if (scripts != null && FileTypes.isBuiltInScript(path)) {
      return scripts.load(path, folder, imports);
    }
    if (sources.types().isScript(path)) {
      Language.Compiled script = compile(path);
      if (script == null || scripts == null) {
        return Answer.contents("", "js", folder);
      }
      script
          .styles()
          .forEach(
              (name, css) -> blocks.put(AssetPaths.join(AssetPaths.directory(path), name), css));
      return scripts.loadCompiled(path, script, folder, imports);
    }
    return AssetPaths.type(path).equals("json")
        ? Answer.contents(sources.text(path), "json", folder)
        : load(path, ImportSuffix.URL, folder);
  }

  private Answer load(String path, ImportSuffix suffix, String folder) throws InterruptedException {
    FileValues values = new FileValues(builds);
    if (suffix == ImportSuffix.GLOBAL) {
      imports.loaded().add(path);
      return requireNonNull(scripts).loadAsGlobal(path, folder);
    }
    String text =
        switch (suffix) {
          case TEXT -> sources.text(path);
          case INLINE -> values.inline(path);
          case WORKER -> values.worker(path, "Worker");
          case SHARED_WORKER -> values.worker(path, "SharedWorker");
          default -> values.url(path);
        };
    failed |= text == null;
    return Answer.contents(
        text == null ? "" : text, suffix == ImportSuffix.TEXT ? "text" : "js", folder);
  }

  private String stylesheet(String path) throws InterruptedException {
    Language.Compiled block = blocks.get(path);
    if (block != null) {
      compiled.put(path, new CompiledSource(path, block, sources));
      return linked(path);
    }
    Asset css = FileTypes.isCss(path) ? sources.code(sources.read(path)) : null;
    if (css != null && sources.isFinished(css.text(), path)) {
      List<Edit> edits =
          css.text().toLowerCase(Locale.ROOT).contains("image-set(")
              ? CompiledSource.asUrls(CssLink.in(css.text()))
              : List.of();
      // With a map of its own, a file keeps its name and text in the output's map.
      return Builds.withInlineMap(
          edits.isEmpty() && !isCssModule(path) ? css : builds.mapped(css).withEdits(edits));
    }
    // An entry has its own job, which an edit of the importing script does not repeat.
    Asset entry = scripts == null || CssModules.is(path) ? null : builds.compiledEntry(path);
    if (entry != null) {
      supplied.put(path, entry);
      return Builds.withInlineMap(entry);
    }
    return compile(path) == null ? "" : linked(path);
  }

  private String linked(String path) {
    CompiledSource source = requireNonNull(compiled.get(path));
    return source.stylesheet(
        link -> {
          if (isExternal(link.url())) {
            return null;
          }
          String token = styleLinks.token(link.url(), source.homes(link));
          // The link in a mixin may belong to its caller.
          return token != null || Urls.isAbsolute(link.url())
              ? token
              : styleLinks.token(link.url(), source.callers(link));
        });
  }

  private Language.@Nullable Compiled compile(String path) throws InterruptedException {
    Language.Compiled output = sources.compile(sources.read(path), AssetPaths.type(path));
    if (output == null) {
      failed = true;
    } else {
      compiled.put(path, new CompiledSource(path, output, sources));
    }
    return output;
  }
}

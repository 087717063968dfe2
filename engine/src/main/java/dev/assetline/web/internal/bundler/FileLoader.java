package dev.assetline.web.internal.bundler;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.styles.CompiledSource;
import dev.assetline.web.internal.bundler.styles.CssModules;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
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

  private final Builds builds;
  private final Sources sources;
  private final @Nullable ScriptLoader scripts;

  private final StyleLinks styleLinks;
  private final FilePlaces places;
  private final ImportGraph imports = new ImportGraph();
  private final Map<String, CompiledSource> compiled = new HashMap<>();
  private final ImportedSheets sheets = new ImportedSheets();
  private final Map<String, Answer> modules = new HashMap<>();
  private final Map<String, Answer> given = new HashMap<>();
  private final boolean forScripts;
  private final Map<String, Asset> supplied = new HashMap<>();

  private final Set<String> asked = new HashSet<>();

  private final Map<String, Answer> ahead = new HashMap<>();
  private @Nullable Path sourceFolder;
  private boolean failed;

  /** For a build of stylesheets. With {@code forScripts}, they are those that scripts import. */
  FileLoader(Builds builds, boolean forScripts) {
    this(builds, null, forScripts);
  }

  FileLoader(Builds builds, ScriptLoader scripts) {
    this(builds, scripts, false);
  }

  private FileLoader(Builds builds, @Nullable ScriptLoader scripts, boolean forScripts) {
    this.forScripts = forScripts;
    this.builds = builds;
    this.sources = builds.sources();
    this.scripts = scripts;
    this.styleLinks = new StyleLinks(sources, builds.notes());
    this.places = new FilePlaces(sources, scripts != null);
  }

  /** Shows esbuild the sources at their real place, where it reads most by itself. */
  void readSourcesFrom(Path folder) {
    places.placeSources(folder);
    sourceFolder = folder;
  }

  ImportedSheets sheets() {
    return sheets;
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

  /** Adds a file that is compiled already, and returns the path to import it by. */
  String supply(Asset file) {
    String path =
        EsbuildPlugin.VIRTUAL
            + supplied.size()
            + (FileTypes.isJavaScript(file.path()) ? ".js" : ".css");
    supplied.put(path, file.withPath(path));
    return path;
  }

  /** Adds a module that is no file. Unless its name is a virtual one, its imports start there. */
  void supplyModule(String name, Answer contents) {
    modules.put(name, contents);
  }

  /** Whether this is the virtual name of such a module. */
  boolean isModule(String name) {
    return EsbuildPlugin.isVirtual(name) && modules.containsKey(name);
  }

  Answer contents(String code, String loader) {
    return Answer.contents(code, loader, nowhere());
  }

  /** esbuild looks for packages from here, so it must exist. */
  private String nowhere() {
    return scripts == null ? places.root() : sources.libraries().jars().nowhere().toString();
  }

  /** The code that esbuild has got from us for a script, or else read from the sources. */
  Tokens code(String path) {
    Answer answer = given.get(path);
    if (answer != null && answer.members().get("contents") instanceof byte[] code) {
      return ScriptTokenizer.read(
          new String(code, UTF_8), String.valueOf(answer.members().get("loader")));
    }
    return ScriptTokenizer.read(
        sources.exists(path) ? sources.text(path) : "", ScriptImports.loader(path));
  }

  /** The path of the asset that an answer leads to; null if it leads to none. */
  @Nullable String target(Answer answer) {
    String file = answer.file();
    return file == null ? null : places.path(file);
  }

  Answer standIn(String path, String code, String loader) {
    if (!EsbuildPlugin.isVirtual(path)) {
      imports.loaded().add(path);
      code += requireNonNull(scripts).addition(path);
    }
    Answer answer = contents(code, loader);
    given.put(path, answer);
    return answer;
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
    return isCssModule(path) ? places.fileAs(path, CssModules.uniqueName(path)) : places.file(path);
  }

  private boolean isCssModule(String path) {
    return forScripts && CssModules.is(path) && sources.types().isStyle(path);
  }

  /** The path of a style block that a compiled script imports; null if the import is another. */
  @Nullable String block(String specifier, String importer) {
    String path =
        specifier.startsWith("./") && !FileTypes.isBuiltInScript(importer)
            ? AssetPaths.resolve(importer, specifier)
            : null;
    return path != null
            && importer.equals(Components.ownerOf(path, sources.types()))
            && !sources.exists(path)
        ? path
        : null;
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
      return Answer.PASS.with(unsupplied(file));
    }
    boolean onDisk = scripts != null && !EsbuildPlugin.isSupplied(file);
    String folder = onDisk ? new File(file).getParent() : nowhere();
    asked.add(path);
    try {
      Answer answer = load(path, folder);
      given.put(path, answer);
      return answer;
    } catch (AssetException e) {
      // Reported here, so that it is placed in the file and not at the import.
      if (sourceFolder == null) {
        sources.report(e.diagnostic());
      }
      failed = true;
      return Answer.contents("", "empty", folder);
    }
  }

  static Diagnostic unsupplied(String file) {
    return Diagnostic.error(
            "This leads to " + file + ", which no dependency of the project supplies.")
        .withCure("Add the package as a WebJar or from mvnpm.");
  }

  private Answer load(String path, String folder) throws InterruptedException {
    if (modules.containsKey(path)) {
      return modules.get(path);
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
    if (scripts != null && sources.types().isStyle(path)) {
      Answer placeholder = sheets.load(path, this);
      failed |= placeholder == null;
      return placeholder != null ? placeholder : contents("", "js");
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
    Language.Compiled block =
        forScripts && !sources.exists(path) ? Components.block(path, sources) : null;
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
    Asset entry = !forScripts || CssModules.is(path) ? null : builds.compiledEntry(path);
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
    Language.Compiled output =
        sources.types().isScript(path)
            ? Components.compile(path, sources)
            : sources.compile(sources.read(path), AssetPaths.type(path));
    if (output == null) {
      failed = true;
    } else {
      compiled.put(path, new CompiledSource(path, output, sources));
    }
    return output;
  }
}

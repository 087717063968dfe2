package dev.assetline.web.internal.bundler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.ImportGraph;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.imports.WasmModule;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.styles.CompiledSource;
import dev.assetline.web.internal.bundler.styles.CssModules;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.syntax.Wildcard;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Supplies the files of one esbuild build. */
final class FileLoader {

  private final Builds builds;
  private final Sources sources;
  private final @Nullable ScriptLoader scripts;

  private final StyleLoader styles;
  private final FilePlaces places;
  private final ImportGraph imports = new ImportGraph();
  private final Map<String, CompiledSource> compiled = new HashMap<>();
  private final ImportedSheets sheets = new ImportedSheets();
  private final Map<String, Answer> modules = new HashMap<>();
  private final Map<String, Answer> given = new HashMap<>();
  private final Map<String, Asset> supplied = new HashMap<>();

  private final Map<String, Answer> ahead = new HashMap<>();

  /** Those that esbuild is about to ask for. */
  private final Set<String> components = new TreeSet<>();

  private final Map<String, List<Import>> importsOfScripts = new HashMap<>();
  private boolean failed;

  /** For a build of stylesheets. With {@code forScripts}, they are those that scripts import. */
  FileLoader(Builds builds, boolean forScripts) {
    this(builds, null, forScripts);
  }

  FileLoader(Builds builds, ScriptLoader scripts) {
    this(builds, scripts, false);
  }

  private FileLoader(Builds builds, @Nullable ScriptLoader scripts, boolean forScripts) {
    this.builds = builds;
    this.sources = builds.sources();
    this.scripts = scripts;
    this.styles = new StyleLoader(builds, this, compiled, forScripts);
    this.places = new FilePlaces(sources, scripts != null);
  }

  ImportedSheets sheets() {
    return sheets;
  }

  Sources sources() {
    return sources;
  }

  StyleLoader styles() {
    return styles;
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

  /** The path of such a module that a relative import names; null if it names none. */
  @Nullable String moduleAt(String specifier, String importer) {
    String path =
        modules.containsKey(importer) && specifier.startsWith("./")
            ? AssetPaths.resolve(importer, specifier)
            : null;
    return modules.containsKey(path) ? path : null;
  }

  Answer contents(String code, String loader) {
    return Answer.contents(code, loader, home());
  }

  /** esbuild looks for packages from here, so it must exist. */
  private String home() {
    return scripts == null ? places.root() : sources.libraries().home().toString();
  }

  List<Import> imports(String script) {
    return importsOfScripts.computeIfAbsent(script, path -> Import.in(code(path)));
  }

  List<Import> statements(String specifier, String importer) {
    return imports(importer).stream()
        .filter(one -> one.isStatement() && one.specifier().equals(specifier))
        .toList();
  }

  /** Empty unless all that a script takes from a module are names other than just its default. */
  Set<String> namesTaken(String specifier, String importer) {
    Set<String> names = new TreeSet<>();
    for (Import one : statements(specifier, importer)) {
      one.bindings().forEach(binding -> names.add(binding.name()));
      if (one.bindings().isEmpty() || one.attributes() || names.contains("*")) {
        return Set.of();
      }
    }
    return names.equals(Set.of("default")) ? Set.of() : names;
  }

  /** The code that esbuild has got from us for a script. */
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

  /** The place of the tsconfig that esbuild is given. */
  String mainConfig() {
    return requireNonNull(scripts).mainConfig();
  }

  /** Whether the project's configuration lists the extension of a file that we know nothing of. */
  boolean isNamedAsScript(String path) {
    return sources
            .settings()
            .config()
            .resolving()
            .extensions()
            .contains("." + AssetPaths.type(path))
        && !sources.types().isStyle(path)
        && !sources.types().isScript(path)
        && AssetPaths.type(path).matches("[a-z]*(es|js)\\d?");
  }

  boolean isPartOfNode(String specifier, String kind) {
    return kind.equals(EsbuildPlugin.REQUIRE)
        && specifier.matches(sources.settings().layout().emptyModules());
  }

  Answer emptyModule() {
    String name = EsbuildPlugin.VIRTUAL + "empty.js";
    supplyModule(name, contents("module.exports = {};", "js"));
    return Answer.file(name);
  }

  boolean isExternal(String specifier) {
    return Wildcard.covers(sources.settings().compiling().external(), specifier);
  }

  /** The answer that has esbuild load a file. */
  Answer follow(String path, String importer) {
    imports.add(path, importer);
    if (scripts != null
        && !FileTypes.isBuiltInScript(path)
        && sources.types().isScript(path)
        && !imports.loaded().contains(path)) {
      components.add(path);
    }
    return Answer.file(fileOf(path));
  }

  private String fileOf(String path) {
    return styles.isCssModule(path)
        ? places.fileAs(path, CssModules.uniqueName(path))
        : places.file(path);
  }

  /** The path of a style block that a compiled script imports; null if the import is another. */
  @Nullable String block(String specifier, String importer) {
    String path =
        specifier.startsWith("./") && !FileTypes.isBuiltInScript(importer)
            ? AssetPaths.resolve(importer, specifier)
            : null;
    return path != null
            && importer.equals(Components.ownerOf(Urls.withoutSuffix(path), sources.types()))
            && !sources.exists(path)
        ? path
        : null;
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
        message.sourceLine().contains("__glob")
            || message.sourceLine().contains("__ASSETLINE_")
            || message.sourceLine().contains("__import_");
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
    String folder = onDisk ? new File(file).getParent() : home();

    try {
      Answer answer = load(path, folder);
      given.put(path, answer);
      return answer;
    } catch (AssetException e) {
      // Reported here, so that it is placed in the file and not at the import.
      sources.report(e.diagnostic());
      failed = true;
      return Answer.contents("", "empty", folder);
    } catch (RuntimeException e) {
      throw Findings.blame(e, path);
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
    // What a package.json leaves out in browsers need not be there.
    if (Libraries.isLibraryPath(path)
        && !path.contains("?")
        && !sources.exists(path)
        && Components.ownerOf(path, sources.types()) == null) {
      return Answer.contents("", "js", folder);
    }
    ImportSuffix suffix = ImportSuffix.of(path);
    String query =
        suffix == ImportSuffix.URL
            ? ImportSuffix.width(path)
            : suffix == ImportSuffix.FILE ? ImportSuffix.others(path) : "";
    if (!query.isEmpty()) {
      // A link with a query is never inlined.
      String url =
          new FileValues(builds)
              .url(
                  Urls.withoutSuffix(path),
                  suffix == ImportSuffix.FILE ? LinkToken.Form.FILE : LinkToken.Form.PUBLIC,
                  "?" + query);
      return Answer.contents(url, "js", folder);
    }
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
      return Answer.contents(
          styles.stylesheet(path), styles.isCssModule(path) ? "local-css" : "css", folder);
    }
    if (scripts != null
        && (FileTypes.isBuiltInScript(path) || isNamedAsScript(path))
        && sources.types().ofModule(path) == null) {
      return scripts.load(path, folder, imports);
    }
    if (sources.types().isScript(path)) {
      Components.compileAhead(components, sources);
      components.clear();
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
          case TEXT -> sources.text(values.file(path));
          case INIT -> WasmModule.init(values.urlExpression(path));
          case INSTANCE ->
              WasmModule.instance(values.urlExpression(path), sources.read(path), link -> link);
          case COMPONENT, NAMED_COMPONENT ->
              values.component(path, suffix == ImportSuffix.COMPONENT);
          case INLINE -> values.inline(path);
          case WORKER -> values.worker(path, "Worker");
          case SHARED_WORKER -> values.worker(path, "SharedWorker");
          case FILE -> values.url(path, LinkToken.Form.FILE, "");
          default -> values.url(path, LinkToken.Form.PUBLIC, "");
        };
    failed |= text == null;
    return Answer.contents(
        text == null ? "" : text, suffix == ImportSuffix.TEXT ? "text" : "js", folder);
  }

  Language.@Nullable Compiled compile(String path) throws InterruptedException {
    Language.Compiled output =
        sources.types().isScript(path)
            ? Components.compile(path, sources)
            : sources
                .accept(sources.compile(sources.read(path), AssetPaths.type(path)))
                .orElse(null);
    if (output == null) {
      failed = true;
    } else {
      compiled.put(path, new CompiledSource(path, output, sources));
    }
    return output;
  }
}

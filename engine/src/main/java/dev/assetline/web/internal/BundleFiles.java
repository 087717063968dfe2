package dev.assetline.web.internal;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.Sass;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Serves one esbuild build from the graph: it resolves every import and supplies every file. */
final class BundleFiles implements EsbuildPlugin {
  /** Decides for an import of a script that is published alone. */
  interface Alone {
    boolean isPublished(String path);
  }

  /** Stands for whatever a library leaves out in browsers. */
  private static final String DISABLED = Conventions.PRIVATE + "disabled.js";

  private static final String AS_URL = "?url";
  private static final String AS_TEXT = "?raw";

  private final Compiler compiler;
  private final Sources sources;
  private final SiteSettings settings;
  private final StyleLinks styleLinks;
  private final @Nullable ScriptImports scriptImports;
  private final @Nullable Alone alone;
  private final String root;
  private final ImportDepth depth = new ImportDepth();
  private final Map<String, CompiledSass> compiledSass = new HashMap<>();
  private final Map<String, Asset> supplied = new HashMap<>();
  private final Set<String> loaded = new HashSet<>();
  private final Set<String> outlined = new HashSet<>();
  private boolean failed;

  /** {@code scriptImports} is null if the entry is a stylesheet. */
  BundleFiles(Compiler compiler, @Nullable ScriptImports scriptImports, @Nullable Alone alone) {
    this.compiler = compiler;
    this.sources = compiler.sources();
    this.settings = compiler.tools().settings();
    this.styleLinks = compiler.styleLinks();
    this.scriptImports = scriptImports;
    this.alone = alone;
    this.root = compiler.tools().libraries().root();
  }

  /** Adds a file that is compiled already, and is not among the sources. */
  void supply(Asset asset) {
    supplied.put(asset.path(), asset);
  }

  String root() {
    return root;
  }

  Set<String> loaded() {
    return loaded;
  }

  /** Whether a file could not be supplied. The reason is reported. */
  boolean failed() {
    return failed;
  }

  private String file(String path) {
    return root + File.separator + path.replace('/', File.separatorChar);
  }

  @Nullable String path(String file) {
    return file.startsWith(root + File.separator)
        ? file.substring(root.length() + 1).replace(File.separatorChar, '/')
        : null;
  }

  /** Places one of esbuild's messages in the file that the user wrote. */
  Diagnostic trace(Diagnostic message) {
    CompiledSass sass = compiledSass.get(message.file());
    return sass == null || message.line() == 0 ? message : sass.trace(message);
  }

  @Override
  public Answer resolve(String specifier, String importerFile, String kind) {
    if (kind.equals("entry-point")) {
      return follow(requireNonNull(AssetUrls.path(specifier)), "");
    }
    String importer = Objects.requireNonNullElse(path(importerFile), "");
    try {
      return switch (kind) {
        case "url-token" -> resolveUrl(specifier, importer);
        case "import-rule", "composes-from" -> resolveStyle(specifier, importer);
        default -> resolveScript(specifier, importer, kind.equals("import-statement"));
      };
    } catch (AssetException e) {
      return Answer.PASS.with(e.diagnostic());
    }
  }

  private Answer follow(String path, String importer) {
    depth.enter(path, importer);
    return Answer.file(file(path));
  }

  private List<String> homes(String specifier, String importer) {
    CompiledSass sass = compiledSass.get(importer);
    TaggedCss.Link link = sass == null ? null : sass.tagged().link(specifier, false);
    return sass == null || link == null ? List.of(importer) : sass.homes(link, importer);
  }

  private Answer resolveUrl(String specifier, String importer) {
    String link = TaggedCss.untag(specifier);
    if (supplied.containsKey(importer) || isExternal(link)) {
      return Answer.external(link);
    }
    List<String> homes = homes(specifier, importer);
    String token = styleLinks.token(link, homes);
    if (token != null) {
      return Answer.external(token + link.substring(Urls.withoutSuffix(link).length()));
    }
    Answer asWritten = Answer.external(link);
    return styleLinks.complaint(link, homes).map(asWritten::with).orElse(asWritten);
  }

  private Answer resolveStyle(String specifier, String importer) {
    String link = TaggedCss.untag(specifier);
    String found;
    if (supplied.containsKey(importer)) {
      found = AssetUrls.path(link);
    } else {
      found = isExternal(link) ? null : styleLinks.imported(link, homes(specifier, importer));
    }
    return found == null ? Answer.external(link) : follow(found, importer);
  }

  private boolean isExternal(String specifier) {
    for (String pattern : settings.external) {
      if (Wildcard.match(pattern, specifier) != null || specifier.startsWith(pattern + "/")) {
        return true;
      }
    }
    return false;
  }

  private Answer resolveScript(String specifier, String importer, boolean statement) {
    if (isExternal(specifier) || specifier.startsWith("//") || specifier.contains("://")) {
      Diagnostic needsEsm =
          Diagnostic.warning("Under iife this import becomes a require(), which browsers lack.")
              .withCure(Cures.USE_ESM);
      Answer external = Answer.external(specifier);
      return statement && !settings.esm && alone == null ? external.with(needsEsm) : external;
    }
    boolean library = Libraries.isLibraryPath(importer);
    if (library && sources.libraries().disables(importer, specifier)) {
      return Answer.file(file(DISABLED));
    }
    ScriptImports imports = requireNonNull(scriptImports);
    String found = library ? null : imports.find(specifier, importer);
    if (found != null && (specifier.endsWith(AS_URL) || specifier.endsWith(AS_TEXT))) {
      return Answer.file(file(found + specifier.substring(specifier.lastIndexOf('?'))));
    }
    if (alone != null
        && (found == null || !Conventions.isScript(found) || alone.isPublished(found))) {
      return Answer.external(
          found == null ? specifier : LinkToken.of(LinkToken.Form.IMPORT, found));
    }
    if (found != null) {
      return follow(found, importer);
    }
    boolean known = !ScriptImports.isPath(specifier) && outline(Libraries.packageName(specifier));
    if (known || library || specifier.startsWith("data:")) {
      if (library) {
        outline(Libraries.packageName(importer.substring(Libraries.FOLDER.length())));
      }
      return Answer.PASS;
    }
    throw imports.missing(specifier, importer);
  }

  private boolean outline(String name) {
    return outlined.contains(name) || (sources.libraries().outline(name) && outlined.add(name));
  }

  @Override
  public Answer load(String file) throws InterruptedException {
    String path = path(file);
    if (path == null) {
      return Answer.PASS.with(
          Diagnostic.error(
                  "This leads to " + file + ", which no dependency of the project supplies.")
              .withCure("Add the package as a WebJar or from mvnpm."));
    }
    // esbuild looks for packages from here, so it must exist.
    String folder =
        file(Libraries.isLibraryPath(path) ? AssetPaths.directory(path) : Libraries.EMPTY);
    try {
      if (path.equals(DISABLED)
          || (Libraries.isLibraryPath(path) && sources.libraries().isDisabled(path))) {
        return Answer.contents("", "js", folder);
      }
      if (path.endsWith(AS_URL) || path.endsWith(AS_TEXT)) {
        String plain = path.substring(0, path.lastIndexOf('?'));
        return path.endsWith(AS_URL)
            ? url(plain, folder)
            : Answer.contents(sources.text(plain), "text", folder);
      }
      loaded.add(path);
      if (supplied.containsKey(path)) {
        return Answer.contents(Compiler.withInlineMap(supplied.get(path)), "css", folder);
      }
      if (Conventions.isStyle(path)) {
        boolean local =
            scriptImports != null && AssetPaths.withExtension(path, "").endsWith(".module");
        return Answer.contents(loadStyle(path), local ? "local-css" : "css", folder);
      }
      if (Conventions.isScript(path)) {
        return Answer.contents(sources.module(path), Compiler.loader(path), folder);
      }
      if (AssetPaths.type(path).equals("json")) {
        return Answer.contents(sources.text(path), "json", folder);
      }
      return url(path, folder);
    } catch (AssetException e) {
      // Reported here, so that it is placed in the file and not at the import.
      sources.report(e.diagnostic());
      failed = true;
      return Answer.contents("", "empty", folder);
    }
  }

  private Answer url(String path, String folder) {
    String url = LinkToken.of(LinkToken.Form.PUBLIC, compiler.notes().linked(path));
    return Answer.contents("module.exports=\"" + url + "\"", "js", folder);
  }

  private String loadStyle(String path) throws InterruptedException {
    if (Conventions.isCss(path)) {
      return Compiler.withInlineMap(sources.code(path));
    }
    // An entry has its own job, which an edit of the importing script does not repeat.
    Asset entry = scriptImports == null ? null : compiler.compiledEntry(path);
    if (entry != null) {
      supplied.put(path, entry);
      return Compiler.withInlineMap(entry);
    }
    SassImports imports = new SassImports(sources);
    boolean maps = settings.maps != SiteSettings.Maps.NONE;
    Sass.Result result = compiler.tools().sass().compile(path, imports, maps);
    for (Diagnostic message : result.messages()) {
      String line =
          message.line() > 0 && message.sourceLine().isEmpty()
              ? imports.line(message.file(), message.line())
              : message.sourceLine();
      compiler.context().report(message.at(message.line(), message.column(), line));
    }
    if (result.css() == null) {
      failed = true;
      return "";
    }
    CompiledSass sass = new CompiledSass(result.css(), result.map(), imports);
    compiledSass.put(path, sass);
    return sass.forEsbuild(
        maps,
        link ->
            isExternal(link.url()) ? null : styleLinks.token(link.url(), sass.homes(link, path)));
  }
}

package dev.assetline.web.internal.bundler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.Wildcard;
import dev.assetline.web.internal.bundler.styles.CompiledSource;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.ImportDepth;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.io.File;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the files of one esbuild build. To esbuild they seem to lie in its working folder,
 * beside the libraries.
 */
final class FileLoader {
  /** Stands for whatever a library leaves out in browsers. */
  private static final String NOTHING = Shelf.PRIVATE + "disabled.js";

  private final Builds builds;
  private final Sources sources;
  private final Target target;
  private final StyleLinks styleLinks;
  private final String root;
  private final ImportDepth depth = new ImportDepth();
  private final Map<String, CompiledSource> compiled = new HashMap<>();
  private final Map<String, Asset> supplied = new HashMap<>();
  private final Set<String> loaded = new TreeSet<>();
  private boolean failed;

  /** What the build's entries are. */
  enum Target {
    STYLESHEET,
    SCRIPT
  }

  /** Ends an import that asks for something other than the file's code. */
  enum Suffix {
    URL("?url"),
    TEXT("?raw");

    private final String text;

    Suffix(String text) {
      this.text = text;
    }

    String text() {
      return text;
    }

    static @Nullable Suffix of(String specifier) {
      for (Suffix suffix : values()) {
        if (specifier.endsWith(suffix.text)) {
          return suffix;
        }
      }
      return null;
    }
  }

  FileLoader(Builds builds, Target target) {
    this.builds = builds;
    this.sources = builds.sources();
    this.target = target;
    this.styleLinks = new StyleLinks(sources, builds.notes());
    this.root = sources.libraries().root();
  }

  Sources sources() {
    return sources;
  }

  StyleLinks styleLinks() {
    return styleLinks;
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

  /** Adds a stylesheet that is compiled already, and returns the path to import it by. */
  String supply(Asset stylesheet) {
    String path = Shelf.PRIVATE + supplied.size() + ".css";
    supplied.put(path, stylesheet.withPath(path));
    return path;
  }

  boolean isCompiledAlready(String path) {
    return supplied.containsKey(path);
  }

  boolean isExternal(String specifier) {
    return Wildcard.covers(sources.settings().external(), specifier);
  }

  /** The answer that has esbuild load a file. */
  Answer follow(String path, String importer) {
    depth.enter(path, importer);
    return Answer.file(file(path));
  }

  Answer nothing() {
    return Answer.file(file(NOTHING));
  }

  private String file(String path) {
    return root + File.separator + path.replace('/', File.separatorChar);
  }

  @Nullable String path(String file) {
    return file.startsWith(root + File.separator)
        ? file.substring(root.length() + 1).replace(File.separatorChar, '/')
        : null;
  }

  /** The files that a link in a stylesheet may be relative to. */
  List<String> homes(String reported, String importer) {
    CompiledSource source = compiled.get(importer);
    return source == null ? List.of(importer) : source.homes(reported);
  }

  /** Places one of esbuild's messages in the file that the user wrote. */
  Diagnostic trace(Diagnostic message) {
    CompiledSource source = compiled.get(message.file());
    return source == null || message.line() == 0 ? message : source.trace(message);
  }

  Answer load(String file) throws InterruptedException {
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
      return load(path, folder);
    } catch (AssetException e) {
      // Reported here, so that it is placed in the file and not at the import.
      sources.report(e.diagnostic());
      failed = true;
      return Answer.contents("", "empty", folder);
    }
  }

  private Answer load(String path, String folder) throws InterruptedException {
    if (path.equals(NOTHING)
        || (Libraries.isLibraryPath(path) && sources.libraries().isDisabled(path))) {
      return Answer.contents("", "js", folder);
    }
    Suffix suffix = Suffix.of(path);
    if (suffix != null) {
      String plain = path.substring(0, path.length() - suffix.text.length());
      return switch (suffix) {
        case URL -> url(plain, folder);
        case TEXT -> Answer.contents(sources.text(plain), "text", folder);
      };
    }
    loaded.add(path);
    if (supplied.containsKey(path)) {
      return Answer.contents(withInlineMap(supplied.get(path)), "css", folder);
    }
    if (sources.types().isStyle(path)) {
      boolean local =
          target == Target.SCRIPT && AssetPaths.withExtension(path, "").endsWith(".module");
      return Answer.contents(stylesheet(path), local ? "local-css" : "css", folder);
    }
    if (sources.types().isScript(path)) {
      return Answer.contents(script(path), ScriptImports.loader(path), folder);
    }
    return AssetPaths.type(path).equals("json")
        ? Answer.contents(sources.text(path), "json", folder)
        : url(path, folder);
  }

  private Answer url(String path, String folder) {
    String url = LinkToken.of(LinkToken.Form.PUBLIC, builds.notes().linked(path));
    return Answer.contents("module.exports=\"" + url + "\"", "js", folder);
  }

  private String stylesheet(String path) throws InterruptedException {
    if (FileTypes.isCss(path)) {
      return withInlineMap(sources.code(path));
    }
    // An entry has its own job, which an edit of the importing script does not repeat.
    if (target == Target.SCRIPT && sources.conventions().isEntry(path)) {
      Asset entry = sources.context().result(path).orElseThrow();
      supplied.put(path, entry);
      return withInlineMap(entry);
    }
    CompiledSource source = compile(path);
    return source == null
        ? ""
        : source.stylesheet(
            link ->
                isExternal(link.url()) ? null : styleLinks.token(link.url(), source.homes(link)));
  }

  /** A library's own map is not followed, which is slow. */
  private byte[] script(String path) throws InterruptedException {
    if (!FileTypes.isBuiltInScript(path)) {
      CompiledSource source = compile(path);
      return (source == null ? "" : source.script()).getBytes(UTF_8);
    }
    Asset asset = sources.read(path);
    byte[] bytes = SourceText.bytes(asset);
    boolean library = Libraries.isLibraryPath(path);
    // Nearly every file is plain, and a bundle has thousands.
    if (asset.sourceMap().isEmpty()
        && SourceText.isPlainAscii(bytes)
        && (library || MapComment.find(new String(bytes, ISO_8859_1)) == null)) {
      return bytes;
    }
    return (library ? sources.text(path) : withInlineMap(sources.code(path))).getBytes(UTF_8);
  }

  private @Nullable CompiledSource compile(String path) throws InterruptedException {
    Language.Compiled output = sources.compile(sources.read(path));
    if (output == null) {
      failed = true;
      return null;
    }
    CompiledSource source = new CompiledSource(path, output, sources);
    compiled.put(path, source);
    return source;
  }

  /** The text as esbuild takes it, which then composes its map with the earlier one. */
  static String withInlineMap(Asset asset) {
    if (asset.sourceMap().isEmpty()) {
      return asset.text();
    }
    byte[] json = EncodedMap.of(asset.sourceMap().get()).withSources(AssetUrls::of).toBytes();
    return MapComment.append(asset.text(), FileTypes.isCss(asset.path()), MapComment.dataUrl(json));
  }
}

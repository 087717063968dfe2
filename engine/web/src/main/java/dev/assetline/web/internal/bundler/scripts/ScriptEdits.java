package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ImportMeta;
import dev.assetline.web.internal.syntax.Lines;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Keeps a script working where it ends up. Its URLs and computed imports are relative to its
 * source, but its code may move into a bundle in another folder. No edit changes the number of a
 * line.
 */
public final class ScriptEdits {
  /** Stands for the URL of the output that the code ends up in. */
  public static final String OUTPUT_URL = "__ASSETLINE_URL__";

  private static final String IMPORTER = "__import_";

  private final Sources sources;
  private final Notes.Taker notes;
  private final Tokens tokens;
  private final Lines lines;
  private final String path;

  private final Place place;
  private final List<Edit> edits = new ArrayList<>();
  private final StringBuilder helpers = new StringBuilder();

  /** What eager globs import. It runs before the script's own imports. */
  private final StringBuilder imports = new StringBuilder();

  /** Where the script's code runs. */
  public enum Place {
    /** In a bundle, as its entry. */
    ENTRY,
    /** In a bundle, as one of the files that it imports. */
    IMPORTED,
    /** In a classic script of its own, whose imports the browser loads. */
    CLASSIC
  }

  private ScriptEdits(String path, Tokens tokens, Place place, Sources sources, Notes.Taker notes) {
    this.sources = sources;
    this.notes = notes;
    this.tokens = tokens;
    this.lines = new Lines(tokens.source());
    this.path = path;
    this.place = place;
  }

  /** The expression for a classic script's URL. {@code usual} counts where a page does not say. */
  public static String urlOfClassicScript(String usual) {
    return "typeof document==\"undefined\"?location.href:document.currentScript&&document.currentScript.src||new URL(\""
        + usual
        + "\",location.href).href";
  }

  /** A quick test that most scripts fail. */
  public static boolean mayApply(String text) {
    return Import.mayBeInExpression(text);
  }

  /** {@code syntax} is the name of esbuild's loader. */
  public static List<Edit> of(
      Asset script, String syntax, Place place, Sources sources, Notes.Taker notes) {
    String text = script.text();
    if (!mayApply(text)) {
      return List.of();
    }
    ScriptEdits made =
        new ScriptEdits(script.path(), ScriptTokenizer.read(text, syntax), place, sources, notes);
    for (int i = 0; i < made.tokens.size(); i++) {
      if (made.tokens.is(i, "import")) {
        made.edit(i);
      }
    }
    if (!made.imports.isEmpty()) {
      int start = made.tokens.start(0);
      made.edits.add(0, new Edit(start, start, made.imports.toString()));
    }
    if (!made.helpers.isEmpty()) {
      made.edits.add(new Edit(text.length(), text.length(), "\n" + made.helpers));
    }
    return made.edits;
  }

  /**
   * In a classic bundle, {@code import()} gives a plain object. Frameworks look for the mark that a
   * real module has.
   */
  public static List<Edit> markingModules(String text, String syntax) {
    Tokens code = ScriptTokenizer.read(mayApply(text) ? text : "", syntax);
    List<Edit> edits = new ArrayList<>();
    for (Import call : Import.in(code)) {
      int close = code.partner(call.first() + 1);
      // A call that is taken apart at once needs no mark, and may be a type.
      if (call.form() == Import.Form.LAZY
          && !code.is(close + 1, ".")
          && !code.is(call.first() - 1, "typeof")) {
        edits.add(
            new Edit(
                code.end(close),
                code.end(close),
                ".then(m=>(Reflect.defineProperty(m,Symbol.toStringTag,{value:\"Module\"}),m))"));
      }
    }
    return edits;
  }

  /** Whether an edit is that of a computed import, which may name any file. */
  public static boolean isImport(Edit edit) {
    return edit.text().startsWith(IMPORTER);
  }

  private void edit(int keyword) {
    Import call = Import.at(tokens, keyword);
    ImportMeta meta = ImportMeta.at(tokens, keyword);
    if (call != null
        && call.form() == Import.Form.LAZY
        && !call.attributes()
        && needsImporter(call)) {
      replace(keyword, keyword, importer(call));
    } else if (meta == null) {
      return;
    } else if (meta.member().equals("glob")) {
      GlobImport glob =
          GlobImport.read(path, tokens, meta.last(), "__glob" + edits.size(), sources);
      replace(keyword, glob.last(), glob.object());
      imports.append(glob.imports());
    } else if (meta.member().equals("url")) {
      FileUrl url = FileUrl.around(tokens, meta);
      boolean linked =
          url != null ? link(url) : linkComputed(FileUrl.computedLink(tokens, meta), keyword - 1);
      replace(keyword, meta.last(), linked ? OUTPUT_URL : ownUrl());
    } else if (meta.member().equals("env")) {
      variable(keyword, meta.last());
    }
  }

  /**
   * Edits a link that is put together at run time, and returns whether it now starts at the output.
   *
   * @param template its first token; -1 if there is no such link
   * @param comma the token after it
   */
  private boolean linkComputed(int template, int comma) {
    if (template < 0) {
      return false;
    }
    String text = tokens.text(template);
    String start = text.substring(1, Math.max(1, text.lastIndexOf('/') + 1));
    List<String> folders =
        start.isEmpty() ? List.of() : new Aliases(sources).paths(start + "_", path);
    // An alias or a root means nothing to a browser.
    String link =
        folders.isEmpty()
            ? start + "_"
            : ScriptLinks.relative(path, Libraries.published(folders.get(0)));
    String relative = link.substring(0, link.length() - 1);
    String glob = Import.glob(tokens, template, comma);
    Map<String, String> urls =
        sources.settings().layout().linksToSources()
                && !Libraries.isLibraryPath(path)
                && glob.startsWith(start)
                && tokens.is(comma, ",")
            ? ComputedUrls.matches(relative + glob.substring(start.length()), path, sources, notes)
            : Map.of();
    int at = tokens.start(template);
    edits.add(
        new Edit(
            at,
            at + 1 + start.length(),
            (urls.isEmpty() ? "" : locator(urls) + "(") + "`" + relative));
    if (!urls.isEmpty()) {
      edits.add(new Edit(tokens.start(comma), tokens.start(comma), ")"));
    }
    return !urls.isEmpty();
  }

  /** Adds a function that turns a computed link into a file's final URL, and returns its name. */
  private String locator(Map<String, String> urls) {
    String name = helperName("__url_");
    helpers.append(
        "function "
            + name
            + "(link){var path=link.split(/[?#]/)[0],url;switch("
            + withoutDots("path")
            + "){");
    urls.forEach((text, url) -> helpers.append(caseOf(text) + "url=\"" + url + "\";break;"));
    helpers.append("default:return new URL(link," + ownUrl() + ").href}");
    // A query would become a part of a data URL's content.
    helpers.append(
        "return url+link.slice(path.length).replace(/^data:/.test(url)?/^[^#]*/:\"\",\"\")}");
    return name;
  }

  /** In a classic script the name is global. */
  private String helperName(String start) {
    return start + Hashes.sha256(path).substring(0, 8) + "_" + edits.size();
  }

  /** Without their dots, the cases of a switch do not pass for links to plain names. */
  private static String withoutDots(String expression) {
    return expression + ".split(\".\").join(\"*\")";
  }

  private static String caseOf(String text) {
    return "case " + Json.quote(text.replace('.', '*')) + ":";
  }

  private boolean needsImporter(Import call) {
    if (place == Place.CLASSIC) {
      return call.specifier().startsWith(".")
          || (call.specifier().startsWith("/") && !call.isComputed());
    }
    return Libraries.isLibraryPath(path)
        ? ComputedImports.namesFiles(call.specifier())
        : call.isComputed();
  }

  /**
   * A script that names one variable must not get the others. With a constant in its place, esbuild
   * also drops the code that it switches off.
   */
  private void variable(int first, int env) {
    Defines.Member member = Defines.memberAfter(tokens, env);
    if (member == null || tokens.is(member.last() + 1, "=")) {
      replace(first, env, member == null ? Defines.environment(sources) : "Object()");
    } else if (!tokens.is(env + 1, ".")
        || !Defines.of(sources).containsKey(Defines.ENV + member.name())) {
      String value = Defines.valueOf(member.name(), sources);
      // A bracket at the start of a line would continue the statement before it.
      replace(
          first,
          member.last(),
          value.matches("[-\\d{].*") ? "Object(" + value + ").valueOf()" : value);
    }
  }

  /** The line breaks go into the first bracket, where they cannot end a statement. */
  private void replace(int first, int last, String code) {
    String old = tokens.source().substring(tokens.start(first), tokens.end(last));
    String lines = "\n".repeat(old.length() - old.replace("\n", "").length());
    String text =
        code.startsWith("\"") || !code.contains("(")
            ? code + lines
            : new StringBuilder(code).insert(code.indexOf('(') + 1, lines).toString();
    edits.add(new Edit(tokens.start(first), tokens.end(last), text));
  }

  /** The URL that the source would have. Whatever is relative to it has a plain name there. */
  private String ownUrl() {
    String own = LinkToken.of(LinkToken.Form.UNCHANGED, sources.conventions().outputName(path));
    String query = place == Place.ENTRY ? "+new URL(" + OUTPUT_URL + ").search" : "";
    return "new URL(\"" + own + "\"" + query + "," + OUTPUT_URL + ").href";
  }

  /** Puts a token in the place of the link, if that leads to a file which is surely published. */
  private boolean link(FileUrl url) {
    String written = Urls.withoutSuffix(url.link());
    String file = ScriptLinks.target(written, path, sources);
    String other =
        file == null && written.startsWith("/") && sources.settings().layout().linksToSources()
            ? AssetPaths.normalize(Urls.decode(written))
            : null;
    file = other != null && sources.others().has(other) ? other : file;
    if (file == null) {
      if (!Urls.isAbsolute(written)
          && !written.startsWith("/")
          && !AssetPaths.extension(written).isEmpty()
          && !tokens
              .source()
              .substring(Math.max(0, url.start() - 40), url.start())
              .contains("@vite-ignore")
          && !sources.others().serves(written, path)) {
        warn("\"" + written + "\" matches no asset.", url.start());
      }
      return false;
    }
    boolean script = sources.types().isScript(file) && !Libraries.isLibraryPath(file);
    if ((script && !ScriptLinks.makesEntries(path)) || Conventions.isToolFile(file)) {
      return false;
    }
    // The plan reads no library, so it does not know of their workers.
    if (url.worker() && Libraries.isLibraryPath(path) && FileTypes.isJavaScript(file)) {
      notes.started(file, url.use());
    }
    String data =
        !url.worker() && written.equals(url.link()) ? ScriptLinks.inlined(file, sources) : null;
    edits.add(
        new Edit(
            url.start(),
            url.start() + written.length(),
            data != null ? data : LinkToken.of(LinkToken.Form.IMPORT, notes.linked(file))));
    return true;
  }

  /** Adds a function that imports each file which the call may name, and returns its name. */
  private String importer(Import call) {
    Map<String, String> files = ScriptLinks.imported(call, path, sources);
    if (files.isEmpty() && ComputedImports.namesFiles(call.specifier())) {
      warn("No asset matches this import of " + call.specifier() + ".", tokens.start(call.first()));
    }
    String library = Libraries.packageName(call.specifier());
    if (files.isEmpty()
        && place != Place.CLASSIC
        && !Urls.isPath(call.specifier())
        && !library.contains("*")
        && !library.contains(":")
        && !library.isEmpty()
        && sources.libraries().has(library)
        && sources.context().ask(ImportMap.OF_SITE).resolve(library + "/") == null) {
      sources.report(
          Diagnostic.error(
                  "A browser cannot import from the library " + library + " by a computed name.")
              .in(path)
              .at(tokens.source(), tokens.start(call.first()))
              .withCure("Write an import() for each file, and choose among those."));
    }
    String name = helperName(IMPORTER);
    helpers.append("function " + name + "(path){switch(" + withoutDots("String(path)") + "){");
    for (Map.Entry<String, String> file : files.entrySet()) {
      String specifier =
          place == Place.CLASSIC
              ? LinkToken.of(LinkToken.Form.IMPORT, file.getValue())
              : ScriptLinks.relative(path, file.getValue()) + Aliases.query(file.getKey());
      helpers.append(caseOf(file.getKey()) + "return import(" + Json.quote(specifier) + ");");
    }
    String other =
        place == Place.CLASSIC
            ? "path"
            : "/^\\.\\.?\\//.test(path)?new URL(path," + ownUrl() + ").href:path";
    helpers.append("}return import(" + other + ")}");
    return name;
  }

  private void warn(String message, int at) {
    sources.report(
        lines
            .place(Diagnostic.warning(message).in(path), at)
            .withCure("Create the file, or correct the path."));
  }
}

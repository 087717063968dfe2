package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Shelf;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The paths that a computed import may name, as far as its text says. {@code `./i18n/${lang}.js`}
 * and {@code "./i18n/" + lang + ".js"} both give the glob {@code ./i18n/*.js}.
 */
public final class ImportPattern {
  private static final int LONGEST = 2000;

  private ImportPattern() {}

  /**
   * Reads the argument that starts at {@code from}, after the bracket of {@code import(}.
   *
   * @return the text with a star for each computed part; null if a second argument follows
   */
  public static @Nullable String read(String code, int from) {
    StringBuilder glob = new StringBuilder();
    int end = Math.min(code.length(), from + LONGEST);
    int depth = 0;
    boolean sum = true;
    int at = from;
    while (at < end && (depth > 0 || code.charAt(at) != ')')) {
      char c = code.charAt(at++);
      if (c == '/' && code.startsWith("*", at)) {
        at = Math.max(at, code.indexOf("*/", at + 1) + 2);
      } else if (c == '"' || c == '\'' || c == '`') {
        at = literal(code, at, end, depth == 0 ? glob : new StringBuilder());
      } else if (c == ','
          && depth == 0
          && !code.substring(at, end).stripLeading().startsWith(")")) {
        return null;
      } else if (c > ' ' && c != '+' && c != ',') {
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        sum &= depth > 0 || "?|&".indexOf(c) < 0 || code.startsWith(".", at);
        glob.append('*');
      }
    }
    return sum ? glob.toString().replaceAll("\\*+", "*") : "*";
  }

  /** Appends a string or template whose quote stands before {@code from}, and returns its end. */
  private static int literal(String code, int from, int end, StringBuilder glob) {
    char quote = code.charAt(from - 1);
    int braces = 0;
    int at = from;
    for (; at < end && (braces > 0 || code.charAt(at) != quote); at++) {
      char c = code.charAt(at);
      if (braces > 0) {
        braces += c == '{' ? 1 : c == '}' ? -1 : 0;
      } else if (quote == '`' && code.startsWith("${", at)) {
        glob.append('*');
        braces = 1;
        at++;
      } else {
        glob.append(c == '\\' && at + 1 < end ? code.charAt(++at) : c);
      }
    }
    return at + 1;
  }

  /** Whether a pattern names files, with something computed in their path. */
  public static boolean namesFiles(String glob) {
    String path = Urls.withoutSuffix(glob);
    return path.equals(glob)
        && path.contains("*")
        && (path.startsWith("./") || path.startsWith("../"));
  }

  /** The file for each text that the import may be given. A computed part holds no slash. */
  public static SortedMap<String, String> matches(String glob, String importer, Sources sources) {
    SortedMap<String, String> files = new TreeMap<>();
    String pattern = AssetPaths.resolve(importer, glob);
    if (pattern == null) {
      return files;
    }
    String written = glob.substring(0, glob.lastIndexOf('/', glob.indexOf('*')) + 1);
    int folder = pattern.lastIndexOf('/', pattern.indexOf('*')) + 1;
    String type = AssetPaths.type(pattern);
    // The import may leave the extension out, or name TypeScript by what it compiles to.
    String stem = type.equals("js") ? AssetPaths.withExtension(pattern, "") : pattern;
    for (String path : list(stem + ".*", sources)) {
      if (sources.types().isScript(path) && (type.isEmpty() || type.equals("js"))) {
        files.put(written + AssetPaths.withExtension(path, type).substring(folder), path);
      }
    }
    for (String path : list(pattern, sources)) {
      if (!type.isEmpty()
          || sources.types().isScript(path)
          || AssetPaths.type(path).equals("json")) {
        files.put(written + path.substring(folder), path);
      }
    }
    files.values().removeIf(path -> Conventions.isToolFile(path) || Shelf.isPrivate(path));
    return files;
  }

  private static List<String> list(String glob, Sources sources) {
    return Libraries.isLibraryPath(glob)
        ? sources.libraries().matching(glob.substring(Libraries.FOLDER.length()), any -> true)
        : sources.context().list(glob);
  }
}

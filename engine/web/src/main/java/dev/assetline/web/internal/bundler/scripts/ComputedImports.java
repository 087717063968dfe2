package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.PrivateFiles;
import dev.assetline.web.internal.model.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files that a computed import, such as one of {@code `./i18n/${lang}.js`}, may name. */
public final class ComputedImports {
  private ComputedImports() {}

  /** Whether a pattern names files, with something computed in their path. */
  public static boolean namesFiles(String glob) {
    String path = Urls.withoutSuffix(glob);
    return (path.equals(glob) || ImportSuffix.of(glob) != null)
        && path.contains("*")
        && (path.startsWith("./") || path.startsWith("../"));
  }

  /** The file for each text that the import may be given. A computed part holds no slash. */
  public static SortedMap<String, String> matches(String call, String importer, Sources sources) {
    SortedMap<String, String> files = new TreeMap<>();
    String glob = Aliases.path(call);
    String query = Aliases.query(call);
    int slash = glob.lastIndexOf('/', glob.indexOf('*'));
    if (slash < 0 || !(query.isEmpty() || ImportSuffix.of(call) != null)) {
      return files;
    }
    List<String> patterns = new ArrayList<>(new Aliases(sources).paths(glob, importer));
    if (namesFiles(call)) {
      Optional.ofNullable(AssetPaths.resolve(importer, glob)).ifPresent(patterns::add);
    }
    for (String pattern : patterns) {
      matchesOf(glob, pattern, sources)
          .forEach((text, file) -> files.putIfAbsent(text + query, file));
    }
    return files;
  }

  private static SortedMap<String, String> matchesOf(String glob, String pattern, Sources sources) {
    SortedMap<String, String> files = new TreeMap<>();
    String written = glob.substring(0, glob.lastIndexOf('/', glob.indexOf('*')) + 1);
    int folder = pattern.lastIndexOf('/', pattern.indexOf('*')) + 1;
    String type = AssetPaths.type(pattern);
    // The import may leave the extension out, or name TypeScript by what it compiles to.
    String stem = type.equals("js") ? AssetPaths.withExtension(pattern, "") : pattern;
    for (String path : visible(stem + ".*", sources)) {
      if (sources.types().isScript(path) && (type.isEmpty() || type.equals("js"))) {
        files.put(written + AssetPaths.withExtension(path, type).substring(folder), path);
      }
    }
    for (String path : visible(pattern, sources)) {
      if (!type.isEmpty()
          || sources.types().isScript(path)
          || AssetPaths.type(path).equals("json")) {
        files.put(written + path.substring(folder), path);
      }
    }
    files.values().removeIf(path -> Conventions.isToolFile(path));
    return files;
  }

  /** As in a shell, a computed part stands for no hidden file. */
  static List<String> visible(String glob, Sources sources) {
    int folder = glob.lastIndexOf('/', glob.indexOf('*')) + 1;
    return list(glob, sources).stream()
        .filter(
            path ->
                PrivateFiles.isHidden(glob.substring(folder))
                    || !PrivateFiles.isHidden(path.substring(folder)))
        .toList();
  }

  static List<String> list(String glob, Sources sources) {
    return Libraries.isLibraryPath(glob)
        ? sources.libraries().matching(glob.substring(Libraries.FOLDER.length()), any -> true)
        : sources.context().list(glob);
  }
}

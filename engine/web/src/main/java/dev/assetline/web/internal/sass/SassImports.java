package dev.assetline.web.internal.sass;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.styles.Preprocessing;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.ImportDepth;
import dev.assetline.web.internal.model.SimilarPaths;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sass's rules for finding a stylesheet, applied to the assets and the libraries. */
final class SassImports {
  private static final Set<String> READABLE = Set.of("scss", "sass", "css");
  private final Sources sources;
  private final Preprocessing preprocessing;
  private final ImportDepth depth = new ImportDepth();
  private final Map<String, String> texts = new HashMap<>();

  /** The files that may still be importing, the latest last. */
  private final Deque<String> open = new ArrayDeque<>();

  SassImports(Sources sources, Preprocessing preprocessing) {
    this.sources = sources;
    this.preprocessing = preprocessing;
  }

  Preprocessing preprocessing() {
    return preprocessing;
  }

  /** The source that an exact location, which may lack "_" and its extension, stands for. */
  @Nullable String at(String path, boolean fromImport) {
    // A jar's library is always read from the disk, or Sass would take it for two.
    if (Libraries.isLibraryPath(path) && !sources.libraries().isInstalled(path)) {
      return null;
    }
    String found = find(path, fromImport);
    found =
        found == null && path.startsWith(ProjectConfig.PROJECT.substring(1))
            ? aliased("/" + path, "", fromImport)
            : found;
    return found != null ? found : fromRoot(path, fromImport);
  }

  private @Nullable String aliased(String url, String containing, boolean fromImport) {
    for (String path : preprocessing.paths(url, containing)) {
      String found = find(path, fromImport);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /**
   * Sass would ask {@link #search} next, but it keeps quiet about deprecations in whatever is found
   * there. So a source is found here already, by the URL that an open file has for this location.
   */
  private @Nullable String fromRoot(String path, boolean fromImport) {
    for (Iterator<String> latest = open.descendingIterator(); latest.hasNext(); ) {
      String importer = latest.next();
      String url = AssetPaths.relativize(importer, path);
      String text = requireNonNull(texts.get(importer));
      if (!url.startsWith(".")
          && (text.contains('"' + url + '"') || text.contains("'" + url + "'"))) {
        return Libraries.isLibraryPath(url) ? null : find(url, fromImport);
      }
    }
    return null;
  }

  private @Nullable String find(String path, boolean fromImport) {
    // A URL keeps its empty segments, and a file's path has none.
    String plain = requireNonNullElse(AssetPaths.normalize(path), path);
    for (List<String> rivals : candidates(plain, fromImport)) {
      List<String> found = new ArrayList<>();
      for (String candidate : rivals) {
        if (sources.exists(candidate)) {
          found.add(candidate);
        }
      }
      if (found.size() > 1) {
        throw new AssetException(
            Diagnostic.error("This could mean " + String.join(" or ", found) + ".")
                .withCure("Rename or delete one of them."));
      }
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    return null;
  }

  /** In order of preference. Two of one group are an ambiguity. */
  private static List<List<String>> candidates(String path, boolean fromImport) {
    if (READABLE.contains(AssetPaths.type(path))) {
      return List.of(spellings(path, ""));
    }
    List<List<String>> groups = new ArrayList<>();
    for (String base : List.of(path, path + "/index")) {
      if (fromImport) {
        groups.add(spellings(base, ".import.scss"));
      }
      groups.add(spellings(base, ".scss", ".sass"));
      groups.add(spellings(base, ".css"));
    }
    return groups;
  }

  private static List<String> spellings(String base, String... endings) {
    String partial = AssetPaths.join(AssetPaths.directory(base), "_" + AssetPaths.name(base));
    List<String> paths = new ArrayList<>();
    for (String ending : endings) {
      paths.add(partial + ending);
      paths.add(base + ending);
    }
    return paths;
  }

  /**
   * The source for a URL that is not relative to the file that contains it; null if it is a
   * library's.
   *
   * @throws AssetException if there is none
   */
  @Nullable String search(String url, String containing, boolean fromImport) {
    String path = AssetPaths.normalize(url);
    String found = path == null || path.isEmpty() ? null : at(path, fromImport);
    String nested = Libraries.FOLDER + sources.libraries().asSeenFrom(containing, bare(url));
    String library = found == null ? inLibrary(nested, fromImport) : null;
    if (library != null) {
      // What is installed can change, so Sass reads it through us.
      return sources.libraries().isInstalled(library) ? library : null;
    }
    found = found != null ? found : aliased(url, containing, fromImport);
    return found != null ? found : lastResort(bare(url), containing);
  }

  /** Where a library's file is on the disk. Sass reads it there, and what that imports too. */
  Path library(String url, boolean fromImport) {
    return sources.libraries().file(requireNonNull(inLibrary(url, fromImport)));
  }

  /** Without the ways in which other tools say "from a package". */
  private static String bare(String url) {
    int folder = url.indexOf(Libraries.FOLDER);
    if (folder >= 0) {
      return url.substring(folder + Libraries.FOLDER.length());
    }
    return url.startsWith("pkg:") ? url.substring(4) : url.startsWith("~") ? url.substring(1) : url;
  }

  private @Nullable String inLibrary(String url, boolean fromImport) {
    String path = AssetPaths.normalize(bare(url));
    if (path == null || path.isEmpty()) {
      return null;
    }
    boolean whole = path.equals(Libraries.packageName(path));
    String file = find(Libraries.FOLDER + path, fromImport);
    String declared =
        whole || file == null ? sources.libraries().declared(path, List.of("sass", "style")) : null;
    for (String place :
        file == null && declared == null
            ? sources.libraries().places(path, Set.of("sass", "style"))
            : List.<String>of()) {
      file = file != null ? file : find(place, fromImport);
    }
    return declared != null && READABLE.contains(AssetPaths.type(declared)) ? declared : file;
  }

  private String lastResort(String url, String containing) {
    String relative = AssetPaths.resolve(containing, url);
    List<String> all = new ArrayList<>();
    if (relative != null) {
      candidates(relative, false).forEach(all::addAll);
    }
    String lookalike = sources.lookalike(all);
    if (lookalike != null && SimilarPaths.differsOnlyInExtension(lookalike, all, url)) {
      return lookalike;
    }
    throw sources.missing(url, lookalike);
  }

  String read(String path) {
    return open(sources.read(path));
  }

  /** The text of a file that Sass is about to run. */
  String open(Asset source) {
    String path = source.path();
    // Sass does not say who imports a file. It loads depth first, so it is the latest that names
    // it.
    String name = AssetPaths.withExtension(AssetPaths.name(path), "");
    name = name.startsWith("_") ? name.substring(1) : name;
    name = name.equals("index") ? AssetPaths.name(AssetPaths.directory(path)) : name;
    while (open.size() > 1 && !requireNonNull(texts.get(open.getLast())).contains(name)) {
      open.removeLast();
    }
    depth.enter(path, open.isEmpty() ? "" : open.getLast());
    String text = sources.text(source);
    texts.put(path, text);
    if (text.contains("@use")
        || text.contains("@import")
        || text.contains("@forward")
        || text.contains("load-css")) {
      open.addLast(path);
    }
    return text;
  }
}

package dev.assetline.web.internal;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.Sass;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sass's rules for finding a stylesheet, applied to the assets and the libraries. */
final class SassImports implements Sass.Importer {
  private final Sources sources;
  private final ImportDepth depth = new ImportDepth();
  private final Map<String, String> texts = new HashMap<>();

  /** The files that may still be importing, the latest last. */
  private final Deque<String> open = new ArrayDeque<>();

  SassImports(Sources sources) {
    this.sources = sources;
  }

  @Override
  public @Nullable String at(String path, boolean fromImport) {
    // A library is always read from the disk, or Sass would take it for two.
    return Libraries.isLibraryPath(path) ? null : find(path, fromImport);
  }

  private @Nullable String find(String path, boolean fromImport) {
    for (List<String> rivals : candidates(path, fromImport)) {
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
    if (Conventions.isStyle(path)) {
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

  @Override
  public @Nullable String search(String url, String containing, boolean fromImport) {
    String path = AssetPaths.normalize(url);
    String found = path == null || path.isEmpty() ? null : at(path, fromImport);
    return found != null || inLibrary(url, fromImport) != null
        ? found
        : lastResort(bare(url), containing);
  }

  @Override
  public Path library(String url, boolean fromImport) {
    return sources.libraries().unpackStyles(requireNonNull(inLibrary(url, fromImport)));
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
    for (String field : List.of("sass", "style")) {
      String named =
          path.equals(Libraries.packageName(path))
              ? sources.libraries().fileInField(path, field)
              : null;
      if (named != null && Conventions.isStyle(named)) {
        return named;
      }
    }
    return find(Libraries.FOLDER + path, fromImport);
  }

  private String lastResort(String url, String containing) {
    String relative = AssetPaths.resolve(containing, url);
    List<String> all = new ArrayList<>();
    if (relative != null) {
      candidates(relative, false).forEach(all::addAll);
    }
    String lookalike = sources.lookalike(all);
    if (lookalike != null && Sources.differsOnlyInExtension(lookalike, all, url)) {
      return lookalike;
    }
    throw sources.missing(url, lookalike);
  }

  @Override
  public String read(String path) {
    // Sass does not say who imports a file. It loads depth first, so it is the latest that names
    // it.
    String name = AssetPaths.withExtension(AssetPaths.name(path), "");
    name = name.startsWith("_") ? name.substring(1) : name;
    name = name.equals("index") ? AssetPaths.name(AssetPaths.directory(path)) : name;
    while (open.size() > 1 && !requireNonNull(texts.get(open.getLast())).contains(name)) {
      open.removeLast();
    }
    depth.enter(path, open.isEmpty() ? "" : open.getLast());
    String text = sources.text(path);
    texts.put(path, text);
    if (text.contains("@use")
        || text.contains("@import")
        || text.contains("@forward")
        || text.contains("load-css")) {
      open.addLast(path);
    }
    return text;
  }

  /** The text of a line, from 1, of a file that Sass has read. */
  String line(String path, int line) {
    return texts.getOrDefault(path, "").lines().skip(line - 1L).findFirst().orElse("");
  }
}

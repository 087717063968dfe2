package dev.assetline.web.internal.bundler.imports;

import dev.assetline.web.internal.model.ImportDepth;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The imports that one build has followed. */
public final class ImportGraph {
  private final ImportDepth depth = new ImportDepth();
  private final Map<String, Set<String>> imports = new HashMap<>();
  private final Set<String> loaded = new TreeSet<>();
  private boolean unknown;

  /** Notes an {@code import()} that may name any file. */
  public void addUnknown() {
    unknown = true;
  }

  public boolean hasUnknownImport() {
    return unknown;
  }

  public void add(String path, String importer) {
    depth.enter(path, importer);
    imports.computeIfAbsent(importer, unused -> new HashSet<>()).add(path);
  }

  /** The files that import this one, directly or through others, the nearest first. */
  public List<String> importers(String path) {
    List<String> found = new ArrayList<>(List.of(path));
    for (int i = 0; i < found.size(); i++) {
      for (Map.Entry<String, Set<String>> importer : new TreeMap<>(imports).entrySet()) {
        if (importer.getValue().contains(found.get(i)) && !found.contains(importer.getKey())) {
          found.add(importer.getKey());
        }
      }
    }
    return found.subList(1, found.size());
  }

  /** The files whose code went into the build. */
  public Set<String> loaded() {
    return loaded;
  }

  /** The sorted files that an entry has taken in, but for those that esbuild has read by itself. */
  public List<String> reachedFrom(String entry) {
    Set<String> reached = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(entry));
    while (!pending.isEmpty()) {
      String next = pending.remove();
      if (reached.add(next)) {
        pending.addAll(imports.getOrDefault(next, Set.of()));
      }
    }
    return loaded.stream().filter(path -> reached.contains(path)).toList();
  }
}

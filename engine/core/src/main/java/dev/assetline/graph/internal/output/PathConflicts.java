package dev.assetline.graph.internal.output;

import dev.assetline.internal.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what stands where new files must go: a file for a folder, or a folder for a file. */
final class PathConflicts {
  private PathConflicts() {}

  /**
   * The files among {@code removable} that must go before the targets are written.
   *
   * @throws IOException if anything else is in the way
   */
  static Set<Path> find(List<Path> targets, Set<Path> removable) throws IOException {
    Set<Path> all = new HashSet<>(targets);
    Set<Path> folders = new HashSet<>();
    Set<Path> found = new HashSet<>();
    Map<String, Path> byFoldedName = new HashMap<>();
    for (Path file : removable) {
      byFoldedName.put(folded(file), file);
    }
    for (Path target : targets) {
      // Where letter case is ignored, deleting the old spelling later would take the new file.
      Path respelled = byFoldedName.isEmpty() ? null : byFoldedName.get(folded(target));
      if (respelled != null) {
        found.add(respelled);
      }
      if (target.toFile().isDirectory()) {
        try (Stream<Path> below = Files.walk(target)) {
          List<Path> files = below.filter(path -> !Files.isDirectory(path)).toList();
          if (files.isEmpty() || !removable.containsAll(files)) {
            throw new IOException("the folder " + target + " stands where a file must go");
          }
          found.addAll(files);
        }
      }
      for (Path up = target.getParent(); up != null && folders.add(up); up = up.getParent()) {
        if (removable.contains(up)) {
          found.add(up);
        } else if (all.contains(up) || up.toFile().isFile()) {
          throw new IOException("the file " + up + " stands where a folder must go");
        }
      }
    }
    return found;
  }

  private static String folded(Path file) {
    return Spelling.fold(file.toString());
  }
}

package dev.assetline.internal;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Names that differ only in letter case or in how accents are composed. The usual file systems of
 * macOS and Windows take such names for the same.
 */
public final class Spelling {
  private final Map<Path, Set<String>> listings = new HashMap<>();

  /** The same text for all such spellings of a path. */
  public static String fold(String path) {
    for (int i = 0; i < path.length(); i++) {
      if (path.charAt(i) > 127) {
        return Normalizer.normalize(path, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
      }
    }
    return path.toLowerCase(Locale.ROOT);
  }

  /** Whether something answers to another spelling of this file's name. */
  public static boolean isAmbiguous(Path file) {
    String name = String.valueOf(file.getFileName());
    String lower = name.toLowerCase(Locale.ROOT);
    List<String> others = new ArrayList<>(3);
    others.add(lower.equals(name) ? name.toUpperCase(Locale.ROOT) : lower);
    if (name.chars().anyMatch(c -> c > 127)) {
      others.add(Normalizer.normalize(name, Normalizer.Form.NFC));
      others.add(Normalizer.normalize(name, Normalizer.Form.NFD));
    }
    File folder = file.toFile().getParentFile();
    for (String other : others) {
      if (!other.equals(name) && new File(folder, other).exists()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a file that seems to exist is only the former spelling of one, somewhere below {@code
   * root}. An instance lists each folder once, so it serves one look at the disk.
   */
  public boolean isAlias(Path root, Path file) {
    for (Path step = file; !step.equals(root); step = requireNonNull(step.getParent())) {
      if (isAmbiguous(step)
          && !listings
              .computeIfAbsent(requireNonNull(step.getParent()), Spelling::list)
              .contains(String.valueOf(step.getFileName()))) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> list(Path folder) {
    return Set.copyOf(List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0])));
  }
}

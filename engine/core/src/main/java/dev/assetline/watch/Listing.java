package dev.assetline.watch;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the names in folders that may change or vanish meanwhile. */
final class Listing {
  private Listing() {}

  /** The names in a folder; none if it is no longer a folder. */
  static List<Path> of(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    // Opening a pipe that has taken the folder's place would block; "pipe/." fails instead.
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder.resolve("."))) {
      for (Path entry : stream) {
        entries.add(entry.getFileName());
      }
    } catch (NoSuchFileException | NotDirectoryException e) {
      return List.of();
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return entries;
  }

  /**
   * Whether a stat of the path would find an entry that is spelled in another letter case, as it
   * does after such a rename on a file system that ignores case.
   */
  static boolean isMisspelled(Path folder, Path name) {
    String text = name.toString();
    String upper = text.toUpperCase(Locale.ROOT);
    String other = upper.equals(text) ? text.toLowerCase(Locale.ROOT) : upper;
    try {
      return !other.equals(text)
          && Files.exists(folder.resolve(other), LinkOption.NOFOLLOW_LINKS)
          && of(folder).stream().noneMatch(entry -> entry.toString().equals(text));
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }
}

package dev.assetline.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** Folders that appear whole or not at all. */
public final class Folders {
  private Folders() {}

  /** Fills a folder. */
  public interface Filler {
    void fill(Path folder) throws IOException;
  }

  /** Creates or replaces a folder. The caller holds a lock on it. */
  public static void createWhole(Path folder, Filler filler) throws IOException {
    Path partial = folder.resolveSibling(WholeFile.temporaryName("" + folder.getFileName()));
    delete(partial);
    Files.createDirectories(partial);
    try {
      filler.fill(partial);
    } catch (IOException | RuntimeException e) {
      delete(partial);
      throw e;
    }
    delete(folder);
    HeldFiles.move(partial, folder);
  }

  /** Creates a folder that only its owner can enter, or makes one so. */
  public static void createPrivate(Path folder) throws IOException {
    if (!folder.toFile().isDirectory()) {
      Files.createDirectories(folder);
    }
    // On Windows, a user's folders are private already.
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
  }

  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          HeldFiles.delete(path);
        }
      }
    }
  }

  /** The file for an archive's entry, which must lie below the folder. */
  public static Path entry(Path folder, String name) throws IOException {
    Path file = folder.resolve(name).normalize();
    if (!file.startsWith(folder) || file.equals(folder)) {
      throw new IOException("the entry " + name + " leads out of its folder");
    }
    return file;
  }

  /** The path with its links resolved, as far as it exists. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      Path parent = path.getParent();
      return parent == null ? path : real(parent).resolve(path.getFileName());
    }
  }
}

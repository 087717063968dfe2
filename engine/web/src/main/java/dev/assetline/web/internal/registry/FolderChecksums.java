package dev.assetline.web.internal.registry;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Folders;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * A list of an unpacked folder's files with their sizes and checksums, which shows when one has
 * been changed or deleted. The list's own time says when all were last found right, so only files
 * that have been touched since then are read.
 */
public final class FolderChecksums {
  public static final String NAME = ".assetline-seal";
  private static final String END = "end";

  /** A new hard link, or a restore from a CI's cache, touches a file and leaves it right. */
  private enum Finding {
    UNTOUCHED,
    TOUCHED,
    DAMAGED
  }

  private FolderChecksums() {}

  /** Creates or replaces a folder, with its seal. The caller holds a lock on it. */
  public static void create(Path folder, Folders.Filler filler) throws IOException {
    Folders.createWhole(
        folder,
        partial -> {
          filler.fill(partial);
          // It may be a hard link to the seal of another folder.
          Files.deleteIfExists(partial.resolve(NAME));
          StringBuilder list = new StringBuilder();
          try (Stream<Path> files = Files.walk(partial)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
              list.append(AssetPaths.below(partial, file)).append('\0');
              list.append(Files.size(file)).append('\0').append(checksum(file)).append('\0');
            }
          }
          Files.writeString(partial.resolve(NAME), list.append(END));
        });
  }

  /** False also if there is no such folder. */
  public static boolean isIntact(Path folder) {
    File seal = new File(folder.toFile(), NAME);
    long start = System.currentTimeMillis();
    Instant checked = Instant.ofEpochMilli(Math.min(seal.lastModified(), start));
    String[] list = read(seal);
    if (list.length % 3 != 1 || !list[list.length - 1].equals(END)) {
      return false;
    }
    // An icon set has 30,000 files.
    IntStream files = IntStream.range(0, list.length / 3);
    Finding worst =
        (list.length > 3000 ? files.parallel() : files)
            .mapToObj(i -> check(folder, list[3 * i], list[3 * i + 1], list[3 * i + 2], checked))
            .max(Comparator.naturalOrder())
            .orElse(Finding.UNTOUCHED);
    if (worst == Finding.TOUCHED) {
      seal.setLastModified(start);
    }
    return worst != Finding.DAMAGED;
  }

  private static Finding check(Path folder, String path, String size, String sum, Instant checked) {
    try {
      Path file = folder.resolve(path);
      FileStamp stamp = FileStamp.of(file);
      if (stamp == null || stamp.size() != Long.parseLong(size)) {
        return Finding.DAMAGED;
      }
      if (stamp.isUnchangedSince(checked)) {
        return Finding.UNTOUCHED;
      }
      return checksum(file) == Long.parseLong(sum) ? Finding.TOUCHED : Finding.DAMAGED;
    } catch (IOException | IllegalArgumentException e) {
      return Finding.DAMAGED;
    }
  }

  /** Whether a folder was sealed with files below this path. */
  static boolean covers(Path folder, String path) {
    return Stream.of(read(new File(folder.toFile(), NAME)))
        .anyMatch(file -> file.startsWith(path + "/"));
  }

  private static String[] read(File seal) {
    try {
      return seal.isFile() ? Files.readString(seal.toPath()).split("\0", -1) : new String[0];
    } catch (IOException damaged) {
      return new String[0];
    }
  }

  private static long checksum(Path file) throws IOException {
    try (CheckedInputStream in =
        new CheckedInputStream(new FileInputStream(file.toFile()), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue();
    }
  }
}

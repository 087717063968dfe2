package dev.assetline.watch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of one stat, with times in nanoseconds since the epoch.
 *
 * @param changed the ctime, which no program can set back; 0 where the system has none
 * @param identity the inode, or else the creation time
 */
record Stamp(Attributes.Type type, long size, long modified, long changed, long identity) {
  private static final long SECOND = 1_000_000_000;

  /** Kernels advance file times every 1 to 16 ms. */
  private static final long FINE_TICK = 20_000_000;

  /** Reads the path itself, never a link's target. Null if nothing is there. */
  static @Nullable Stamp read(Path path) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
        return unix ? readUnix(path) : readBasic(path);
      } catch (NoSuchFileException e) {
        return null;
      } catch (FileSystemException e) {
        // "Not a directory" has no class of its own, and may be over by the time that we ask.
        Path parent = path.getParent();
        if (parent != null && !Files.isDirectory(parent)) {
          return null;
        }
        if (attempt == 3) {
          throw e;
        }
      }
    }
  }

  private static Stamp readUnix(Path path) throws IOException {
    Map<String, Object> values =
        Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino", NOFOLLOW_LINKS);
    Attributes.Type type =
        switch ((int) requireNonNull(values.get("mode")) & 0xF000) {
          case 0x8000 -> Attributes.Type.FILE;
          case 0x4000 -> Attributes.Type.FOLDER;
          case 0xA000 -> Attributes.Type.LINK;
          default -> Attributes.Type.OTHER;
        };
    return new Stamp(
        type,
        (long) requireNonNull(values.get("size")),
        ((FileTime) requireNonNull(values.get("lastModifiedTime"))).to(NANOSECONDS),
        ((FileTime) requireNonNull(values.get("ctime"))).to(NANOSECONDS),
        (long) requireNonNull(values.get("ino")));
  }

  private static Stamp readBasic(Path path) throws IOException {
    BasicFileAttributes seen =
        Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    Attributes.Type type = Attributes.Type.OTHER;
    if (seen.isSymbolicLink()) {
      type = Attributes.Type.LINK;
    } else if (seen.isDirectory()) {
      type = Attributes.Type.FOLDER;
    } else if (seen.isRegularFile()) {
      type = Attributes.Type.FILE;
    }
    long modified = seen.lastModifiedTime().to(NANOSECONDS);
    return new Stamp(type, seen.size(), modified, 0, seen.creationTime().to(NANOSECONDS));
  }

  boolean isFolder() {
    return type == Attributes.Type.FOLDER;
  }

  boolean isFile() {
    return type == Attributes.Type.FILE;
  }

  /** For how many more nanoseconds a write could leave this stamp as it is. */
  long freshFor() {
    long written = changed != 0 ? changed : modified;
    // Whole seconds betray a coarse file system, and FAT counts in twos.
    long tick = written % SECOND == 0 ? 2 * SECOND : FINE_TICK;
    long age = System.currentTimeMillis() * 1_000_000 - written;
    return isFile() && age > -tick && age < tick ? tick - age : 0;
  }

  /** Compares field by field, since the first call of a record's equals delays a batch by far. */
  boolean matches(@Nullable Stamp other) {
    return other != null
        && type == other.type
        && identity == other.identity
        && (isFolder()
            || (size == other.size && modified == other.modified && changed == other.changed));
  }

  Attributes attributes() {
    return new Attributes(type, isFolder() ? 0 : size, Instant.ofEpochSecond(0, modified));
  }
}

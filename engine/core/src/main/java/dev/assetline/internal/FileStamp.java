package dev.assetline.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The result of one stat, with times in nanoseconds since the epoch.
 *
 * @param changed the ctime, which no program can set back; 0 where the system has none
 * @param identity the inode, or else the creation time
 * @param executable whether it is a file that its owner may run
 */
public record FileStamp(
    Type type, long size, long modified, long changed, long identity, boolean executable) {
  private static final long SECOND = 1_000_000_000;

  /** Kernels advance file times every 1 to 16 ms. */
  public static final long FINE_TICK = 20_000_000;

  /** What is at a path. */
  public enum Type {
    FILE,
    FOLDER,
    LINK,
    OTHER
  }

  /** Follows links. Null if nothing is there. */
  public static @Nullable FileStamp of(Path path) throws IOException {
    return read(path);
  }

  /** Reads the path itself, never a link's target. Null if nothing is there. */
  public static @Nullable FileStamp ofEntry(Path path) throws IOException {
    return read(path, LinkOption.NOFOLLOW_LINKS);
  }

  private static @Nullable FileStamp read(Path path, LinkOption... options) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
        return unix ? readUnix(path, options) : readBasic(path, options);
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

  private static FileStamp readUnix(Path path, LinkOption... options) throws IOException {
    Map<String, Object> values =
        Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino", options);
    int mode = (int) requireNonNull(values.get("mode"));
    Type type =
        switch (mode & 0xF000) {
          case 0x8000 -> Type.FILE;
          case 0x4000 -> Type.FOLDER;
          case 0xA000 -> Type.LINK;
          default -> Type.OTHER;
        };
    return new FileStamp(
        type,
        (long) requireNonNull(values.get("size")),
        ((FileTime) requireNonNull(values.get("lastModifiedTime"))).to(TimeUnit.NANOSECONDS),
        ((FileTime) requireNonNull(values.get("ctime"))).to(TimeUnit.NANOSECONDS),
        (long) requireNonNull(values.get("ino")),
        type == Type.FILE && (mode & 0x40) != 0);
  }

  private static FileStamp readBasic(Path path, LinkOption... options) throws IOException {
    BasicFileAttributes seen = Files.readAttributes(path, BasicFileAttributes.class, options);
    Type type = Type.OTHER;
    if (seen.isSymbolicLink()) {
      type = Type.LINK;
    } else if (seen.isDirectory()) {
      type = Type.FOLDER;
    } else if (seen.isRegularFile()) {
      type = Type.FILE;
    }
    return new FileStamp(
        type,
        seen.size(),
        seen.lastModifiedTime().to(TimeUnit.NANOSECONDS),
        0,
        seen.creationTime().to(TimeUnit.NANOSECONDS),
        false);
  }

  /** Whether a file has further names. */
  public static boolean isHardLinked(Path file) {
    try {
      return (int) Files.getAttribute(file, "unix:nlink") > 1;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException goneOrNoUnix) {
      return false;
    }
  }

  public boolean isFolder() {
    return type == Type.FOLDER;
  }

  public boolean isFile() {
    return type == Type.FILE;
  }

  public Instant lastModified() {
    return Instant.ofEpochSecond(0, modified);
  }

  /** For how many more nanoseconds a write could leave this stamp as it is. */
  public long freshFor() {
    long written = changed != 0 ? changed : modified;
    // Whole seconds betray a coarse file system, and FAT counts in twos.
    long tick = written % SECOND == 0 ? 2 * SECOND : FINE_TICK;
    long age = System.currentTimeMillis() * 1_000_000 - written;
    return isFile() && age > -tick && age < tick ? tick - age : 0;
  }

  /** Whether every write from now on changes the stamp, even one that sets the time back. */
  public boolean isSettled() {
    return changed != 0 && freshFor() == 0;
  }

  /** Whether the file was surely not written since then, even by one who set its time back. */
  public boolean isOlderThan(Instant time) {
    return isPrecise() && changed + FINE_TICK < time.toEpochMilli() * 1_000_000;
  }

  /** The same as far as this file system can tell, also for a folder. */
  public boolean isUnchangedSince(Instant time) {
    long written = changed != 0 ? changed : modified;
    long tick = written % SECOND == 0 ? 2 * SECOND : FINE_TICK;
    // A time in the future is not one of a write that has just happened.
    return written + tick < time.toEpochMilli() * 1_000_000
        || written - tick > System.currentTimeMillis() * 1_000_000;
  }

  /** Whether the file system has a ctime, and one finer than a second. */
  public boolean isPrecise() {
    return changed % SECOND != 0;
  }

  /** Compares field by field, since the first call of a record's equals is slow. */
  public boolean matches(@Nullable FileStamp other) {
    return other != null
        && type == other.type
        && identity == other.identity
        && (isFolder()
            || (size == other.size && modified == other.modified && changed == other.changed));
  }

  /** Text without spaces that differs whenever a file's stamp does. */
  public String encode() {
    return size + "," + modified + "," + changed + "," + identity + (executable ? ",x" : "");
  }

  /** Reads that much back from {@link #encode}. */
  public static boolean isExecutable(String encoded) {
    return encoded.endsWith(",x");
  }
}

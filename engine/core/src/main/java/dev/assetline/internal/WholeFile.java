package dev.assetline.internal;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all, through a temporary file and an atomic rename. */
public final class WholeFile {
  private static final String PREFIX = ".assetline-";
  private static final String SUFFIX = ".tmp";
  // The JDK copies each write into a native buffer of the same size, and keeps that buffer.
  private static final int LARGEST_WRITE = 256 * 1024;

  private WholeFile() {}

  /** The content of a file. */
  @FunctionalInterface
  public interface Body {
    /** Called once. Leaves the channel open. */
    void writeTo(FileChannel out) throws IOException;
  }

  /** Like {@link #write(Path, Path, boolean, Body)}, for content that is in memory. */
  public static void write(Path target, Path tempFolder, boolean durable, byte[] bytes)
      throws IOException {
    write(
        target,
        tempFolder,
        durable,
        out -> {
          for (int at = 0; at < bytes.length; ) {
            at += out.write(ByteBuffer.wrap(bytes, at, Math.min(LARGEST_WRITE, bytes.length - at)));
          }
        });
  }

  /** Like {@link #write(Path, Path, boolean, Body)}, for the rest of a stream, which stays open. */
  public static void write(Path target, Path tempFolder, boolean durable, InputStream in)
      throws IOException {
    write(target, tempFolder, durable, out -> in.transferTo(Channels.newOutputStream(out)));
  }

  /**
   * Creates or replaces {@code target}, and the folders above it. On failure the target stays as it
   * was, and no temporary file remains.
   *
   * @param tempFolder where the file grows; from another file system it is copied beside the target
   *     before the rename
   * @param durable whether the file and its name must be on the disk before this returns
   */
  public static void write(Path target, Path tempFolder, boolean durable, Body body)
      throws IOException {
    Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
    createFolders(tempFolder, durable);
    Path temp = createTemporary(tempFolder);
    try {
      try (FileChannel out = FileChannel.open(temp, WRITE)) {
        body.writeTo(out);
        if (durable) {
          out.force(true);
        }
      }
      createFolders(folder, durable);
      move(temp, target, durable);
    } catch (IOException | RuntimeException | Error failure) {
      try {
        Files.deleteIfExists(temp);
      } catch (IOException e) {
        failure.addSuppressed(e);
      }
      throw failure;
    }
    if (durable) {
      syncFolder(folder);
    }
  }

  /** Puts a finished file in the target's place in one step, also from another file system. */
  public static void move(Path finished, Path target, boolean durable) throws IOException {
    try {
      HeldFiles.move(finished, target);
    } catch (AtomicMoveNotSupportedException otherFileSystem) {
      Path folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
      if (folder.equals(finished.toAbsolutePath().getParent())) {
        throw otherFileSystem;
      }
      FileStamp stamp = FileStamp.of(finished);
      write(target, folder, durable, out -> copy(finished, out));
      if (stamp != null && stamp.executable()) {
        target.toFile().setExecutable(true, false);
      }
      Files.delete(finished);
    }
  }

  /** Whether a file of this name is what a killed writer left behind, or a live one is writing. */
  public static boolean isTemporary(String fileName) {
    return fileName.startsWith(PREFIX) && fileName.endsWith(SUFFIX);
  }

  /** A name, made from {@code id}, that {@link #isTemporary} recognises. */
  public static String temporaryName(String id) {
    return PREFIX + id + SUFFIX;
  }

  /** Creates an empty temporary file; unlike the JDK's, it has the permissions of any new file. */
  public static Path createTemporary(Path folder) throws IOException {
    while (true) {
      String id = Long.toHexString(ThreadLocalRandom.current().nextLong());
      Path temp = folder.resolve(temporaryName(id));
      try {
        FileChannel.open(temp, CREATE_NEW, WRITE).close();
        return temp;
      } catch (FileAlreadyExistsException taken) {
        // Another process drew the same number.
      }
    }
  }

  /** Creates a folder and those above it; if {@code durable}, they survive a power cut. */
  public static void createFolders(Path folder, boolean durable) throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    Path parent = folder.toAbsolutePath().getParent();
    if (parent != null) {
      createFolders(parent, durable);
    }
    Files.createDirectories(folder);
    if (durable && parent != null) {
      syncFolder(parent);
    }
  }

  /** Puts the names in a folder on the disk, where the platform has a way to. */
  public static void syncFolder(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder, READ)) {
      channel.force(true);
    } catch (AccessDeniedException ignored) {
      // Windows cannot open a folder.
    }
  }

  /** Appends a file to a channel without passing it through the heap. */
  public static void copy(Path source, FileChannel out) throws IOException {
    try (FileChannel in = FileChannel.open(source, READ)) {
      long size = in.size();
      for (long at = 0; at < size; ) {
        long copied = in.transferTo(at, size - at, out);
        if (copied == 0 && in.size() < size) {
          throw new IOException(source + " shrank while it was being copied. Try again.");
        }
        at += copied;
      }
    }
  }
}

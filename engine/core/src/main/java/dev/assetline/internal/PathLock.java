package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A lock named by a path, exclusive across threads, class loaders and processes. It is not
 * reentrant, and belongs to no thread.
 *
 * <p>A held lock is two files, and {@link #close} deletes both. The lock file carries the operating
 * system's lock, which POSIX drops when the process closes any channel to that file; so a JVM that
 * holds it must not open it again, and nor must the callers of this class. The note beside it, with
 * {@link #NOTE_SUFFIX} added to the name, may be opened freely. It says who the holder is, and the
 * holder locks it too: that leaves a mark in the JDK's own table of locks, which every class loader
 * sees.
 */
public final class PathLock implements AutoCloseable {
  /** What the name of the note adds to the name of the lock file. */
  public static final String NOTE_SUFFIX = ".holder";

  // Contenders lock one byte and onlookers test another, so looking never makes a contender fail.
  private static final long CONTESTED_BYTE = 0;
  private static final long OCCUPIED_BYTE = 1;
  // Past the note's text, since Windows lets nobody write a locked range.
  private static final long MARK_BYTE = Integer.MAX_VALUE;
  private static final long LONGEST_PAUSE_MILLIS = 16;
  private static final int MOST_MISSES = 1000;

  private final Path file;
  private final Object monitor;
  private final List<FileChannel> channels = new ArrayList<>(3);
  private @Nullable FileLock occupied;
  private @Nullable Object fileIdentity;
  private @Nullable Object noteIdentity;

  private PathLock(Path lockFile) {
    file = lockFile.toAbsolutePath();
    monitor = monitorOf(file);
  }

  /**
   * Takes the lock, waiting for as long as it takes, and creates the folders above it.
   *
   * @param purpose a few words that others are shown, such as {@code mvn package}
   * @param waitingFor told once who holds the lock, and only if there is a wait
   * @throws InterruptedIOException if interrupted while waiting; the thread stays interrupted
   */
  public static PathLock acquire(Path lockFile, String purpose, Consumer<String> waitingFor)
      throws IOException {
    PathLock lock = new PathLock(lockFile);
    boolean told = false;
    // Polls: a blocking lock makes the kernel report deadlocks between unrelated threads.
    for (long pause = 1; !lock.take(purpose); pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      Optional<String> holder = told ? Optional.empty() : holder(lockFile);
      if (holder.isPresent()) {
        told = true;
        waitingFor.accept(holder.get());
      }
      lock.pause(pause);
    }
    return lock;
  }

  /** Takes the lock if it is free. */
  public static Optional<PathLock> tryAcquire(Path lockFile, String purpose) throws IOException {
    PathLock lock = new PathLock(lockFile);
    return lock.take(purpose) ? Optional.of(lock) : Optional.empty();
  }

  /**
   * Describes the live holder, like {@code process 1234 (mvn package)}, and changes nothing. Empty
   * if the lock is free or its files cannot be read.
   */
  public static Optional<String> holder(Path lockFile) {
    synchronized (monitorOf(lockFile)) {
      try {
        if (isHeldInThisJvm(lockFile)) {
          return Optional.of(readNote(lockFile));
        }
        try (FileChannel channel = FileChannel.open(lockFile, READ)) {
          if (!isOccupied(channel)) {
            return Optional.empty();
          }
          String note = readNote(lockFile);
          // Asked again, since the note may be that of a successor who is still writing it.
          return isOccupied(channel) ? Optional.of(note) : Optional.empty();
        }
      } catch (IOException | OverlappingFileLockException unreadable) {
        return Optional.empty();
      }
    }
  }

  /** False once this lock is closed, or someone has deleted or replaced one of its files. */
  public boolean isIntact() {
    synchronized (monitor) {
      try {
        return occupied != null
            && identityOf(file).equals(fileIdentity)
            && identityOf(noteOf(file)).equals(noteIdentity);
      } catch (IOException gone) {
        return false;
      }
    }
  }

  /** Releases the lock and deletes its files, unless they have become someone else's. */
  @Override
  public void close() {
    synchronized (monitor) {
      try {
        if (occupied != null && isIntact()) {
          occupied.release();
          Files.delete(noteOf(file));
          Files.delete(file);
        }
      } catch (IOException ignored) {
        // Files that stay behind lock nothing, and the next holder deletes them.
      } finally {
        closeChannels();
        monitor.notifyAll();
      }
    }
  }

  private boolean take(String purpose) throws IOException {
    synchronized (monitor) {
      int misses = 0;
      while (!isHeldInThisJvm(file)) {
        try {
          Path folder = file.getParent();
          if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
          }
          FileChannel channel = keep(create(file, CREATE, WRITE));
          fileIdentity = identityOf(file);
          if (channel.tryLock(CONTESTED_BYTE, 1, false) == null) {
            return false;
          }
          // The last holder may have deleted the file between our opening and our locking it.
          if (isLockedInThisJvm(keep(FileChannel.open(file, READ)), CONTESTED_BYTE)) {
            writeNote(purpose);
            occupied = channel.tryLock(OCCUPIED_BYTE, 1, false);
            if (occupied != null) {
              return true;
            }
            Thread.onSpinWait(); // An onlooker has the byte for an instant.
          }
        } catch (NoSuchFileException deletedMeanwhile) {
          if (++misses == MOST_MISSES) {
            throw deletedMeanwhile; // No race, then, but something like a link to nowhere.
          }
        } catch (OverlappingFileLockException noteWasDeleted) {
          return false;
        } finally {
          if (occupied == null) {
            closeChannels();
          }
        }
      }
      return false;
    }
  }

  private void writeNote(String purpose) throws IOException {
    FileChannel note = keep(create(noteOf(file), CREATE, READ, WRITE, TRUNCATE_EXISTING));
    noteIdentity = identityOf(noteOf(file));
    String text = "process " + ProcessHandle.current().pid() + " (" + purpose + ")";
    ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
    try {
      while (bytes.hasRemaining()) {
        note.write(bytes);
      }
    } catch (ClosedChannelException interrupted) {
      throw interrupted;
    } catch (IOException diskFull) {
      // The text is only a courtesy, and the holder may be about to make room.
    }
    // Shared, so other processes never contend for it; within one JVM even shared locks overlap.
    note.lock(MARK_BYTE, 1, true);
  }

  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private void pause(long millis) throws InterruptedIOException {
    synchronized (monitor) {
      try {
        monitor.wait(millis);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("Interrupted while waiting for the lock " + file);
      }
    }
  }

  /** Windows denies a name whose file is deleted, for as long as someone still has that open. */
  private static FileChannel create(Path path, StandardOpenOption... options) throws IOException {
    return File.separatorChar == '/'
        ? FileChannel.open(path, options)
        : HeldFiles.patiently(path, () -> FileChannel.open(path, options));
  }

  private FileChannel keep(FileChannel channel) {
    channels.add(channel);
    return channel;
  }

  private void closeChannels() {
    for (FileChannel channel : channels) {
      try {
        channel.close();
      } catch (IOException ignored) {
        // The descriptor, and the lock with it, is gone even when closing reports an error.
      }
    }
    channels.clear();
    occupied = null;
  }

  private static boolean isHeldInThisJvm(Path file) throws IOException {
    if (!Files.exists(noteOf(file))) {
      return false;
    }
    try (FileChannel note = FileChannel.open(noteOf(file), READ)) {
      return isLockedInThisJvm(note, MARK_BYTE);
    } catch (NoSuchFileException | AccessDeniedException releasedOrNotOurs) {
      return false;
    }
  }

  /** Also the one exact way to learn that two channels lead to the same file. */
  private static boolean isLockedInThisJvm(FileChannel channel, long position) throws IOException {
    try (FileLock unused = channel.tryLock(position, 1, true)) {
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    }
  }

  private static boolean isOccupied(FileChannel channel) throws IOException {
    try (FileLock probe = channel.tryLock(OCCUPIED_BYTE, 1, true)) {
      return probe == null;
    }
  }

  private static String readNote(Path file) {
    try {
      String note = new String(Files.readAllBytes(noteOf(file)), UTF_8);
      return note.isEmpty() ? "another process" : note;
    } catch (IOException e) {
      return "another process";
    }
  }

  private static Object identityOf(Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    return attributes.fileKey() != null ? attributes.fileKey() : attributes.creationTime();
  }

  private static Path noteOf(Path file) {
    return file.resolveSibling(file.getFileName() + NOTE_SUFFIX);
  }

  /**
   * An interned string is the same object in every class loader. The folder is left out because it
   * has many spellings; namesakes then share a monitor, but nobody waits while holding it.
   */
  private static Object monitorOf(Path file) {
    return ("dev.assetline.lock:" + file.getFileName()).toLowerCase(Locale.ROOT).intern();
  }
}

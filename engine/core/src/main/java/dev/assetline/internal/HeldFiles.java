package dev.assetline.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Changes to files that another program may hold for a moment. On Windows, a file cannot be
 * replaced or deleted while the application or a virus scanner has it open.
 */
public final class HeldFiles {
  private static final long PATIENCE_MILLIS = 3000;
  private static final long LONGEST_PAUSE_MILLIS = 100;

  private HeldFiles() {}

  /** A change to the disk that may be tried again. */
  public interface Attempt<T> {
    T run() throws IOException;
  }

  /** Renames in one step. */
  public static void move(Path source, Path target) throws IOException {
    patiently(target, () -> Files.move(source, target, StandardCopyOption.ATOMIC_MOVE));
  }

  /** Whether there was something to delete. */
  public static boolean delete(Path file) throws IOException {
    return patiently(file, () -> Files.deleteIfExists(file));
  }

  /** Tries for a few seconds. An interrupt ends that with the last failure, and is kept. */
  public static <T> T patiently(Path target, Attempt<T> attempt) throws IOException {
    long deadline = System.nanoTime() + PATIENCE_MILLIS * 1_000_000;
    for (long pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      try {
        return attempt.run();
      } catch (FileSystemException e) {
        if (!mayPass(e, target) || System.nanoTime() - deadline > 0 || !sleep(pause)) {
          throw e;
        }
      }
    }
  }

  /** The JDK has no class for "in use", so this rules out what surely is something else. */
  private static boolean mayPass(FileSystemException failure, Path target) {
    return failure instanceof AccessDeniedException
        || (failure.getClass() == FileSystemException.class && !Files.isDirectory(target));
  }

  private static boolean sleep(long millis) {
    try {
      Thread.sleep(millis);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}

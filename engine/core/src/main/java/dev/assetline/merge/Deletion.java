package dev.assetline.merge;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;

/** Deletes the store's own files. */
final class Deletion {
  private static final int FILES_PER_HELPER = 64;
  private static final int MOST_HELPERS = 7;

  private Deletion() {}

  /**
   * Deletes files 1 to {@code count}, several at a time if they are many. Each deletion can wait
   * for the disk, and thousands in a row take as long as the merge itself.
   */
  static void ofNumbered(int count, LongFunction<Path> file, Runnable afterEach)
      throws IOException {
    AtomicLong taken = new AtomicLong();
    AtomicReference<IOException> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            for (long number; (number = taken.incrementAndGet()) <= count; ) {
              Files.deleteIfExists(file.apply(number));
              afterEach.run();
            }
          } catch (IOException e) {
            failure.set(e);
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    try {
      while (helpers.size() < Math.min(MOST_HELPERS, count / FILES_PER_HELPER)) {
        helpers.add(CompletableFuture.runAsync(work, task -> new Thread(task, "chunks").start()));
      }
      work.run();
    } finally {
      // Not interruptible: no helper may outlive the caller's lock.
      helpers.forEach(CompletableFuture::join);
    }
    IOException failed = failure.get();
    if (failed != null) {
      throw failed;
    }
  }

  /** Deletes a file, or a folder with all in it, if it exists. Follows no link. */
  static void ofTree(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (String child : StagingFolder.list(path)) {
        ofTree(path.resolve(child));
      }
    }
    Files.deleteIfExists(path);
  }
}

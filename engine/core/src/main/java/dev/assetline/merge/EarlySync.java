package dev.assetline.merge;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Sends a growing file to the disk while it is still being written, so the last sync is short. */
final class EarlySync implements AutoCloseable {
  /** Each sync has a fixed cost, and a small file is done before this is over. */
  private static final long PAUSE_NANOS = 30_000_000;

  private final FileChannel file;
  private CompletableFuture<?> running = CompletableFuture.completedFuture(true);
  private long started = System.nanoTime();
  private volatile @Nullable IOException failure;

  EarlySync(FileChannel file) {
    this.file = file;
  }

  /** Starts a sync, unless one is running or has just started. */
  void nudge() {
    if (running.isDone() && System.nanoTime() - started > PAUSE_NANOS) {
      started = System.nanoTime();
      running = CompletableFuture.runAsync(this::sync, task -> new Thread(task, "chunks").start());
    }
  }

  private void sync() {
    try {
      file.force(false);
    } catch (IOException e) {
      failure = e;
    }
  }

  /** The system reports a lost write only once, so a failure here must fail the merge. */
  @Override
  public void close() throws IOException {
    running.join();
    IOException failed = failure;
    if (failed != null) {
      throw failed;
    }
  }
}

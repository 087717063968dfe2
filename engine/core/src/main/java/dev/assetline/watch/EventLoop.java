package dev.assetline.watch;

import io.methvin.watcher.DirectoryWatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Runs directory-watcher's loop on a thread of ours, and stops it without losing its watches. */
final class EventLoop {
  private final DirectoryWatcher library;
  private final Hints hints;
  private @Nullable Runnable prepared;
  private @Nullable Thread thread;
  private volatile boolean stopping;

  EventLoop(DirectoryWatcher library, Hints hints) {
    this.library = library;
    this.hints = hints;
  }

  /** Stops the loop and has the library register its paths. Events wait in the watch service. */
  void pause() throws IOException {
    if (prepared != null) {
      return;
    }
    stop();
    CompletableFuture<Void> outcome = library.watchAsync(loop -> prepared = loop);
    try {
      outcome.getNow(null);
    } catch (CompletionException e) {
      throw e.getCause() instanceof UncheckedIOException unchecked
          ? unchecked.getCause()
          : new IOException(e.getCause());
    }
  }

  void resume() {
    Runnable loop = prepared;
    if (loop == null) {
      return;
    }
    prepared = null;
    stopping = false;
    Runnable guarded =
        () -> {
          loop.run();
          if (!stopping) {
            hints.markLost();
          }
        };
    thread = new Thread(guarded, "assetline-watch-events");
    thread.setDaemon(true);
    thread.start();
  }

  boolean isCurrentThread() {
    return Thread.currentThread().equals(thread);
  }

  void close() {
    stop();
    try {
      library.close();
    } catch (IOException e) {
      Dispatcher.log(e);
    }
  }

  private void stop() {
    if (thread != null) {
      stopping = true;
      thread.interrupt();
      Dispatcher.join(thread);
      thread = null;
    }
  }
}

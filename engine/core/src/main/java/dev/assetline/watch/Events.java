package dev.assetline.watch;

import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryChangeListener;
import io.methvin.watcher.DirectoryWatcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.slf4j.helpers.NOPLogger;

/** Native events, passed on as hints. One thread at a time calls these methods. */
interface Events {
  /** Opens a stream of events. */
  interface Source {
    Events open(Hints hints) throws IOException;
  }

  /** Makes sure that changes to the entries of a real folder are heard from now on. */
  void watch(Path folder) throws IOException;

  /** As {@link #watch}, for a folder above a root, where watching it alone is possible. */
  void watchOnTheWay(Path folder) throws IOException;

  /** Ends a series of calls to watch, during which events may have been held back. */
  void resume();

  void close();

  static Events open(Hints hints) throws IOException {
    String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    boolean wholeTrees = system.contains("mac") || system.startsWith("windows");
    return wholeTrees ? new TreeEvents(hints, system.contains("mac")) : new FolderEvents(hints);
  }

  /** Sets up directory-watcher to name paths and do nothing else. */
  static DirectoryWatcher.Builder library(Path path, Hints hints, boolean wholeTree) {
    DirectoryChangeListener listener =
        new DirectoryChangeListener() {
          @Override
          public void onEvent(DirectoryChangeEvent event) {
            switch (event.eventType()) {
              case OVERFLOW -> hints.markLost();
              case CREATE, DELETE -> hints.add(event.path());
              case MODIFY -> {
                // Whole-tree systems send this for a folder whenever an entry changes.
                if (!wholeTree || !event.isDirectory()) {
                  hints.add(event.path());
                }
              }
            }
          }

          /** An overflow arrives here, as a NullPointerException. */
          @Override
          public void onException(Exception e) {
            hints.markLost();
          }

          /** Answering false would close the watch service, which a pause must keep. */
          @Override
          public boolean isWatching() {
            if (Thread.currentThread().isInterrupted()) {
              throw new CancellationException();
            }
            return true;
          }
        };
    return DirectoryWatcher.builder()
        .path(path)
        .fileHashing(false)
        .logger(NOPLogger.NOP_LOGGER)
        .listener(listener);
  }
}

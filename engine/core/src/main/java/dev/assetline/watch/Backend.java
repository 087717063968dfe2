package dev.assetline.watch;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Native events for as long as they can be had, and the decision to poll when they cannot. */
final class Backend {
  /** Keeps a small tree from being renewed often. */
  private static final int SPARE_WATCHES = 1000;

  private final Events.Source source;
  private final Hints hints;
  private final Problems problems;
  private @Nullable Events events;
  private boolean polling;
  private long registrations;
  private long allowance = SPARE_WATCHES;
  private volatile boolean stopping;

  Backend(boolean polling, Events.Source source, Hints hints, Problems problems) {
    this.polling = polling;
    this.source = source;
    this.hints = hints;
    this.problems = problems;
  }

  boolean isPolling() {
    return polling;
  }

  void watch(Path folder) {
    register(folder, false);
  }

  void watchOnTheWay(Path folder) {
    register(folder, true);
  }

  private void register(Path folder, boolean onTheWay) {
    if (polling || stopping) {
      return;
    }
    try {
      if (events == null) {
        events = source.open(hints);
      }
      registrations++;
      if (onTheWay) {
        events.watchOnTheWay(folder);
      } else {
        events.watch(folder);
      }
    } catch (FileSystemException ignored) {
      // This folder alone is gone or unreadable, which the look that follows finds out too.
    } catch (IOException e) {
      polling = true;
      release();
      problems.add(
          new IOException(
              "Cannot watch "
                  + folder
                  + " ("
                  + e.getMessage()
                  + "), so the watcher polls from now on, which is slower. Exclude large folders,"
                  + " or on Linux raise the limit: sudo sysctl fs.inotify.max_user_watches=524288"
                  + " fs.inotify.max_user_instances=1024",
              e));
    }
  }

  void resume() {
    if (events != null) {
      events.resume();
    }
  }

  /**
   * Whether it is time to start afresh. The library cannot drop the watch of a folder that was
   * moved away, so such watches would pile up.
   */
  boolean isWorn() {
    return registrations > allowance;
  }

  /** Notes that all watches so far are in use. Waiting for as many again keeps renewal cheap. */
  void markCurrent() {
    allowance = 2 * registrations + SPARE_WATCHES;
  }

  /** Drops every watch. The next scan makes new ones. */
  void release() {
    if (events != null) {
      events.close();
      events = null;
    }
    registrations = 0;
  }

  /** Cuts a running scan short. Any thread may call this. */
  void stop() {
    stopping = true;
  }

  boolean isStopping() {
    return stopping;
  }
}

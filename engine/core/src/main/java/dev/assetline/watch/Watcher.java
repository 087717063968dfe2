package dev.assetline.watch;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Watches files and folders, and reports their changes in batches.
 *
 * <p>The listener and the error handler run on the watcher's own thread, one call at a time. All
 * methods may be called from any thread, that one included. The watcher's threads are daemons, so
 * they do not keep the JVM alive.
 */
public final class Watcher implements AutoCloseable {
  private final Forest forest;
  private final Dispatcher dispatcher;

  private Watcher(Forest forest, Dispatcher dispatcher) {
    this.forest = forest;
    this.dispatcher = dispatcher;
  }

  /**
   * Begins to configure a watcher.
   *
   * @return a builder with no roots and the default settings
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Waits until the builder's roots are scanned and watched, and the initial scan is delivered if
   * it was asked for. No later change is missed. Returns early if the watcher is closed.
   *
   * @throws InterruptedException if the waiting thread is interrupted
   */
  public void awaitReady() throws InterruptedException {
    dispatcher.awaitReady();
  }

  /**
   * Adds a root, and returns once it is scanned and watched. What it holds is reported only with
   * {@link Builder#reportInitialScan}. Does nothing if an equal root is being watched.
   *
   * @param root what to watch
   * @throws IllegalStateException if the watcher is closed
   */
  public void add(WatchRoot root) {
    forest.add(Objects.requireNonNull(root, "root"));
  }

  /**
   * Stops watching a root. Its files are not reported as removed and its undelivered changes are
   * dropped, though a batch already on its way arrives. Does nothing for an unknown root.
   *
   * @param root a root equal to one that was added
   */
  public void remove(WatchRoot root) {
    forest.remove(Objects.requireNonNull(root, "root"));
  }

  /**
   * Lists what is under the roots as last seen, with changes that still wait for their batch. Waits
   * for the initial scan.
   *
   * @return an unmodifiable copy, sorted by path; empty once the watcher is closed
   */
  public SortedMap<Path, Attributes> snapshot() {
    return forest.snapshot();
  }

  /**
   * Stops watching and ends the watcher's threads. Waits for a running listener, and no call to it
   * follows; interrupting the waiting thread interrupts the listener. Called from the listener, it
   * returns at once and the threads end when the listener returns. Closing again does no harm.
   */
  @Override
  public void close() {
    dispatcher.close();
  }

  /**
   * Tells whether the watcher has stopped.
   *
   * @return true once {@link #close} has been called, or the watcher has ended after a failure
   */
  public boolean isClosed() {
    return forest.isStopping();
  }

  /** Whether everything seen is delivered and hashed, which tests must be able to wait for. */
  boolean isIdle() {
    return forest.isIdle();
  }

  /** The settings of a watcher. Not thread-safe; it can start any number of watchers. */
  public static final class Builder {
    private final List<WatchRoot> roots = new ArrayList<>();
    private Duration quietTime = Duration.ofMillis(10);
    private @Nullable Duration longestWait;
    private Duration settleTime = Duration.ZERO;
    private Duration polling = Duration.ZERO;
    private long contentLimit = 1 << 20;
    private boolean reportInitialScan;
    private Consumer<List<Change>> listener = changes -> {};
    private Consumer<? super Exception> errorHandler = Dispatcher::log;
    private Events.Source events = Events::open;

    private Builder() {}

    /**
     * Adds a root.
     *
     * @param root what to watch
     * @return this builder
     */
    public Builder root(WatchRoot root) {
      roots.add(Objects.requireNonNull(root, "root"));
      return this;
    }

    /**
     * Sets how long nothing must change before a batch is delivered.
     *
     * @param time zero or more; 10 ms by default
     * @return this builder
     * @throws IllegalArgumentException if the time is negative
     */
    public Builder quietTime(Duration time) {
      quietTime = checked("quietTime", time);
      return this;
    }

    /**
     * Sets how long a change may wait for a quiet time that does not come.
     *
     * @param time zero or more; by default 500 ms or ten quiet times, whichever is longer
     * @return this builder
     * @throws IllegalArgumentException if the time is negative
     */
    public Builder longestWait(Duration time) {
      longestWait = checked("longestWait", time);
      return this;
    }

    /**
     * Waits for slow writes: a new or changed file is held back until it has stayed the same for
     * this long, whatever the longest wait. Other changes do not wait for it.
     *
     * @param time zero, the default, to hold nothing back
     * @return this builder
     * @throws IllegalArgumentException if the time is negative
     */
    public Builder settleTime(Duration time) {
      settleTime = checked("settleTime", time);
      return this;
    }

    /**
     * Scans again and again instead of using native events, which mounted volumes and network
     * drives may not send.
     *
     * @param interval the pause between the end of one scan and the start of the next
     * @return this builder
     * @throws IllegalArgumentException if the interval is zero or negative
     */
    public Builder polling(Duration interval) {
      if (interval.isNegative() || interval.isZero()) {
        throw new IllegalArgumentException(
            "The polling interval is " + interval + ". Use more than zero, such as 100 ms.");
      }
      polling = interval;
      return this;
    }

    /**
     * Sets the size up to which files are compared by content, so that a touch, or writing the same
     * bytes again, is no change. A larger file is reported whenever it is touched or written, and
     * so is one that was not yet read or that was written while the listener ran.
     *
     * @param bytes 1 MiB by default; 0 to read no file and report every write
     * @return this builder
     * @throws IllegalArgumentException if the size is negative
     */
    public Builder contentLimit(long bytes) {
      if (bytes < 0) {
        throw new IllegalArgumentException("The contentLimit is " + bytes + ". Use 0 or more.");
      }
      contentLimit = bytes;
      return this;
    }

    /**
     * Sets whether what a root holds at first is reported as added.
     *
     * @param report false by default
     * @return this builder
     */
    public Builder reportInitialScan(boolean report) {
      reportInitialScan = report;
      return this;
    }

    /**
     * Sets the listener. While it runs, changes gather for the next batch. What it throws goes to
     * the error handler, and the watch goes on.
     *
     * @param listener gets unmodifiable batches that are never empty: first removals, entries
     *     before their folder, then the rest, folders before their entries
     * @return this builder
     */
    public Builder onChanges(Consumer<List<Change>> listener) {
      this.listener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Sets the error handler. It hears of paths that cannot be read, of a listener or predicate
     * that throws, and of the switch to polling when the system's watch limit is reached. The watch
     * outlives all of these. By default they are logged through {@link System.Logger}.
     *
     * @param handler gets each problem
     * @return this builder
     */
    public Builder onError(Consumer<? super Exception> handler) {
      errorHandler = Objects.requireNonNull(handler, "handler");
      return this;
    }

    /** Replaces the system's events, so that tests can make them fail. */
    Builder events(Events.Source source) {
      events = source;
      return this;
    }

    /**
     * Starts watching. The initial scan runs in the background: see {@link Watcher#awaitReady}.
     *
     * @return the watcher, which the caller must close
     */
    public Watcher start() {
      Forest forest = new Forest(settings(), List.copyOf(roots), events);
      Dispatcher dispatcher = new Dispatcher(forest, listener, errorHandler);
      dispatcher.start();
      return new Watcher(forest, dispatcher);
    }

    /**
     * Scans the roots once, on the calling thread, and watches nothing. The error handler is called
     * as usual; the listener is not.
     *
     * @return what is under the roots, unmodifiable and sorted by path
     */
    public SortedMap<Path, Attributes> scan() {
      Problems problems = new Problems();
      SortedMap<Path, Attributes> found = Forest.scan(settings(), roots, problems);
      problems.take().forEach(errorHandler);
      return found;
    }

    private Settings settings() {
      long quiet = nanos(quietTime);
      long longest = longestWait == null ? Math.max(500_000_000, 10 * quiet) : nanos(longestWait);
      return new Settings(
          quiet, longest, nanos(settleTime), nanos(polling), contentLimit, reportInitialScan);
    }

    /** A year stands for anything longer, so that deadlines cannot overflow. */
    private static long nanos(Duration time) {
      Duration year = Duration.ofDays(365);
      return (time.compareTo(year) > 0 ? year : time).toNanos();
    }

    private static Duration checked(String name, Duration time) {
      if (time.isNegative()) {
        throw new IllegalArgumentException("The " + name + " is " + time + ". Use zero or more.");
      }
      return time;
    }
  }
}

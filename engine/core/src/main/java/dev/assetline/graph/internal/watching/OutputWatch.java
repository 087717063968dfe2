package dev.assetline.graph.internal.watching;

import dev.assetline.graph.internal.output.OutputDirectory;
import dev.assetline.watch.Change;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Notices when someone else changes the files of an output. */
final class OutputWatch implements AutoCloseable {
  /** Short, since an application shows a page that an IDE has copied over ours until then. */
  private static final Duration QUIET = Duration.ofMillis(40);

  /** Long enough for a {@code mvn clean} to finish before the output comes back. */
  private static final long AFTER_DELETION_NANOS = 500_000_000;

  private static final long LONGEST_WAIT_NANOS = 20 * AFTER_DELETION_NANOS;

  private final Watcher watcher;
  private final Set<Path> touched = new HashSet<>();

  /** Files of ours that the watcher has not seen. If one goes before it does, it says nothing. */
  private final Set<Path> unseen = new HashSet<>();

  private long firstAt;
  private long dueAt;

  /** {@code wake} is called with no lock held when {@link #dueIn} may have changed. */
  OutputWatch(OutputDirectory output, Runnable wake, Consumer<Exception> complain) {
    Watcher.Builder builder = Watcher.builder().quietTime(QUIET).contentLimit(0).onError(complain);
    output.places().forEach(place -> builder.root(WatchRoot.of(place)));
    watcher =
        builder
            .onChanges(
                changes -> {
                  note(changes);
                  wake.run();
                })
            .start();
  }

  void awaitReady() throws InterruptedException {
    watcher.awaitReady();
  }

  private synchronized void note(List<Change> changes) {
    long now = System.nanoTime();
    if (touched.isEmpty()) {
      firstAt = now;
      dueAt = now;
    }
    for (Change change : changes) {
      touched.add(change.path());
      unseen.remove(change.path());
      if (change.kind() == Change.Kind.REMOVED && now - firstAt < LONGEST_WAIT_NANOS) {
        dueAt = now + AFTER_DELETION_NANOS;
      }
    }
  }

  synchronized void wrote(List<Path> files) {
    unseen.addAll(files);
  }

  /** Has the files looked at that the watcher should have seen by now. */
  synchronized void audit() {
    touched.addAll(unseen);
    unseen.clear();
  }

  /** The milliseconds until there are paths to {@link #take}; a very long time if none wait. */
  synchronized long dueIn() {
    return touched.isEmpty() ? Integer.MAX_VALUE : (dueAt - System.nanoTime()) / 1_000_000;
  }

  /** The paths that have changed, by our own hand or another's; none if it is too early. */
  synchronized Set<Path> take() {
    Set<Path> due = dueIn() <= 0 ? Set.copyOf(touched) : Set.of();
    touched.removeAll(due);
    return due;
  }

  @Override
  public void close() {
    watcher.close();
  }
}

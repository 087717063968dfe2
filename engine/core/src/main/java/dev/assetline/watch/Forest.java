package dev.assetline.watch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** All trees of a watcher under one lock, and the schedule on which they get a look. */
final class Forest {
  /** How often roots are checked, and the shortest poll interval once native events have failed. */
  private static final long CHECK_INTERVAL = 250_000_000;

  /** Fair, or the watcher's thread would shut callers out while it works off a backlog. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final Settings settings;
  final Hints hints = new Hints();
  final Problems problems = new Problems();
  private final Backend backend;
  private final Contents contents;
  private final Pending pending;
  private final Map<WatchRoot, Tree> trees = new LinkedHashMap<>();
  private final Map<Tree, List<Change>> initialScans = new LinkedHashMap<>();
  private List<WatchRoot> firstRoots;
  private long checkAt = System.nanoTime();
  private boolean delivering;

  Forest(Settings settings, List<WatchRoot> roots, Events.Source events) {
    this.settings = settings;
    this.firstRoots = roots;
    this.backend = new Backend(settings.pollInterval() > 0, events, hints, problems);
    this.contents = new Contents(settings.contentLimit());
    this.pending = new Pending(settings, contents);
  }

  /** Scans once, with no events and no threads. */
  static SortedMap<Path, Attributes> scan(
      Settings settings, List<WatchRoot> roots, Problems problems) {
    Backend none = new Backend(true, Events::open, new Hints(), problems);
    Contents contents = new Contents(0);
    List<Tree> trees = new ArrayList<>();
    for (WatchRoot root : roots) {
      Tree tree = new Tree(root, none, contents, new Pending(settings, contents), problems);
      tree.scanFirst();
      trees.add(tree);
    }
    return snapshotOf(trees);
  }

  /** Scans the builder's roots, and returns what is to be reported of them. */
  List<Change> start() {
    enter();
    try {
      checkAt = System.nanoTime() + interval(0);
      return takeInitialScans();
    } finally {
      leave();
    }
  }

  void add(WatchRoot root) {
    enter();
    try {
      if (isStopping()) {
        throw new IllegalStateException(
            "Cannot watch " + root + ", since the watcher is closed. Start a new one.");
      }
      plant(List.of(root));
    } finally {
      leave();
      hints.wake();
    }
  }

  void remove(WatchRoot root) {
    enter();
    try {
      Tree tree = trees.remove(root);
      if (tree != null) {
        pending.forget(tree);
        contents.forget(tree);
        initialScans.remove(tree);
        // Starting afresh is the only way to hand the root's watches back to the system.
        hints.markLost();
      }
    } finally {
      leave();
    }
  }

  SortedMap<Path, Attributes> snapshot() {
    enter();
    try {
      return snapshotOf(isStopping() ? List.of() : trees.values());
    } finally {
      leave();
    }
  }

  boolean isIdle() {
    enter();
    try {
      return !delivering && pending.isEmpty() && !contents.hasBacklog();
    } finally {
      leave();
    }
  }

  /** See {@link Pending#rewritten}; null if nothing waits. */
  @Nullable Set<Path> waiting() {
    enter();
    try {
      return pending.isEmpty() ? null : pending.rewritten();
    } finally {
      leave();
    }
  }

  /** Nanoseconds until there is work, unless a hint comes first. */
  long idleFor() {
    enter();
    try {
      return contents.hasBacklog() ? 0 : Math.min(pending.dueIn(), checkAt - System.nanoTime());
    } finally {
      leave();
    }
  }

  /** Does the work that is due, and returns a batch, which is often empty. */
  List<Change> step() {
    enter();
    try {
      if (!initialScans.isEmpty()) {
        return takeInitialScans();
      }
      followHints();
      if (checkAt - System.nanoTime() <= 0) {
        check();
      }
      if (pending.dueIn() <= 0) {
        // Once for a batch, since it visits every file.
        Set<Long> linked = pending.takeLinked();
        for (Tree tree : linked.isEmpty() ? List.<Tree>of() : trees.values()) {
          tree.recheckNamesOf(linked);
        }
        pending.recheck();
      }
      if (pending.dueIn() <= 0) {
        List<Change> batch = pending.take();
        delivering = !batch.isEmpty();
        return batch;
      }
      contents.readSome();
      return List.of();
    } finally {
      leave();
    }
  }

  /** Finds what was written while the listener ran, and so may have been read halfway. */
  void afterDelivery(List<Change> batch) {
    enter();
    try {
      if (backend.isPolling()) {
        check();
      } else {
        followHints();
        // Events lag a little, and these are the files that the listener most likely read.
        for (Change change : batch) {
          if (change.kind() != Change.Kind.REMOVED) {
            trees.values().forEach(tree -> tree.recheck(change.path()));
          }
        }
      }
      pending.markExposed();
      delivering = false;
    } finally {
      leave();
    }
  }

  void stop() {
    backend.stop();
    hints.wake();
  }

  boolean isStopping() {
    return backend.isStopping();
  }

  void close() {
    lock.lock();
    try {
      backend.release();
      for (Tree tree : trees.values()) {
        pending.forget(tree);
        contents.forget(tree);
      }
      trees.clear();
      initialScans.clear();
    } finally {
      lock.unlock();
    }
  }

  /** Takes the lock. Whoever comes first scans the builder's roots, so none sees them missing. */
  @SuppressWarnings("LockNotBeforeTry") // Each caller has the try.
  private void enter() {
    lock.lock();
    if (!firstRoots.isEmpty()) {
      List<WatchRoot> roots = firstRoots;
      firstRoots = List.of();
      try {
        plant(roots);
      } catch (RuntimeException | Error e) {
        leave();
        throw e;
      }
    }
  }

  private void leave() {
    try {
      backend.resume();
    } finally {
      lock.unlock();
    }
  }

  private void plant(List<WatchRoot> roots) {
    long freshFor = 0;
    for (WatchRoot root : roots) {
      if (trees.containsKey(root)) {
        continue;
      }
      Tree tree = new Tree(root, backend, contents, pending, problems);
      freshFor = Math.max(freshFor, tree.scanFirst());
      trees.put(root, tree);
      if (settings.reportInitialScan()) {
        List<Change> found = new ArrayList<>();
        tree.forEach(
            (path, node) -> found.add(new Change(Change.Kind.ADDED, path, node.attributes())));
        initialScans.put(tree, found);
      }
    }
    backend.markCurrent();
    // Once the file system's clock has moved on, no write can keep a stamp that we hold. Waiting
    // for that costs less than reading the newest files.
    long end = System.nanoTime() + freshFor;
    for (long left = freshFor; left > 0 && !isStopping(); left = end - System.nanoTime()) {
      LockSupport.parkNanos(Math.min(left, CHECK_INTERVAL));
    }
  }

  private List<Change> takeInitialScans() {
    SortedMap<Path, Change> all = new TreeMap<>();
    for (List<Change> found : initialScans.values()) {
      found.forEach(change -> all.put(change.path(), change));
    }
    initialScans.clear();
    delivering = !all.isEmpty();
    return List.copyOf(all.values());
  }

  private void followHints() {
    Hints.Taken taken = hints.take();
    if (taken.lost() || backend.isWorn()) {
      backend.release();
      trees.values().forEach(Tree::rescan);
      backend.markCurrent();
    }
    // Also after a rescan: where there is no ctime, only the event tells of some edits.
    for (Path path : taken.paths()) {
      for (Tree tree : trees.values()) {
        tree.onEvent(path);
      }
    }
  }

  private void check() {
    long start = System.nanoTime();
    for (Tree tree : trees.values()) {
      if (backend.isPolling()) {
        tree.rescan();
      } else {
        tree.checkRoot();
      }
    }
    long end = System.nanoTime();
    checkAt = end + interval(end - start);
  }

  /** Polling that nobody asked for takes at most a fifth of a core. */
  private long interval(long lastCheck) {
    long chosen = settings.pollInterval();
    return chosen > 0 ? chosen : Math.max(CHECK_INTERVAL, 4 * lastCheck);
  }

  private static SortedMap<Path, Attributes> snapshotOf(Collection<Tree> trees) {
    SortedMap<Path, Attributes> all = new TreeMap<>();
    for (Tree tree : trees) {
      tree.forEach((path, node) -> all.put(path, node.attributes()));
    }
    return Collections.unmodifiableSortedMap(all);
  }
}

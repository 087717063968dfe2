package dev.assetline.watch;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Real paths that events have named, on their way to the watcher's thread. */
final class Hints {
  /** Bounds the memory that a stuck listener can cost. */
  private static final int CAPACITY = 50_000;

  private Set<Path> paths = new LinkedHashSet<>();
  private boolean lost;
  private boolean woken;

  /** {@code lost} means that the paths are incomplete, so everything needs a look. */
  record Taken(Set<Path> paths, boolean lost) {}

  synchronized void add(Path path) {
    if (paths.size() < CAPACITY) {
      paths.add(path);
    } else {
      lost = true;
    }
    wake();
  }

  synchronized void markLost() {
    lost = true;
    wake();
  }

  synchronized void wake() {
    woken = true;
    notifyAll();
  }

  synchronized void await(long nanos) throws InterruptedException {
    long end = System.nanoTime() + nanos;
    for (long left = nanos; !woken && left > 0; left = end - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    woken = false;
  }

  synchronized Taken take() {
    Taken taken = new Taken(paths, lost);
    paths = new LinkedHashSet<>();
    lost = false;
    return taken;
  }
}

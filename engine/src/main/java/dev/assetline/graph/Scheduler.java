package dev.assetline.graph;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one stage's tasks on a bounded number of threads. A task that needs another's result runs
 * that one itself, unless it has started elsewhere; so no thread waits for work that nobody does.
 */
final class Scheduler {
  /** Room for the deepest chain of results. Only the part that is used takes memory. */
  private static final long STACK_BYTES = 64L << 20;

  private final Function<Task, Memo> work;
  private volatile boolean cancelled;
  private volatile @Nullable Throwable broken;

  Scheduler(Function<Task, Memo> work) {
    this.work = work;
  }

  void runAll(List<Task> tasks, int threads) throws InterruptedException {
    AtomicInteger next = new AtomicInteger();
    List<Thread> workers = new ArrayList<>();
    for (int i = 0; i < Math.min(threads, tasks.size()); i++) {
      Thread worker = new Thread(null, () -> drain(tasks, next), "assetline-job", STACK_BYTES);
      worker.setDaemon(true);
      worker.start();
      workers.add(worker);
    }
    boolean interrupted = false;
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        try {
          worker.join();
        } catch (InterruptedException e) {
          interrupted = true;
          cancelled = true;
          workers.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      throw new InterruptedException();
    }
    if (broken != null) {
      throw new IllegalStateException("A job's thread failed", broken);
    }
  }

  private void drain(List<Task> tasks, AtomicInteger next) {
    try {
      for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
        if (!cancelled && claim(tasks.get(i))) {
          run(tasks.get(i));
        }
      }
    } catch (RuntimeException | Error e) {
      broken = e;
      synchronized (this) {
        cancelled = true;
        notifyAll();
      }
    }
  }

  private synchronized boolean claim(Task task) {
    boolean free = !task.claimed;
    task.claimed = true;
    return free;
  }

  private void run(Task task) {
    Memo memo = work.apply(task);
    synchronized (this) {
      task.memo = memo;
      notifyAll();
    }
  }

  /** The memo of {@code needed}, on behalf of {@code asking}. */
  Memo memoOf(Task asking, Task needed) {
    boolean mine;
    synchronized (this) {
      requireNoRing(asking, needed);
      if (!needed.claimed && asking.nesting >= Context.DEEPEST) {
        throw tooDeep();
      }
      mine = claim(needed);
      asking.awaited = needed;
    }
    if (mine) {
      needed.nesting = asking.nesting + 1;
      run(needed);
    }
    synchronized (this) {
      try {
        while (needed.memo == null && !cancelled) {
          wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      asking.awaited = null;
      Memo memo = needed.memo;
      if (memo == null) {
        throw new AssetException("The wait for " + needed.path + " was interrupted.");
      }
      if (!memo.failed()) {
        // Counted apart from the nesting, which depends on the order in which tasks start.
        if (needed.depth >= Context.DEEPEST) {
          throw tooDeep();
        }
        asking.depth = Math.max(asking.depth, needed.depth + 1);
      }
      return memo;
    }
  }

  private static AssetException tooDeep() {
    return new AssetException(
        Diagnostic.error("This is part of a chain of over " + Context.DEEPEST + " dependencies.")
            .withCure("Shorten the chain."));
  }

  private static void requireNoRing(Task asking, Task needed) {
    List<String> ring = new ArrayList<>();
    for (Task task = needed; task != null; task = task.awaited) {
      ring.add(task.path);
      if (task == asking) {
        // The same words, whichever thread closes the ring.
        Collections.rotate(ring, -ring.indexOf(Collections.min(ring)));
        ring.add(ring.get(0));
        throw new AssetException(
            Diagnostic.error("These need each other in a cycle: " + String.join(" -> ", ring))
                .in(ring.get(0))
                .withCure("Remove one of the links."));
      }
    }
  }
}

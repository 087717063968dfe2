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

  /** How long an interrupted job may take to end before it is named. */
  private static final long GRACE_MILLIS = 3000;

  private final Function<Task, Memo> work;
  private final String step;
  private final StageRun.Setup setup;
  private final List<Worker> workers = new ArrayList<>();
  private volatile boolean cancelled;
  private volatile @Nullable Throwable broken;

  Scheduler(Function<Task, Memo> work, String step, StageRun.Setup setup) {
    this.work = work;
    this.step = step;
    this.setup = setup;
  }

  /** A job's thread, which knows whose wave it is part of. */
  private static final class Worker extends Thread {
    final Thread starter = Thread.currentThread();
    volatile @Nullable Task task;

    Worker(Runnable work) {
      super(null, work, "assetline-job", STACK_BYTES);
      setDaemon(true);
    }
  }

  /** Whether the current thread runs a job that this one waits for, perhaps through a graft. */
  static boolean worksFor(@Nullable Thread waiting) {
    for (Thread thread = Thread.currentThread();
        thread instanceof Worker worker;
        thread = worker.starter) {
      if (worker.starter.equals(waiting)) {
        return true;
      }
    }
    return false;
  }

  void start(List<Task> tasks) {
    AtomicInteger next = new AtomicInteger();
    for (int i = 0; i < Math.min(setup.threads(), tasks.size()); i++) {
      Worker worker = new Worker(() -> drain(tasks, next));
      worker.start();
      workers.add(worker);
    }
  }

  void runAll(List<Task> tasks) throws InterruptedException {
    start(tasks);
    try {
      for (Worker worker : workers) {
        worker.join();
      }
    } catch (InterruptedException e) {
      String stubborn = stop();
      Thread.interrupted();
      throw new InterruptedException(stubborn);
    }
    requireUnbroken();
  }

  private void requireUnbroken() {
    if (broken != null) {
      throw new IllegalStateException("A job's thread failed", broken);
    }
  }

  /**
   * Interrupts the jobs, and waits for them. Those that will not end are left behind if the
   * pipeline is closed.
   *
   * @return what there is to say of such a job, or null
   */
  @Nullable String stop() {
    boolean interrupted = false;
    cancelled = true;
    workers.forEach(Thread::interrupt);
    String stubborn = null;
    long start = System.nanoTime();
    for (Worker worker : workers) {
      while (worker.isAlive() && !(stubborn != null && setup.closed().getAsBoolean())) {
        try {
          worker.join(100);
        } catch (InterruptedException again) {
          interrupted = true;
          workers.forEach(Thread::interrupt);
        }
        Task task = worker.task;
        if (stubborn == null
            && task != null
            && worker.isAlive()
            && System.nanoTime() - start > GRACE_MILLIS * 1_000_000) {
          stubborn =
              "The step \""
                  + step
                  + "\" does not stop"
                  + (task.path.isEmpty() ? "" : " working on " + task.path)
                  + ". Make it end when its thread is interrupted.";
          setup.listener().notice(stubborn);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return stubborn;
  }

  private void drain(List<Task> tasks, AtomicInteger next) {
    try {
      for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
        if (!cancelled && claim(tasks.get(i))) {
          ((Worker) Thread.currentThread()).task = tasks.get(i);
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
        requireUnbroken();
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

package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one wave's jobs on a bounded number of threads. A job that needs another's result runs that
 * one itself, unless it has started elsewhere; so no thread waits for work that nobody does.
 */
public final class Scheduler implements AutoCloseable {
  /** How long a chain of jobs that need each other may be. */
  private static final int DEEPEST = 1000;

  /** Room for the deepest chain. Only the part that is used takes memory. */
  private static final long STACK_BYTES = 64L << 20;

  /** How long an interrupted job may take to end before it is named. */
  private static final long GRACE_MILLIS = 3000;

  private final Function<Node, Memo> work;
  private final Graph.Setup setup;
  private final Thread starter = Thread.currentThread();
  private final Deque<Node> queue = new ArrayDeque<>();
  private final List<Worker> workers = new CopyOnWriteArrayList<>();
  private int idle;
  private volatile boolean ended;
  private volatile @Nullable Throwable broken;

  Scheduler(Function<Node, Memo> work, Graph.Setup setup) {
    this.work = work;
    this.setup = setup;
  }

  /** A job's thread, which knows whose wave it is part of. */
  private final class Worker extends Thread {
    final Thread waiting = starter;
    volatile @Nullable Node node;

    Worker() {
      super(null, null, "assetline-job", STACK_BYTES);
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        for (Node next = take(); next != null; next = take()) {
          execute(next, 0);
        }
      } catch (RuntimeException | Error e) {
        // The wave's own thread reports it.
      }
    }
  }

  /** Whether the current thread runs a job that this one waits for, perhaps through a graft. */
  public static boolean worksFor(@Nullable Thread waiting) {
    for (Thread thread = Thread.currentThread();
        thread instanceof Worker worker;
        thread = worker.waiting) {
      if (worker.waiting.equals(waiting)) {
        return true;
      }
    }
    return false;
  }

  /** Waits on the wave's own thread until these jobs are current. */
  void runAll(List<Node> nodes) throws InterruptedException {
    try {
      synchronized (this) {
        offer(nodes);
        // The last ends last, which spares most wake-ups.
        for (int i = nodes.size() - 1; i >= 0; i--) {
          await(nodes.get(i));
        }
      }
    } catch (InterruptedException e) {
      String stubborn = stop();
      Thread.interrupted();
      throw new InterruptedException(stubborn);
    }
    if (broken != null) {
      stop();
      if (broken instanceof OutOfMemoryError full) {
        throw full;
      }
      throw new IllegalStateException("A job's thread failed", broken);
    }
  }

  /** Offers jobs to idle threads, and runs on this one those that nobody takes. */
  void share(Node asking, List<Node> nodes) {
    if (nodes.size() > 1) {
      offer(nodes.subList(1, nodes.size()));
      for (Node node : nodes) {
        if (claimFor(asking, node)) {
          execute(node, asking.nesting + 1);
        }
      }
    }
  }

  private synchronized boolean claimFor(Node asking, Node node) {
    boolean mine = asking.nesting < DEEPEST && claim(node);
    asking.awaited = mine ? node : null;
    return mine;
  }

  private synchronized void offer(List<Node> nodes) {
    queue.addAll(nodes);
    for (int wanted = queue.size() - idle;
        wanted > 0 && !ended && workers.size() < setup.threads();
        wanted--) {
      Worker worker = new Worker();
      workers.add(worker);
      worker.start();
    }
    if (idle > 0 && !nodes.isEmpty()) {
      notifyAll();
    }
  }

  /** Null when the wave is over. */
  private synchronized @Nullable Node take() {
    while (!ended) {
      Node next = queue.poll();
      if (next != null && claim(next)) {
        return next;
      }
      if (next == null) {
        idle++;
        try {
          wait();
        } catch (InterruptedException leftByAJob) {
          // Only "ended" ends this thread.
        }
        idle--;
      }
    }
    return null;
  }

  private boolean claim(Node node) {
    boolean free = !node.current && !node.running && !ended;
    node.running |= free;
    return free;
  }

  private void await(Node node) throws InterruptedException {
    while (!node.current && !ended) {
      node.wanted = true;
      wait();
    }
  }

  private void execute(Node node, int nesting) {
    Worker worker = (Worker) Thread.currentThread();
    Node outer = worker.node;
    worker.node = node;
    node.nesting = nesting;
    Memo memo = null;
    try {
      memo = work.apply(node);
    } catch (RuntimeException | Error e) {
      broken = ended ? broken : e;
      throw e;
    } finally {
      worker.node = outer;
      finish(node, memo);
    }
  }

  /** What a job makes of an interrupted wave is worth nothing. */
  private synchronized void finish(Node node, @Nullable Memo memo) {
    if (memo != null && !ended) {
      node.memo = memo;
      node.distrusted = false;
      node.current = true;
    } else {
      ended = true;
    }
    node.running = false;
    node.awaited = null;
    if (node.wanted || ended) {
      node.wanted = false;
      notifyAll();
    }
  }

  /** The current memo of {@code needed}, on behalf of {@code asking}. */
  Memo memoOf(Node asking, Node needed) {
    if (!needed.current) {
      complete(asking, needed);
    }
    Memo memo = requireNonNull(needed.memo);
    if (!memo.failed()) {
      // Counted apart from the nesting, which depends on the order in which jobs start.
      if (needed.depth >= DEEPEST) {
        throw tooDeep();
      }
      asking.depth = Math.max(asking.depth, needed.depth + 1);
    }
    return memo;
  }

  private void complete(Node asking, Node needed) {
    boolean mine;
    synchronized (this) {
      asking.awaited = null;
      requireNoRing(asking, needed);
      if (!needed.current && !needed.running && asking.nesting >= DEEPEST) {
        throw tooDeep();
      }
      mine = claim(needed);
      asking.awaited = needed;
    }
    if (mine) {
      execute(needed, asking.nesting + 1);
    }
    synchronized (this) {
      try {
        await(needed);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      asking.awaited = null;
    }
    if (!needed.current) {
      throw interrupted(needed);
    }
  }

  void requireUncancelled(Node node) {
    if (ended) {
      throw interrupted(node);
    }
  }

  private static AssetException interrupted(Node node) {
    return new AssetException("The wait for " + describe(node) + " was interrupted.");
  }

  private static AssetException tooDeep() {
    return new AssetException(
        Diagnostic.error("This is part of a chain of over " + DEEPEST + " dependencies.")
            .withCure("Shorten the chain."));
  }

  private static void requireNoRing(Node asking, Node needed) {
    List<String> ring = new ArrayList<>();
    for (Node node = needed; node != null; node = node.awaited) {
      ring.add(describe(node));
      if (node == asking) {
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

  private static String describe(Node node) {
    return node.path().isEmpty() ? node.rule.name : node.path();
  }

  private synchronized void end() {
    ended = true;
    notifyAll();
  }

  /**
   * Interrupts the jobs, and waits for them. Those that will not end are left behind if the
   * pipeline is closed.
   *
   * @return what there is to say of such a job, or null
   */
  private @Nullable String stop() {
    end();
    workers.forEach(Thread::interrupt);
    return join();
  }

  private @Nullable String join() {
    boolean interrupted = false;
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
        Node node = worker.node;
        if (stubborn == null
            && node != null
            && System.nanoTime() - start > GRACE_MILLIS * 1_000_000) {
          stubborn =
              "The step \""
                  + node.rule.name
                  + "\" does not stop"
                  + (node.path().isEmpty() ? "" : " working on " + node.path())
                  + ". Make it end when its thread is interrupted.";
          setup.observer().notice(stubborn);
        }
      }
    }
    workers.clear();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return stubborn;
  }

  /** Ends the threads, which have nothing left to do. */
  @Override
  public void close() {
    end();
    join();
  }
}

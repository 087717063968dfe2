package dev.assetline.graph;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time run a pipeline's waves, and ends that thread's wave when the pipeline
 * is closed.
 */
final class Turn {
  private final ReentrantLock lock = new ReentrantLock();
  private @Nullable Thread holder;
  private boolean interrupted;
  private volatile boolean closed;

  /**
   * Waits for the turn.
   *
   * @throws AssetException if a job of the running wave asks, which would wait for itself
   * @throws IllegalStateException if the pipeline is closed
   */
  void take() throws InterruptedException {
    if (isInJob()) {
      throw new AssetException(
          Diagnostic.error("A step cannot run its own pipeline, which is waiting for that step.")
              .withCure(
                  "Use Context.result for what this stage makes of another asset, or call Pipeline.rerun."));
    }
    lock.lockInterruptibly();
    synchronized (this) {
      if (closed) {
        lock.unlock();
        throw new IllegalStateException("This pipeline is closed.");
      }
      holder = Thread.currentThread();
    }
  }

  void release() {
    synchronized (this) {
      if (lock.getHoldCount() == 1) {
        holder = null;
        if (interrupted) {
          interrupted = false;
          Thread.interrupted(); // It was meant for the wave, not for the caller.
        }
      }
    }
    lock.unlock();
  }

  /** Looks at the pipeline's state between two waves. */
  <T> T between(Supplier<T> look) {
    lock.lock();
    try {
      return look.get();
    } finally {
      lock.unlock();
    }
  }

  /** Does nothing while a wave runs. */
  void ifIdle(Runnable work) {
    if (!lock.isHeldByCurrentThread() && lock.tryLock()) {
      try {
        work.run();
      } finally {
        lock.unlock();
      }
    }
  }

  synchronized boolean isInJob() {
    return Scheduler.worksFor(holder);
  }

  boolean isClosed() {
    return closed;
  }

  synchronized void close() {
    if (!closed && holder != null && !holder.equals(Thread.currentThread())) {
      interrupted = true;
      holder.interrupt();
    }
    closed = true;
  }

  /** Waits for a running wave to end. */
  void awaitEnd() {
    try {
      lock.lockInterruptibly();
      lock.unlock();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

package dev.assetline.graph.internal.waves;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Scheduler;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time run a pipeline's waves, and ends that thread's wave when the pipeline
 * is closed.
 */
public final class WaveLock {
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
  public void take() throws InterruptedException {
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

  public void release() {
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
  public <T> T between(Supplier<T> look) {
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

  public synchronized boolean isInJob() {
    return Scheduler.worksFor(holder);
  }

  public boolean isClosed() {
    return closed;
  }

  public synchronized void close() {
    if (!closed && holder != null && !holder.equals(Thread.currentThread())) {
      interrupted = true;
      holder.interrupt();
    }
    closed = true;
  }

  /** Waits for a running wave to end. */
  public void awaitEnd() {
    try {
      lock.lockInterruptibly();
      lock.unlock();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

package dev.assetline.watch;

import dev.assetline.watch.internal.EarlyListener;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** The watcher's thread: it drives the forest, and calls the user's code with no lock held. */
final class Dispatcher {
  private final Forest forest;
  private final Consumer<List<Change>> listener;
  private final Consumer<? super Exception> errorHandler;
  private final CountDownLatch ready = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "assetline-watch");

  Dispatcher(
      Forest forest, Consumer<List<Change>> listener, Consumer<? super Exception> errorHandler) {
    this.forest = forest;
    this.listener = listener;
    this.errorHandler = errorHandler;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  void awaitReady() throws InterruptedException {
    if (!Thread.currentThread().equals(thread)) {
      ready.await();
    }
  }

  void close() {
    forest.stop();
    if (!Thread.currentThread().equals(thread)) {
      join(thread);
    }
  }

  /** Waits for a thread to end. An interrupt is passed on to it, and kept for the caller. */
  static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
        thread.interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  static void log(Throwable problem) {
    System.getLogger(Watcher.class.getName())
        .log(System.Logger.Level.WARNING, problem.getMessage(), problem);
  }

  private void run() {
    try {
      List<Change> batch = forest.start();
      deliver(batch);
      ready.countDown();
      while (!forest.isStopping()) {
        if (!batch.isEmpty()) {
          forest.afterDelivery(batch);
          batch = List.of();
          reportProblems();
        }
        announceWaiting();
        awaitWork();
        batch = forest.step();
        deliver(batch);
      }
    } catch (RuntimeException | Error e) {
      report(
          new IllegalStateException(
              "The watcher has stopped after " + e + ". Start a new one.", e));
    } finally {
      forest.stop();
      forest.close();
      ready.countDown();
    }
  }

  private void announceWaiting() {
    if (listener instanceof EarlyListener early) {
      Set<Path> waiting = forest.waiting();
      if (waiting == null) {
        early.quiet();
      } else {
        early.waiting(waiting);
      }
    }
  }

  private void awaitWork() {
    try {
      forest.hints.await(forest.idleFor());
    } catch (InterruptedException ignored) {
      // Meant for the listener. Only close ends this thread.
    }
  }

  private void deliver(List<Change> batch) {
    reportProblems();
    if (batch.isEmpty() || forest.isStopping()) {
      return;
    }
    try {
      listener.accept(Collections.unmodifiableList(batch));
    } catch (Exception e) {
      report(e);
    } catch (Error e) {
      report(new IllegalStateException("The listener threw " + e, e));
    }
  }

  private void reportProblems() {
    forest.problems.take().forEach(this::report);
  }

  private void report(Exception problem) {
    try {
      if (!forest.isStopping()) {
        errorHandler.accept(problem);
      }
    } catch (Exception | Error e) {
      log(e);
    }
  }
}

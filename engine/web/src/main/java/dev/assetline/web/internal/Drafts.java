package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import dev.assetline.web.internal.hot.CompileThrottle;
import dev.assetline.web.internal.hot.DeferredImports;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Shows a large app while a watch's first wave is still compiling it. A <em>draft</em> is a plain
 * build in memory that has only those lazy imports which pages have asked for. It has a pipeline of
 * its own, so it cannot change what the watch writes, and if it fails it is just not shown.
 */
final class Drafts implements Listener, CompileThrottle, AutoCloseable {
  /** With fewer scripts to compile, the whole site is there about as soon as a draft. */
  private static final int FEWEST_SCRIPTS = 30;

  /** A draft that waits for something, such as a download, must not hold the watch up for long. */
  private static final long LONGEST_PAUSE_MILLIS = 8000;

  /** A page asks for a route's modules at once, and one draft should bring them all. */
  private static final long GATHERING_MILLIS = 20;

  private final Function<Supplier<Set<String>>, Pipeline> pipelines;
  private final BiConsumer<Map<String, Asset>, Consumer<String>> show;
  private final Thread thread = new Thread(this::run, "assetline-drafts");
  private final Set<String> wanted = new HashSet<>();
  private int scripts;
  private boolean begun;
  private boolean due;
  private boolean drafting;
  private boolean over;
  private long pauseEnd;

  /**
   * @param pipelines makes the drafts' pipeline, which answers {@link DeferredImports#WANTED}
   * @param show takes a draft's files, and whom to tell of each module that a page misses in them
   */
  Drafts(
      Function<Supplier<Set<String>>, Pipeline> pipelines,
      BiConsumer<Map<String, Asset>, Consumer<String>> show) {
    this.pipelines = pipelines;
    this.show = show;
    thread.setDaemon(true);
  }

  /**
   * Is called only where no saved result fits. Somebody is waiting for the draft, so it gets the
   * processor and the compilers first.
   */
  @Override
  public synchronized void beforeModule() throws InterruptedException {
    if (!begun && !over && ++scripts >= FEWEST_SCRIPTS) {
      begun = true;
      request();
      thread.start();
    }
    while (!over && (due || drafting) && System.nanoTime() - pauseEnd < 0) {
      wait(1 + (pauseEnd - System.nanoTime()) / 1_000_000);
    }
  }

  private synchronized void want(String path) {
    if (!over && wanted.add(path)) {
      request();
    }
  }

  private synchronized void request() {
    due = true;
    pauseEnd = System.nanoTime() + LONGEST_PAUSE_MILLIS * 1_000_000;
    notifyAll();
  }

  private synchronized Set<String> wanted() {
    return Set.copyOf(wanted);
  }

  private void run() {
    try (Pipeline pipeline = pipelines.apply(this::wanted)) {
      while (awaitRequest()) {
        Wave draft = pipeline.run();
        if (!draft.succeeded()) {
          return; // The watch's own wave reports why.
        }
        show.accept(draft.results(), this::want);
        pipeline.rerun(DeferredImports.WANTED.query().name());
      }
    } catch (InterruptedException closing) {
      // Nobody needs a draft any more.
    } finally {
      end();
    }
  }

  private synchronized boolean awaitRequest() throws InterruptedException {
    drafting = false;
    notifyAll();
    while (!due && !over) {
      wait();
    }
    long end = System.nanoTime() + (wanted.isEmpty() ? 0 : GATHERING_MILLIS * 1_000_000);
    while (System.nanoTime() - end < 0) {
      wait(GATHERING_MILLIS);
    }
    due = false;
    drafting = true;
    return !over;
  }

  /** A running draft is left to finish: an interrupt would end compilers that the watch shares. */
  @Override
  public void waveFinished(Wave wave) {
    end();
  }

  private synchronized void end() {
    over = true;
    notifyAll();
  }

  @Override
  public void close() {
    end();
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

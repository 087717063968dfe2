package dev.assetline.graph;

import dev.assetline.watch.Change;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import dev.assetline.watch.internal.EarlyListener;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts a pipeline's waves when its inputs, its other dependencies or its output change. */
final class Watching {

  /**
   * A wave can see a state of a file that the watcher never reports, because it is undone within
   * one batch. So after these pauses, in milliseconds, what the wave saw is held against the disk.
   */
  private static final long[] AUDITS = {1000, 3000, 12_000};

  /** The pause before a write that failed is tried again. */
  private static final long RETRY_MILLIS = 1000;

  private final Pipeline pipeline;
  private final Graph graph;
  private final Listener listener;
  private final Watcher.Builder settings;
  private final Watcher sources;
  private final @Nullable OutputWatch outputs;
  private final Thread thread = new Thread(this::loop, "assetline-waves");
  private Map<String, String> externals = Map.of();
  private int audits;
  private Set<Path> suspects = Set.of();

  private Set<Path> changed = new TreeSet<>();
  private boolean nudged;

  /** What the watcher holds back until its quiet time is over; null if nothing. */
  private @Nullable Set<Path> waiting;

  /** Those of them that no wave has had a head start on. */
  private Set<Path> early = Set.of();

  private long lastStepAt = System.nanoTime();
  private volatile boolean closed;

  Watching(
      Pipeline pipeline,
      Graph graph,
      @Nullable OutputDirectory output,
      Listener listener,
      Watcher.Builder settings) {
    this.pipeline = pipeline;
    this.graph = graph;
    this.listener = listener;
    this.settings = settings;
    Consumer<Exception> complain = e -> listener.notice("" + e.getMessage());
    this.sources =
        settings
            .onChanges(graph.isUrgent() ? new Eager() : this::sourcesChanged)
            .onError(complain)
            .start();
    this.outputs = output == null ? null : new OutputWatch(output, this::wake, complain);
    thread.setDaemon(false);
  }

  Wave start() throws InterruptedException {
    // Watch first and scan second, so that no change falls between.
    for (SourceTree tree : graph.trees()) {
      tree.input().watchRoot().ifPresent(sources::add);
    }
    if (outputs != null) {
      outputs.awaitReady();
    }
    for (Pipeline graft : graph.grafts()) {
      if (!graft.isWatching()) {
        graft.watch(settings);
      }
      graft.listen(
          new Listener() {
            @Override
            public void waveFinished(Wave wave) {
              nudge();
            }
          });
    }
    Wave first = pipeline.run();
    follow(first);
    synchronized (this) {
      if (!closed) {
        thread.start();
      }
    }
    return first;
  }

  private synchronized void sourcesChanged(List<Change> changes) {
    for (Change change : changes) {
      if (!change.isFolder()) {
        changed.add(change.path());
      }
    }
    notifyAll();
  }

  private final class Eager implements EarlyListener {
    @Override
    public void accept(List<Change> changes) {
      synchronized (Watching.this) {
        waiting = null;
        early = Set.of();
        sourcesChanged(changes);
      }
    }

    @Override
    public void waiting(Set<Path> rewritten) {
      synchronized (Watching.this) {
        if (!rewritten.equals(waiting)) {
          waiting = rewritten;
          early = rewritten;
          Watching.this.notifyAll();
        }
      }
    }

    @Override
    public void quiet() {
      synchronized (Watching.this) {
        if (waiting != null) {
          accept(List.of());
        }
      }
    }
  }

  private synchronized Set<Path> awaitBatch() throws InterruptedException {
    while (waiting != null && changed.isEmpty()) {
      wait();
    }
    Set<Path> batch = changed;
    changed = new TreeSet<>();
    return batch;
  }

  private synchronized void wake() {
    notifyAll();
  }

  synchronized void nudge() {
    nudged = true;
    notifyAll();
  }

  private void loop() {
    while (!pipeline.isClosed()) {
      try {
        step();
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException e) {
        if (!pipeline.isClosed()) {
          listener.notice("A rebuild failed: " + e);
        }
      }
    }
  }

  private void step() throws InterruptedException {
    if (!awaitWork()) {
      audits++;
      audit();
      if (audits == AUDITS.length) {
        pipeline.save();
      }
      lastStepAt = System.nanoTime();
      return;
    }
    Set<Path> files;
    Set<Path> guessed;
    boolean due;
    synchronized (this) {
      guessed = early;
      early = Set.of();
      files = changed;
      due = nudged || !files.isEmpty();

      changed = new TreeSet<>();
      nudged = false;
    }
    Set<Path> touched = outputs == null ? Set.of() : outputs.take();
    boolean restore = !touched.isEmpty() && pipeline.needsRestoring(touched);
    Wave wave = null;
    if (due || restore) {
      wave = pipeline.wave(files, null);
    } else if (!guessed.isEmpty()) {
      wave = pipeline.wave(guessed, new HeadStart(guessed, this::awaitBatch));
    }
    if (wave != null) {
      follow(wave);
    }
  }

  /** False if it is time for an audit instead. */
  private synchronized boolean awaitWork() throws InterruptedException {
    while (changed.isEmpty() && !nudged && early.isEmpty()) {
      boolean retry = pipeline.isUnwritten();
      long pause = retry ? RETRY_MILLIS : audits < AUDITS.length ? AUDITS[audits] : Long.MAX_VALUE;
      long left = pause - (System.nanoTime() - lastStepAt) / 1_000_000;
      long output = outputs == null ? Long.MAX_VALUE : outputs.dueIn();
      if (output <= 0) {
        return true;
      }
      if (left <= 0) {
        nudged = retry;
        return retry;
      }
      wait(Math.min(left, output));
    }
    return true;
  }

  private void audit() {
    if (outputs != null) {
      outputs.audit();
    }
    // The first time, it is more likely a change whose quiet time is not over.
    List<Path> outdated = pipeline.outdatedSources();
    Set<Path> earlier = suspects;
    suspects = new HashSet<>(outdated);
    outdated.retainAll(earlier);
    for (Map.Entry<String, String> file : externals.entrySet()) {
      if (!graph.externalFiles().digest(file.getKey()).equals(file.getValue())) {
        outdated.add(Path.of(file.getKey()));
      }
    }
    synchronized (this) {
      changed.addAll(outdated);
    }
  }

  private void follow(Wave wave) {
    if (outputs != null) {
      outputs.wrote(wave.written());
    }
    Map<String, String> needed = wave.externalFiles();
    for (String file : externals.keySet()) {
      if (!needed.containsKey(file)) {
        sources.remove(externalRoot(file));
      }
    }
    for (String file : needed.keySet()) {
      if (!externals.containsKey(file)) {
        sources.add(externalRoot(file));
      }
    }
    externals = needed;
    lastStepAt = System.nanoTime();
    audits = 0;
    suspects = Set.of();
  }

  private static WatchRoot externalRoot(String file) {
    return WatchRoot.of(Path.of(file)).followLinks(true);
  }

  /** A job must not wait, since the watch's thread is waiting for it. */
  void close(boolean wait) {
    synchronized (this) {
      closed = true;
    }
    sources.close();
    if (outputs != null) {
      outputs.close();
    }
    if (Thread.currentThread() != thread) {
      thread.interrupt();
      try {
        thread.join(wait ? 0 : 1);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

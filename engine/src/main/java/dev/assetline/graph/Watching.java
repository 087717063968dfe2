package dev.assetline.graph;

import dev.assetline.watch.Change;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts a pipeline's waves when its inputs, its other dependencies or its output change. */
final class Watching {
  /** Long enough for a {@code mvn clean} to finish before the output comes back. */
  private static final Duration OUTPUT_QUIET = Duration.ofMillis(500);

  /**
   * A wave can see a state of a file that the watcher never reports, because it is undone within
   * one batch. So after these pauses, in milliseconds, what the wave saw is held against the disk.
   */
  private static final long[] AUDITS = {1000, 3000, 12_000};

  private final Pipeline pipeline;
  private final Graph graph;
  private final Listener listener;
  private final Watcher.Builder settings;
  private final Watcher sources;
  private final @Nullable Watcher outputs;
  private final Thread thread = new Thread(this::loop, "assetline-waves");
  private Map<String, String> externals = Map.of();
  private int audits;
  private Set<Path> suspects = Set.of();

  private Set<Path> changed = new TreeSet<>();
  private boolean nudged;
  private boolean outputTouched;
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
    this.sources = settings.onChanges(this::sourcesChanged).onError(complain).start();
    if (output == null) {
      this.outputs = null;
    } else {
      Watcher.Builder builder = Watcher.builder().quietTime(OUTPUT_QUIET).contentLimit(0);
      output.places().forEach(place -> builder.root(WatchRoot.of(place)));
      builder.longestWait(OUTPUT_QUIET.multipliedBy(20)).onError(complain);
      this.outputs = builder.onChanges(changes -> outputChanged()).start();
    }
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
    followExternals(first);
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

  private synchronized void outputChanged() {
    outputTouched = true;
    notifyAll();
  }

  synchronized void nudge() {
    nudged = true;
    notifyAll();
  }

  private void loop() {
    while (!closed) {
      try {
        step();
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException e) {
        if (!closed) {
          listener.notice("A rebuild failed: " + e);
        }
      }
    }
  }

  private void step() throws InterruptedException {
    if (!awaitWork()) {
      audits++;
      audit();
      return;
    }
    Set<Path> files;
    boolean due;
    boolean checkOutput;
    synchronized (this) {
      files = changed;
      due = nudged || !files.isEmpty();
      checkOutput = outputTouched;
      changed = new TreeSet<>();
      nudged = false;
      outputTouched = false;
    }
    boolean restore = checkOutput && pipeline.needsRestoring();
    if (due || restore) {
      followExternals(pipeline.wave(files));
    }
  }

  /** False if it is time for an audit instead. */
  private synchronized boolean awaitWork() throws InterruptedException {
    long start = System.nanoTime();
    while (changed.isEmpty() && !nudged && !outputTouched) {
      if (audits == AUDITS.length) {
        wait();
      } else {
        long left = AUDITS[audits] - (System.nanoTime() - start) / 1_000_000;
        if (left <= 0) {
          return false;
        }
        wait(left);
      }
    }
    return true;
  }

  private void audit() {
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

  private void followExternals(Wave wave) {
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
    audits = 0;
    suspects = Set.of();
  }

  private static WatchRoot externalRoot(String file) {
    return WatchRoot.of(Path.of(file)).followLinks(true);
  }

  void close() {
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
        thread.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

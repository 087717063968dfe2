package dev.assetline.graph.internal.watching;

import dev.assetline.graph.internal.output.OutputDirectory;
import dev.assetline.graph.internal.sources.Stamps;
import dev.assetline.graph.internal.waves.Outcome;
import dev.assetline.graph.internal.waves.SpeculativeWave;
import dev.assetline.graph.internal.waves.Waves;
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
public final class Watching {

  /**
   * A wave can see a state of a file that the watcher never reports, because it is undone within
   * one batch. So after these pauses, in milliseconds, what the wave saw is held against the disk.
   */
  private static final long[] AUDITS = {1000, 3000, 12_000};

  /** The pause before a write that failed is tried again. */
  private static final long RETRY_MILLIS = 1000;

  /** The pause between two looks at the stamps of libraries, which are too many to watch. */
  private static final long POLL_MILLIS = 2000;

  private final Waves waves;
  private final Consumer<String> notices;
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
  private long lastPollAt = System.nanoTime();
  private final Stamps stamps;

  /** Starts to note changes. The first wave must come after this, so that none falls between. */
  public Watching(Waves waves, Consumer<String> notices, Watcher.Builder settings) {
    this.waves = waves;
    this.notices = notices;
    this.stamps = waves.inputs().externalFiles().stamps();
    Consumer<Exception> complain = e -> notices.accept("" + e.getMessage());
    OutputDirectory output = waves.output();
    this.sources =
        settings
            .onChanges(waves.isUrgent() ? new Eager() : this::sourcesChanged)
            .onError(complain)
            .start();
    this.outputs = output == null ? null : new OutputWatch(output, this::wake, complain);
    thread.setDaemon(false);
  }

  /** Returns when every later change is sure to be noticed. */
  public void awaitReady() throws InterruptedException {
    waves.inputs().watchRoots().forEach(sources::add);
    if (outputs != null) {
      outputs.awaitReady();
    }
  }

  /** Runs the waves that follow this first one. */
  public void start(Outcome first) {
    follow(first);
    synchronized (this) {
      if (!waves.turn().isClosed()) {
        thread.start();
      }
    }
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

  public synchronized void nudge() {
    nudged = true;
    notifyAll();
  }

  private void loop() {
    while (!waves.turn().isClosed()) {
      try {
        step();
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException e) {
        if (!waves.turn().isClosed()) {
          notices.accept("A rebuild failed: " + e);
        }
      }
    }
  }

  /** The milliseconds until the stamps are due for a look; a very long time if there are none. */
  private long pollIn() {
    return stamps.isEmpty()
        ? Long.MAX_VALUE
        : POLL_MILLIS - (System.nanoTime() - lastPollAt) / 1_000_000;
  }

  private void step() throws InterruptedException {
    if (pollIn() <= 0 && isIdle()) {
      if (waves.turn().between(stamps::refresh)) {
        nudge();
      }
      lastPollAt = System.nanoTime();
    }
    if (!awaitWork()) {
      audits++;
      audit();
      if (audits == AUDITS.length) {
        waves.save();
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
    boolean restore = !touched.isEmpty() && waves.needsRestoring(touched);
    Outcome wave = null;
    if (due || restore) {
      wave = waves.runAfter(files);
    } else if (!guessed.isEmpty()) {
      wave = waves.runAhead(new SpeculativeWave(guessed, this::awaitBatch));
    }
    if (wave != null) {
      follow(wave);
    }
  }

  private synchronized boolean isIdle() {
    return changed.isEmpty() && !nudged && early.isEmpty();
  }

  /** False if it is time for an audit instead. */
  private synchronized boolean awaitWork() throws InterruptedException {
    while (isIdle()) {
      boolean retry = waves.isUnwritten();
      long pause = retry ? RETRY_MILLIS : audits < AUDITS.length ? AUDITS[audits] : Long.MAX_VALUE;
      long left = pause - (System.nanoTime() - lastStepAt) / 1_000_000;
      long output = Math.min(pollIn(), outputs == null ? Long.MAX_VALUE : outputs.dueIn());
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
    List<Path> outdated = waves.turn().between(waves.inputs()::outdated);
    Set<Path> earlier = suspects;
    suspects = new HashSet<>(outdated);
    outdated.retainAll(earlier);
    for (Map.Entry<String, String> file : externals.entrySet()) {
      if (!waves.inputs().externalFiles().digest(file.getKey()).equals(file.getValue())) {
        outdated.add(Path.of(file.getKey()));
      }
    }
    synchronized (this) {
      changed.addAll(outdated);
    }
  }

  private void follow(Outcome wave) {
    if (outputs != null) {
      outputs.wrote(wave.files().written());
    }
    Map<String, String> needed = wave.findings().externalFiles();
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
    lastPollAt = lastStepAt; // Not while the page takes the change.
    audits = 0;
    suspects = Set.of();
  }

  private static WatchRoot externalRoot(String file) {
    return WatchRoot.of(Path.of(file)).followLinks(true);
  }

  /** A job must not wait, since the watch's thread is waiting for it. */
  public void close(boolean wait) {
    synchronized (this) {
      // From here on, the thread has either started or never will.
      if (Thread.currentThread() != thread) {
        thread.interrupt();
      }
    }
    sources.close();
    if (outputs != null) {
      outputs.close();
    }
    if (Thread.currentThread() != thread) {
      try {
        thread.join(wait ? 0 : 1);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

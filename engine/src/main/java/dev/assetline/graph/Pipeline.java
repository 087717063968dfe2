package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.Sharing;
import dev.assetline.graph.internal.StableTest;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.watch.Watcher;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A list of stages over immutable assets, which can be run once or kept up to date. Each run is a
 * {@link Wave}, and repeats only the jobs whose reads have changed. All methods are thread-safe,
 * but a listener must not call {@link #run}, and for a step that is an error.
 */
public final class Pipeline implements AutoCloseable {

  private final Graph graph;
  private final @Nullable OutputDirectory output;
  private final Listeners listeners = new Listeners();
  private final Waves waves;
  private final Turn turn = new Turn();

  private volatile NavigableMap<String, Asset> results = Collections.emptyNavigableMap();
  private volatile @Nullable Wave latest;
  private volatile @Nullable Watching watching;

  private Pipeline(Blueprint blueprint) {
    graph = blueprint.graph(listeners, turn::isClosed);
    graph.grafts().forEach(graft -> graft.listeners.passOn());
    output = blueprint.outputDirectory();
    waves = new Waves(graph, output, listeners);
  }

  /** Starts an empty list of stages. */
  public static Builder builder() {
    return new Builder();
  }

  /** Adds a listener, and returns this pipeline. */
  public Pipeline listen(Listener listener) {
    listeners.add(listener);
    return this;
  }

  /**
   * Looks at all inputs and brings the results and the output up to date. Errors are in the wave.
   *
   * @throws InterruptedException if the thread is interrupted or the pipeline is closed meanwhile,
   *     after the running jobs have been interrupted and have ended
   */
  public Wave run() throws InterruptedException {
    return requireNonNull(wave(null, null));
  }

  /** Watches with a quiet time of 10 ms and native file events. */
  public Wave watch() throws InterruptedException {
    return watch(Watcher.builder());
  }

  /**
   * Runs a first wave, and then another after each change, also after errors, until {@link #close}.
   * The watch keeps the JVM alive. It also restores the output when someone else changes it, and
   * tries a write that failed again. With no listener, errors and warnings go to {@link
   * System.Logger}.
   *
   * @param settings the quiet time and the back end, for grafts too. Its listener and error handler
   *     are replaced: use {@link #listen}.
   * @return the first wave
   */
  public Wave watch(Watcher.Builder settings) throws InterruptedException {
    Watching started;
    synchronized (this) {
      if (turn.isClosed() || watching != null) {
        throw new IllegalStateException("This pipeline is closed, or is watching already.");
      }
      started = new Watching(this, graph, output, listeners, settings);
      watching = started;
    }
    listeners.logUnheard();
    try {
      return started.start();
    } catch (IllegalStateException e) {
      if (turn.isClosed()) {
        throw new InterruptedException("The pipeline was closed before its first wave had ended.");
      }
      throw e;
    }
  }

  /** The results of the last wave that succeeded, by path. */
  public NavigableMap<String, Asset> results() {
    return results;
  }

  /** The last wave, if there was one. */
  public Optional<Wave> lastWave() {
    return Optional.ofNullable(latest);
  }

  /** Adds an asset before the first stage, in place of any input's file on its path. */
  public void add(Asset asset) {
    waves.outside.put(asset.path(), Optional.of(asset));
    nudge();
  }

  /**
   * Takes away the asset that was added on this path, which uncovers any input's file there. If
   * none was added, hides that file.
   */
  public void remove(String path) {
    waves.outside.compute(
        Objects.requireNonNullElse(AssetPaths.normalize(path), path),
        (key, added) -> added != null && added.isPresent() ? null : Optional.empty());
    nudge();
  }

  /** Makes the next wave run all jobs for an asset's path, or all of the step with this name. */
  public void rerun(String pathOrStep) {
    waves.forced.addAll(List.of(pathOrStep, AssetPaths.withoutDots(pathOrStep)));
    nudge();
  }

  private void nudge() {
    Watching active = watching;
    if (active != null) {
      active.nudge();
    }
  }

  /**
   * Interrupts a running wave, ends the watch and its threads, and closes grafted pipelines. A step
   * that does not end within three seconds is named in a {@linkplain Listener#notice notice}, and
   * left running on its daemon thread.
   */
  @Override
  public void close() {
    boolean inJob = turn.isInJob();
    stop();
    Watching active = watching;
    if (active != null) {
      active.close(!inJob);
      save();
    }
    if (!inJob) {
      turn.awaitEnd();
    }
    for (Pipeline graft : graph.grafts()) {
      graft.close();
    }
  }

  private synchronized void stop() {
    // The grafts first, since this pipeline's wave may be waiting for one of theirs.
    graph.grafts().forEach(Pipeline::stop);
    turn.close();
  }

  /** Whether {@link #close} has been called. */
  public boolean isClosed() {
    return turn.isClosed();
  }

  /**
   * A watch saves its results only when it is idle or ends, since that takes longer than an edit.
   */
  void save() {
    turn.ifIdle(graph::save);
  }

  boolean isWatching() {
    return watching != null;
  }

  Wave waveForGraft() throws InterruptedException {
    Wave wave = latest;
    return wave != null && isWatching() ? wave : run();
  }

  List<Path> outdatedSources() {
    return turn.between(graph::outdatedSources);
  }

  /**
   * Whether someone else has changed the output at these paths, so that a wave should restore it.
   */
  boolean needsRestoring(Set<Path> touched) {
    return turn.between(
        () -> waves.isOutputDisturbed(touched) && latest != null && latest.succeeded());
  }

  /** Whether the last wave failed only because it could not write, which may pass by itself. */
  boolean isUnwritten() {
    return waves.isUnwritten();
  }

  /** See {@link Waves#run}. */
  @Nullable Wave wave(@Nullable Collection<Path> changed, @Nullable HeadStart head)
      throws InterruptedException {
    turn.take();
    try {
      Wave wave = waves.run(changed, head, results);
      if (wave == null) {
        return null;
      }
      latest = wave;
      if (wave.succeeded()) {
        results = wave.results();
      }
      listeners.waveFinished(wave);
      return wave;
    } finally {
      turn.release();
    }
  }

  /** Lists the stages, in the order in which assets pass through them. */
  public static final class Builder {
    private final Blueprint blueprint = new Blueprint();

    private Builder() {}

    /** The files of a directory join the assets here. */
    public Builder input(Input input) {
      return add(new Stage.Files(new SourceTree(input)));
    }

    /** Another pipeline's results join the assets here. This one runs, watches and closes it. */
    public Builder graft(String prefix, Pipeline pipeline) {
      return add(new Stage.Graft(AssetPaths.prefix(prefix), pipeline));
    }

    /** Applies a transform to every asset. The name appears in errors and jobs. */
    public Builder transform(String name, Transform transform) {
      return transform(name, (StableTest) asset -> true, transform);
    }

    /** Applies a transform to the assets whose path matches a glob in Maven's dialect. */
    public Builder transform(String name, String glob, Transform transform) {
      return transform(name, matching(glob), transform);
    }

    /** Applies one transform to the assets that match a glob, and another to the rest. */
    public Builder transform(String name, String glob, Transform chosen, Transform otherwise) {
      return transform(name, matching(glob), chosen, otherwise);
    }

    /** Applies a transform to the assets that pass a test, which is asked in every wave. */
    public Builder transform(String name, Predicate<Asset> test, Transform transform) {
      return add(new Stage.Transforming(name, test, transform, null));
    }

    /** Applies one transform to the assets that pass a test, and another to the rest. */
    public Builder transform(
        String name, Predicate<Asset> test, Transform chosen, Transform otherwise) {
      return add(new Stage.Transforming(name, test, chosen, otherwise));
    }

    /** Runs a generator. The assets so far pass on, together with what it emits. */
    public Builder generate(String name, Generator generator) {
      return add(new Stage.Generating(name, generator));
    }

    /**
     * Replaces the rules of {@link Context#resolve}, for aliases or search paths of your own.
     *
     * @param resolver gets an asset's path and a link in that asset, and returns the path that the
     *     link leads to. It must depend on nothing else.
     */
    public Builder resolver(BinaryOperator<String> resolver) {
      blueprint.resolver =
          (from, link) -> requireNonNull(resolver.apply(from, link), "The resolver returned null");
      return this;
    }

    /** Writes the results into a directory. Without it they are only in memory. */
    public Builder output(Output output) {
      blueprint.output = output;
      return this;
    }

    /**
     * Saves the jobs' results, so that another process can go on from them. A watch saves them
     * after its first wave, when it has been idle for a while, and when it is closed.
     *
     * @param directory a folder for this pipeline alone
     * @param key text that changes whenever the steps' code or settings do
     */
    public Builder cache(Path directory, String key) {
      blueprint.cache = directory;
      blueprint.cacheKey = key;
      return this;
    }

    /**
     * Not part of the API.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Javadoc does allow it on methods.
    public Builder share(Sharing sharing) {
      blueprint.sharing = sharing;
      return this;
    }

    /** How many jobs run at once; by default, one for each processor. */
    public Builder threads(int threads) {
      if (threads < 1) {
        throw new IllegalArgumentException("threads is " + threads + ". Use 1 or more.");
      }
      blueprint.threads = threads;
      return this;
    }

    /**
     * The pipeline, which has not run yet.
     *
     * @throws IllegalArgumentException if an input overlaps the output or the cache
     */
    public Pipeline build() {
      return new Pipeline(blueprint);
    }

    private Builder add(Stage stage) {
      blueprint.stages.add(stage);
      return this;
    }

    private static StableTest matching(String glob) {
      return new Stage.Matching(glob, Globs.of(glob));
    }
  }
}

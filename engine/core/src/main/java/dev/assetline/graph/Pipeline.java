package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.LastStages;
import dev.assetline.graph.internal.QueryFunction;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.graph.internal.evaluation.SideInput;
import dev.assetline.graph.internal.evaluation.Step;
import dev.assetline.graph.internal.evaluation.Work;
import dev.assetline.graph.internal.state.Sharing;
import dev.assetline.graph.internal.watching.Watching;
import dev.assetline.graph.internal.waves.Requests;
import dev.assetline.graph.internal.waves.WaveLock;
import dev.assetline.graph.internal.waves.Waves;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.watch.Watcher;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A list of stages over immutable assets, which can be run once or kept up to date. Each run is a
 * {@link Wave}, and repeats only the jobs whose reads have changed. All methods are thread-safe,
 * but a listener must not call {@link #run}, and for a step that is an error.
 */
public final class Pipeline implements AutoCloseable {

  private final Listeners listeners = new Listeners();
  private final Requests requests = new Requests();
  private final WaveLock turn = new WaveLock();
  private final List<Pipeline> grafts;
  final Waves waves;
  private volatile @Nullable Watching watching;

  private Pipeline(Blueprint blueprint) {
    waves = blueprint.waves(requests, turn, listeners);
    grafts = List.copyOf(blueprint.grafts);
    for (Pipeline graft : grafts) {
      graft.listeners.passOn();
    }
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
    return wave(null);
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
      started = new Watching(waves, listeners::notice, settings);
      watching = started;
    }
    listeners.logUnheard();
    try {
      started.awaitReady();
      for (Pipeline graft : grafts) {
        if (graft.watching == null) {
          graft.watch(settings);
        }
        graft.listen(
            new Listener() {
              @Override
              public void waveFinished(Wave wave) {
                started.nudge();
              }
            });
      }
      turn.take();
      try {
        started.start(waves.run(true));
        return requireNonNull(listeners.latest());
      } finally {
        turn.release();
      }
    } catch (IllegalStateException e) {
      if (turn.isClosed()) {
        throw new InterruptedException("The pipeline was closed before its first wave had ended.");
      }
      throw e;
    }
  }

  /** The results of the last wave that succeeded, by path. */
  public NavigableMap<String, Asset> results() {
    return listeners.results();
  }

  /** The last wave, if there was one. */
  public Optional<Wave> lastWave() {
    return Optional.ofNullable(listeners.latest());
  }

  /** Adds an asset before the first stage, in place of any input's file on its path. */
  public void add(Asset asset) {
    requests.add(asset);
    nudge();
  }

  /**
   * Takes away the asset that was added on this path, which uncovers any input's file there. If
   * none was added, hides that file.
   */
  public void remove(String path) {
    requests.remove(Objects.requireNonNullElse(AssetPaths.normalize(path), path));
    nudge();
  }

  /** Makes the next wave run all jobs for an asset's path, or all of the step with this name. */
  public void rerun(String pathOrStep) {
    requests.rerun(List.of(pathOrStep, AssetPaths.withoutDots(pathOrStep)));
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
      waves.save();
    }
    if (!inJob) {
      turn.awaitEnd();
    }
    for (Pipeline graft : grafts) {
      graft.close();
    }
  }

  private synchronized void stop() {
    // The grafts first, since this pipeline's wave may be waiting for one of theirs.
    grafts.forEach(Pipeline::stop);
    turn.close();
  }

  /** Whether {@link #close} has been called. */
  public boolean isClosed() {
    return turn.isClosed();
  }

  /** The wave that a watch runs after these files have changed; with null, any may have. */
  Wave wave(@Nullable Collection<Path> changed) throws InterruptedException {
    turn.take();
    try {
      if (changed == null) {
        waves.run(watching != null);
      } else {
        waves.runAfter(changed);
      }
      return requireNonNull(listeners.latest());
    } finally {
      turn.release();
    }
  }

  /** This pipeline's part in the wave of one that it is grafted into. */
  private Map<String, Asset> contribute(Findings findings) throws InterruptedException {
    Wave latest = listeners.latest();
    Wave wave = latest != null && watching != null ? latest : run();
    wave.errors().forEach(findings::add);
    wave.warnings().forEach(findings::add);
    return wave.results();
  }

  /** Lists the stages, in the order in which assets pass through them. */
  @SuppressWarnings("InvalidBlockTag") // Javadoc does allow @hidden on methods.
  public static final class Builder {
    private final Blueprint blueprint = new Blueprint();

    private Builder() {}

    /** The files of a directory join the assets here. */
    public Builder input(Input input) {
      return add(graph -> graph.addFiles(blueprint.tree(input)));
    }

    /** Another pipeline's results join the assets here. This one runs, watches and closes it. */
    public Builder graft(String prefix, Pipeline pipeline) {
      String folder = AssetPaths.prefix(prefix);
      blueprint.grafts.add(pipeline);
      return add(graph -> graph.addGraft(folder, pipeline::contribute));
    }

    /** Applies a transform to every asset. The name appears in errors and jobs. */
    public Builder transform(String name, Transform transform) {
      return transform(name, (Step.StableTest) asset -> true, transform);
    }

    /** Applies a transform to the assets whose path matches a glob in Maven's dialect. */
    public Builder transform(String name, String glob, Transform transform) {
      return transforming(name, matching(glob), glob, transform, null);
    }

    /** Applies one transform to the assets that match a glob, and another to the rest. */
    public Builder transform(String name, String glob, Transform chosen, Transform otherwise) {
      return transforming(name, matching(glob), glob, chosen, otherwise);
    }

    /** Applies a transform to the assets that pass a test, which is asked in every wave. */
    public Builder transform(String name, Predicate<Asset> test, Transform transform) {
      return transforming(name, test, "", transform, null);
    }

    /** Applies one transform to the assets that pass a test, and another to the rest. */
    public Builder transform(
        String name, Predicate<Asset> test, Transform chosen, Transform otherwise) {
      return transforming(name, test, "", chosen, otherwise);
    }

    private Builder transforming(
        String name,
        Predicate<Asset> test,
        String glob,
        Transform chosen,
        @Nullable Transform otherwise) {
      return add(
          graph ->
              graph.addStep(
                  new Step.Transforming(
                      name, test, glob, work(chosen), otherwise == null ? null : work(otherwise))));
    }

    private Work work(Transform transform) {
      return blueprint.<Asset>work(transform::apply, transform);
    }

    /** Runs a generator. The assets so far pass on, together with what it emits. */
    public Builder generate(String name, Generator generator) {
      return generate(name, null, generator);
    }

    /**
     * Not part of the API: a generator whose assets take the place of those at some paths.
     *
     * @hidden
     */
    public Builder generate(String name, Step.@Nullable Replaced replaced, Generator generator) {
      QueryFunction<String, Void> emitting =
          (key, context) -> {
            generator.generate(context);
            return null;
          };
      return add(
          graph ->
              graph.addStep(new Step.Generating(name, blueprint.work(emitting, null), replaced)));
    }

    /**
     * Not part of the API: gives a query its function, which reads the assets as they are here.
     *
     * @hidden
     */
    public <K, V> Builder answer(Query<K, V> query, QueryFunction<K, V> function) {
      return add(graph -> graph.addQuery(query, blueprint.work(function, null)));
    }

    /**
     * Not part of the API: the same for a query that has no key.
     *
     * @hidden
     */
    public <V> Builder answer(Query.Call<V> call, QueryFunction.Single<V> function) {
      QueryFunction<String, V> keyless = (key, context) -> function.answer(context);
      return add(graph -> graph.addQuery(call.query(), blueprint.work(keyless, null)));
    }

    /**
     * Not part of the API: makes a side input of the stages so far, and starts anew.
     *
     * @hidden
     */
    public Builder endSideInput(SideInput input) {
      blueprint.sideInputs.addAll(blueprint.stages);
      blueprint.sideInputs.add(graph -> graph.endSideInput(input));
      blueprint.stages.clear();
      return this;
    }

    /**
     * Not part of the API: the last stages, which have no input and follow from the cache's key.
     * They are added only if a wave needs them, since a cold JVM takes long to load their code.
     *
     * @hidden
     */
    public Builder finishLater(LastStages<Builder> rest) {
      return add(
          graph ->
              graph.finishLater(
                  () -> {
                    Builder more = new Builder();
                    rest.addTo(more);
                    for (Consumer<Graph> stage : more.blueprint.stages) {
                      stage.accept(graph);
                    }
                  }));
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
    public Builder share(Sharing sharing) {
      blueprint.sharing = sharing;
      return this;
    }

    /**
     * Not part of the API: answers the questions of the kind {@code SURROUNDINGS}, each always
     * alike.
     *
     * @hidden
     */
    public Builder surroundings(Outside.Answers answers) {
      blueprint.surroundings = answers;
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

    private Builder add(Consumer<Graph> stage) {
      blueprint.stages.add(stage);
      return this;
    }

    private static Step.StableTest matching(String glob) {
      Globs globs = Globs.of(glob);
      return asset -> globs.matches(asset.path());
    }
  }
}

package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.internal.evaluation.Layer;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.graph.internal.evaluation.Question;
import dev.assetline.graph.internal.evaluation.Recorder;
import dev.assetline.graph.internal.evaluation.SideInput;
import dev.assetline.graph.internal.sources.Stamps;
import dev.assetline.internal.AssetPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A job's view of its pipeline. Every read is recorded, also one that finds nothing, and the job
 * runs again when the answer changes. Reads see what the previous stage produced.
 *
 * <p>A context serves one job, on that job's thread. Reading an asset whose own job failed ends the
 * job with an unchecked exception, and adds no second error.
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc does allow @hidden on methods.
public final class Context {
  private final Recorder recorder;
  private final Layer layer;
  private final BiFunction<String, String, @Nullable String> resolver;

  Context(
      Recorder recorder,
      @Nullable SideInput input,
      BiFunction<String, String, @Nullable String> resolver) {
    this.recorder = recorder;
    this.layer = recorder.layer(input);
    this.resolver = resolver;
  }

  /** The job, which says why it runs. */
  public Job job() {
    return Job.of(recorder.run());
  }

  /** The asset at a path, if there is one. */
  public Optional<Asset> find(String path) {
    return Optional.ofNullable((Asset) read(Question.Kind.ASSET, path));
  }

  /** The asset that first had this path, whatever earlier stages have renamed it to. */
  public Optional<Asset> findByOriginalPath(String path) {
    return Optional.ofNullable((Asset) read(Question.Kind.ORIGIN, path));
  }

  /**
   * The asset at a path.
   *
   * @throws AssetException if there is none
   */
  public Asset read(String path) {
    Asset asset = (Asset) read(Question.Kind.ASSET, path);
    if (asset == null) {
      throw new AssetException(
          Diagnostic.error("There is no asset " + path + ".")
              .withCure("Create it, or correct the path."));
    }
    return asset;
  }

  /**
   * The assets at several paths, in that order.
   *
   * @throws AssetException if one is missing
   */
  public List<Asset> read(List<String> paths) {
    return paths.stream().map(this::read).toList();
  }

  /** The assets that match a glob, sorted by path. */
  @SuppressWarnings("unchecked")
  public List<Asset> readAll(String glob) {
    return (List<Asset>) requireNonNull(read(Question.Kind.ASSETS, glob));
  }

  /**
   * The assets that pass a test, sorted by path. The test is asked again in later waves, so it must
   * depend on nothing but the asset.
   */
  public List<Asset> readMatching(Predicate<Asset> test) {
    return recorder.readMatching(layer, test);
  }

  /**
   * The assets that match a glob, sorted by path and without their content. Only a change of their
   * paths or attributes reruns this job, which suits an index or a manifest.
   */
  public List<Asset> describeAll(String glob) {
    Content none = Content.absent(0, "");
    List<Asset> assets = new ArrayList<>();
    for (Object asset : (List<?>) requireNonNull(read(Question.Kind.FACTS, glob))) {
      assets.add(((Asset) asset).withContent(none));
    }
    return assets;
  }

  /** Whether there is an asset at a path. A change of its content does not rerun this job. */
  public boolean exists(String path) {
    return Boolean.TRUE.equals(read(Question.Kind.EXISTS, path));
  }

  /** The sorted paths that match a glob. A change of their content does not rerun this job. */
  @SuppressWarnings("unchecked")
  public List<String> list(String glob) {
    return (List<String>) requireNonNull(read(Question.Kind.PATHS, glob));
  }

  /**
   * What this stage makes of another asset; empty if there is none or it is dropped. A cycle, or a
   * chain of more than 1,000 such calls, is an error.
   *
   * @param path the asset's path before this stage
   */
  public Optional<Asset> result(String path) {
    return Optional.ofNullable((Asset) recorder.result(plain(path)));
  }

  /**
   * The path that a link in this job's asset leads to. One that starts with a slash starts at the
   * root. A pipeline may have {@linkplain Pipeline.Builder#resolver rules of its own}.
   *
   * @throws AssetException if it leads out of the root
   */
  public String resolve(String link) {
    String resolved = resolver.apply(recorder.run().path, link);
    String path = resolved == null ? null : AssetPaths.normalize(resolved);
    if (path == null) {
      throw new AssetException("The path " + link + " leads out of the inputs.");
    }
    return path;
  }

  /**
   * Depends on a file or a whole folder outside the inputs, which need not exist. Call this before
   * reading it. A watch follows it from then on.
   *
   * @return the same path
   */
  public Path dependOn(Path file) {
    recorder.read(
        Question.Kind.FILE, recorder.layer(null), file.toAbsolutePath().normalize().toString());
    return file;
  }

  /** Adds an asset for the next stage. It goes when this job stops emitting it. */
  public void emit(Asset asset) {
    recorder.emit(requireNonNull(asset));
  }

  /** Reports a warning, or an error that fails the job when it ends. */
  public void report(Diagnostic diagnostic) {
    recorder.report(diagnostic);
  }

  /**
   * Not part of the API: the answer to a query that always has one.
   *
   * @hidden
   */
  public <V> V ask(Query.Call<V> call) {
    return requireNonNull(askOrNull(call));
  }

  /**
   * Not part of the API: the answer to a query that may have none.
   *
   * @hidden
   */
  @SuppressWarnings("unchecked")
  public <V> @Nullable V askOrNull(Query.Call<V> call) {
    return (V) recorder.ask(call);
  }

  /**
   * Not part of the API: asks side by side. A job that fails has null for an answer, and this one
   * goes on.
   *
   * @hidden
   */
  @SuppressWarnings("unchecked")
  public <V> List<@Nullable V> askAll(List<Query.Call<V>> calls) {
    return (List<@Nullable V>) recorder.askAll(calls);
  }

  /**
   * Not part of the API: depends on the stamp of a file or folder that the job has read at some
   * time after {@code since}, and returns it. It is empty if nothing is there.
   *
   * @hidden
   */
  public String stamp(Stamps.Reading since, Path file) {
    return recorder.stamp(file.toString(), since.start());
  }

  /**
   * Not part of the API: asks about a path, or puts a question to the surroundings.
   *
   * @hidden
   */
  public String look(Outside what, Object subject) {
    return (String)
        requireNonNull(recorder.read(what.kind, recorder.layer(null), subject.toString()));
  }

  /**
   * Not part of the API: the same job's view of a side input.
   *
   * @hidden
   */
  public Context in(SideInput input) {
    return new Context(recorder, input, resolver);
  }

  private @Nullable Object read(Question.Kind kind, String key) {
    return recorder.read(kind, layer, plain(key));
  }

  private static String plain(String path) {
    return path.contains("./") ? AssetPaths.withoutDots(path) : path;
  }
}

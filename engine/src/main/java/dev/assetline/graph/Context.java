package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A job's view of its pipeline. Every read is recorded, also one that finds nothing, and the job
 * runs again when the answer changes. Reads see what the previous stage produced.
 *
 * <p>A context serves one job, on that job's thread. Reading an asset whose own job failed ends the
 * job with an unchecked exception, and adds no second error.
 */
public final class Context {
  /** How long a chain of {@link #result} calls may be. */
  static final int DEEPEST = 1000;

  private final StageRun stage;
  private final Task task;
  private final Job job;
  private final Map<String, Read> reads = new LinkedHashMap<>();
  private final List<Asset> emitted = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private boolean failed;

  Context(StageRun stage, Task task, Job job) {
    this.stage = stage;
    this.task = task;
    this.job = job;
  }

  /** The job, which says why it runs. */
  public Job job() {
    return job;
  }

  /** The asset at a path, if there is one. */
  public Optional<Asset> find(String path) {
    return Optional.ofNullable((Asset) ask(Read.Kind.ASSET, path));
  }

  /** The asset that first had this path, whatever earlier stages have renamed it to. */
  public Optional<Asset> findByOriginalPath(String path) {
    return Optional.ofNullable((Asset) ask(Read.Kind.ORIGIN, path));
  }

  /**
   * The asset at a path.
   *
   * @throws AssetException if there is none
   */
  public Asset read(String path) {
    Asset asset = (Asset) ask(Read.Kind.ASSET, path);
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
    return (List<Asset>) requireNonNull(ask(Read.Kind.ASSETS, glob));
  }

  /**
   * The assets that pass a test, sorted by path. The test is asked again in later waves, so it must
   * depend on nothing but the asset.
   */
  public List<Asset> readMatching(Predicate<Asset> test) {
    try {
      Object all = stage.answer(task, Read.Kind.ASSETS, "**");
      reads.put("test " + reads.size(), new Read(Read.Kind.ASSETS, "**", all, test));
      return Read.passing(all, test);
    } catch (Blocked e) {
      failed = true;
      throw e;
    }
  }

  /**
   * The assets that match a glob, sorted by path and without their content. Only a change of their
   * paths or attributes reruns this job, which suits an index or a manifest.
   */
  public List<Asset> describeAll(String glob) {
    Content none = Content.absent(0, "");
    List<Asset> assets = new ArrayList<>();
    for (Object asset : (List<?>) requireNonNull(ask(Read.Kind.FACTS, glob))) {
      assets.add(((Asset) asset).withContent(none));
    }
    return assets;
  }

  /** Whether there is an asset at a path. A change of its content does not rerun this job. */
  public boolean exists(String path) {
    return Boolean.TRUE.equals(ask(Read.Kind.EXISTS, path));
  }

  /** The sorted paths that match a glob. A change of their content does not rerun this job. */
  @SuppressWarnings("unchecked")
  public List<String> list(String glob) {
    return (List<String>) requireNonNull(ask(Read.Kind.PATHS, glob));
  }

  /**
   * What this stage makes of another asset; empty if there is none or it is dropped. A cycle, or a
   * chain of more than 1,000 such calls, is an error.
   *
   * @param path the asset's path before this stage
   */
  public Optional<Asset> result(String path) {
    return Optional.ofNullable((Asset) ask(Read.Kind.RESULT, path));
  }

  /**
   * The path that a link in this job's asset leads to. One that starts with a slash starts at the
   * root. A pipeline may have {@linkplain Pipeline.Builder#resolver rules of its own}.
   *
   * @throws AssetException if it leads out of the root
   */
  public String resolve(String link) {
    String resolved = stage.resolve(job.path(), link);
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
    ask(Read.Kind.FILE, file.toAbsolutePath().normalize().toString());
    return file;
  }

  /** Adds an asset for the next stage. It goes when this job stops emitting it. */
  public void emit(Asset asset) {
    emitted.add(requireNonNull(asset));
  }

  /** Reports a warning, or an error that fails the job when it ends. */
  public void report(Diagnostic diagnostic) {
    diagnostics.add(stage.place(diagnostic, job.path()));
    failed |= diagnostic.isError();
  }

  private @Nullable Object ask(Read.Kind kind, String asked) {
    String key =
        kind != Read.Kind.FILE && asked.contains("./") ? AssetPaths.withoutDots(asked) : asked;
    String id = kind.name() + ' ' + key;
    Read known = reads.get(id);
    if (known != null) {
      return known.answer();
    }
    try {
      Object answer = stage.answer(task, kind, key);
      reads.put(id, new Read(kind, key, answer));
      if (answer instanceof List<?> found && found.isEmpty() && Globs.hasBraces(key)) {
        report(EmptyMatches.braces(key));
      }
      return answer;
    } catch (AssetException e) {
      // Noted here, so that a step that swallows the exception cannot pass for a success.
      report(e.diagnostic());
      throw new Blocked();
    } catch (Blocked e) {
      failed = true;
      throw e;
    }
  }

  /** Takes note of what the step threw. */
  void threw(Throwable thrown, Findings findings) {
    if (!(thrown instanceof Blocked) && !(thrown.getCause() instanceof Blocked)) {
      report(findings.explain(thrown));
    }
    failed = true;
  }

  Memo toMemo(@Nullable Asset input, @Nullable Asset result) {
    return new Memo(
        input,
        List.copyOf(reads.values()),
        failed ? null : result,
        failed ? List.of() : List.copyOf(emitted),
        List.copyOf(diagnostics),
        failed);
  }
}

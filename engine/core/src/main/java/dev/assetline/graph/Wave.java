package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Run;
import dev.assetline.graph.internal.waves.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;

/** The outcome of bringing a pipeline up to date once. */
public final class Wave {
  private final NavigableMap<String, Asset> results;
  private final Map<String, Asset> previous;
  private final Set<String> candidates;
  private final List<Diagnostic> diagnostics;
  private final List<Run> runs;
  private final List<Path> triggers;
  private final List<Path> written;
  private final List<Path> deleted;
  private final Duration duration;

  Wave(Outcome outcome) {
    results = Collections.unmodifiableNavigableMap(outcome.results());
    previous = outcome.previous();
    candidates = outcome.candidates();
    diagnostics = outcome.findings().diagnostics();
    runs = outcome.findings().runs();
    triggers = List.copyOf(outcome.triggers());
    written = List.copyOf(outcome.files().written());
    deleted = List.copyOf(outcome.files().deleted());
    duration = outcome.duration();
  }

  /**
   * Whether there was no error. A wave with errors leaves the output directory alone, unless it was
   * the writing that failed: {@link #written} then says how far that got.
   */
  public boolean succeeded() {
    return errors().isEmpty();
  }

  /**
   * This wave, if it succeeded.
   *
   * @throws AssetException with the first error, and the others as suppressed exceptions
   */
  public Wave orThrow() {
    List<Diagnostic> errors = errors();
    if (errors.isEmpty()) {
      return this;
    }
    AssetException failure = new AssetException(errors.get(0));
    for (Diagnostic other : errors.subList(1, errors.size())) {
      failure.addSuppressed(new AssetException(other));
    }
    throw failure;
  }

  /** The last stage's assets by path. After an error, those that it did not affect. */
  public NavigableMap<String, Asset> results() {
    return results;
  }

  /** The paths of the results that are new or changed since the last wave that succeeded. */
  public List<String> changed() {
    List<String> paths = new ArrayList<>();
    for (String path : new TreeSet<>(candidates)) {
      Asset asset = results.get(path);
      if (asset != null && !asset.equals(previous.get(path))) {
        paths.add(path);
      }
    }
    return paths;
  }

  /** The paths of the results that are gone since the last wave that succeeded. */
  public List<String> removed() {
    List<String> paths = new ArrayList<>(new TreeSet<>(candidates));
    paths.removeIf(path -> results.containsKey(path) || !previous.containsKey(path));
    return paths;
  }

  /** Every error, sorted by file and line. */
  public List<Diagnostic> errors() {
    return diagnostics(true);
  }

  /** Every warning, those of jobs that did not need to run included. */
  public List<Diagnostic> warnings() {
    return diagnostics(false);
  }

  private List<Diagnostic> diagnostics(boolean errors) {
    List<Diagnostic> chosen = new ArrayList<>(diagnostics);
    chosen.removeIf(diagnostic -> diagnostic.isError() != errors);
    return chosen;
  }

  /** The jobs that ran. */
  public List<Job> jobs() {
    return runs.stream().map(Job::of).toList();
  }

  /** In a watch, the files whose change started this wave. */
  public List<Path> triggers() {
    return triggers;
  }

  /** The files that were written, in the order in which they appeared. */
  public List<Path> written() {
    return written;
  }

  /** The files that were deleted from the output. */
  public List<Path> deleted() {
    return deleted;
  }

  /** How long the wave took. */
  public Duration duration() {
    return duration;
  }

  @Override
  public String toString() {
    return "Wave[" + runs.size() + " jobs, " + results.size() + " results, " + errors() + "]";
  }
}

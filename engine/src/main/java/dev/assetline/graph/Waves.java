package dev.assetline.graph;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.FileErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a pipeline's waves, one at a time: its graph, and then the writing of its output. */
final class Waves {
  /** How often a wave starts again because files change while it reads them. */
  private static final int ATTEMPTS = 5;

  /** What was added from outside, or hidden, by path. */
  final Map<String, Optional<Asset>> outside = new ConcurrentHashMap<>();

  /** The paths and steps whose jobs the next wave must run. */
  final Set<String> forced = ConcurrentHashMap.newKeySet();

  private final Graph graph;
  private final @Nullable OutputDirectory output;
  private final Listeners listeners;
  private final Results snapshots = new Results();
  private boolean outputSuspect;
  private volatile boolean unwritten;

  /** The paths at which the graph's results may differ from those last written; null for all. */
  private @Nullable Set<String> unpublished;

  Waves(Graph graph, @Nullable OutputDirectory output, Listeners listeners) {
    this.graph = graph;
    this.output = output;
    this.listeners = listeners;
  }

  /** Whether someone else has changed the output, at these paths or at earlier ones. */
  boolean isOutputDisturbed(Set<Path> touched) {
    outputSuspect |= output != null && !output.isIntact(touched);
    return outputSuspect;
  }

  /** Whether the last wave failed only because it could not write, which may pass by itself. */
  boolean isUnwritten() {
    return unwritten;
  }

  /**
   * Runs a wave after the given files changed; with null, any may have.
   *
   * @param previous the results of the last wave that succeeded
   * @return null if a head start has turned out to be for no change
   */
  @Nullable Wave run(
      @Nullable Collection<Path> changed, @Nullable HeadStart head, Map<String, Asset> previous)
      throws InterruptedException {
    long start = System.nanoTime();
    Set<String> reruns = Set.copyOf(forced);
    forced.removeAll(reruns);
    outputSuspect |= changed == null;
    List<Job> early = List.of();
    for (int attempt = head == null ? 1 : 0; ; attempt++) {
      look(head != null && attempt == 1 ? head.all() : changed, attempt);
      Findings findings = new Findings(graph.externalFiles());
      early.forEach(findings::ran);
      NavigableMap<String, Asset> made = make(findings, reruns, attempt == 0 ? head : null);
      if (head != null && attempt == 0 && (!head.wasRight(graph) || findings.isUnsettled())) {
        early = findings.jobs();
        continue;
      }
      if (head != null && head.batch().isEmpty()) {
        return null;
      }
      Set<String> paths = unpublished;
      unpublished = null;
      boolean writes = output != null && !findings.failed();
      if (paths != null && writes) {
        listeners.aboutToWrite(
            paths.stream().flatMap(path -> Stream.ofNullable(made.get(path))).toList());
      }
      OutputDirectory.Changes files = write(made, paths, findings, changed == null);
      if (!findings.isUnsettled() || attempt == ATTEMPTS) {
        unpublished = findings.failed() ? null : new HashSet<>();
        if (changed == null && !writes) {
          graph.save();
        }
        Collection<Path> triggers =
            head != null ? head.batch() : requireNonNullElse(changed, List.of());
        return new Wave(
            made,
            previous,
            paths,
            findings,
            triggers,
            files,
            Duration.ofNanos(System.nanoTime() - start));
      }
    }
  }

  private void look(@Nullable Collection<Path> changed, int attempt) {
    if (attempt == 3) {
      graph.forget();
    }
    if (changed == null || attempt > 1) {
      graph.scan();
    } else {
      graph.refresh(changed);
    }
  }

  private NavigableMap<String, Asset> make(
      Findings findings, Set<String> reruns, @Nullable HeadStart head) throws InterruptedException {
    Graph.Outcome outcome =
        graph.run(
            findings,
            Map.copyOf(outside),
            reruns,
            assets -> {
              if (head == null || head.wasRight(graph)) {
                listeners.preview(assets);
              }
            });
    if (outcome.changed() == null) {
      unpublished = null;
    } else if (unpublished != null) {
      unpublished.addAll(outcome.changed());
    }
    return snapshots.of(outcome);
  }

  /** With {@code save}, the memos are saved meanwhile: they hold however the writing ends. */
  private OutputDirectory.Changes write(
      Map<String, Asset> made, @Nullable Set<String> paths, Findings findings, boolean save)
      throws InterruptedException {
    OutputDirectory.Changes changes = new OutputDirectory.Changes();
    unwritten = false;
    if (output == null || findings.failed()) {
      return changes;
    }
    listeners.beforeWrite();
    CompletableFuture<?> saving =
        save && graph.needsSaving()
            ? CompletableFuture.runAsync(
                graph::save, task -> new Thread(task, "assetline-save").start())
            : null;
    try {
      if (!Thread.currentThread().isInterrupted()) {
        output.write(made, paths, outputSuspect, changes, listeners);
        outputSuspect = false;
        return changes;
      }
    } catch (IOException e) {
      unwritten = true;
      findings.add(
          Diagnostic.error("Cannot write the output: " + FileErrors.reason(e) + ".")
              .withCause(e)
              .withCure("Mend that, or choose another output directory."));
    } catch (RuntimeException e) {
      findings.add(findings.explain(e));
    } finally {
      if (saving != null) {
        saving.join();
      }
    }
    outputSuspect = true;
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return changes;
  }
}

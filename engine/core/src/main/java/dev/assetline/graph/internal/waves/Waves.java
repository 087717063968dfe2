package dev.assetline.graph.internal.waves;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.evaluation.Run;
import dev.assetline.graph.internal.output.OutputDirectory;
import dev.assetline.graph.internal.sources.ExternalFiles;
import dev.assetline.graph.internal.sources.Inputs;
import dev.assetline.graph.internal.state.SavedState;
import dev.assetline.internal.FileErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Runs a pipeline's waves, one at a time: its graph, and then the writing of its output. */
public final class Waves {
  private final Graph graph;
  private final Inputs inputs;
  private final SavedMemos savedMemos;
  private final @Nullable OutputDirectory output;
  private final Requests requests;
  private final WaveLock turn;
  private final Observer observer;
  private final Results results = new Results();
  private boolean outputSuspect;
  private boolean succeeded;
  private volatile boolean unwritten;

  /** Hears of a wave's progress, on the wave's own thread. */
  public interface Observer extends Run.Observer {
    void preview(List<Object> answers);

    /** {@code changed} are the results that a watch has changed; a whole run names none. */
    void beforeWrite(List<Asset> changed);

    void finished(Outcome outcome);
  }

  /** What a wave does before it starts again, because content has changed under it. */
  private enum Recovery {
    SCAN,
    /** The content that is not as expected may be that of a saved result. */
    FORGET_AND_SCAN
  }

  private static final List<Recovery> RECOVERIES =
      List.of(Recovery.SCAN, Recovery.FORGET_AND_SCAN, Recovery.SCAN, Recovery.SCAN);

  public Waves(
      Graph graph,
      ExternalFiles outside,
      @Nullable SavedState state,
      @Nullable OutputDirectory output,
      Requests requests,
      WaveLock turn,
      Observer observer) {
    this.graph = graph;
    this.inputs = new Inputs(graph.trees(), outside);
    this.savedMemos = new SavedMemos(graph, inputs, state);
    this.output = output;
    this.requests = requests;
    this.turn = turn;
    this.observer = observer;
  }

  public Inputs inputs() {
    return inputs;
  }

  public @Nullable OutputDirectory output() {
    return output;
  }

  public WaveLock turn() {
    return turn;
  }

  /** Whether some answers are wanted so soon that a wave should have a {@link SpeculativeWave}. */
  public boolean isUrgent() {
    return graph.isUrgent();
  }

  /** Whether someone else has changed the output, so that a wave should restore it. */
  public boolean needsRestoring(Set<Path> touched) {
    return turn.between(
        () -> {
          outputSuspect |= output != null && !output.isIntact(touched);
          return outputSuspect && succeeded;
        });
  }

  /** Whether the last wave failed only because it could not write, which may pass by itself. */
  public boolean isUnwritten() {
    return unwritten;
  }

  /** A watch saves only when it is idle or ends, since that takes longer than an edit. */
  public void save() {
    turn.ifIdle(() -> savedMemos.save(observer));
  }

  /**
   * A wave for which any file may have changed. It saves its results.
   *
   * @param watching whether a watch follows, which needs the graph even if nothing has changed
   */
  public Outcome run(boolean watching) throws InterruptedException {
    try (Pass pass = new Pass(true)) {
      outputSuspect = true;
      savedMemos.scan();
      Findings recalled = watching ? null : pass.recall();
      return pass.finish(recalled != null ? recalled : pass.evaluate(observer::preview), List.of());
    } catch (OutOfMemoryError e) {
      throw new AssetException(Findings.outOfMemory());
    }
  }

  /** A wave after these files have changed. */
  public Outcome runAfter(Collection<Path> changed) throws InterruptedException {
    try (Pass pass = new Pass(false)) {
      inputs.refresh(changed);
      return pass.finish(pass.evaluate(observer::preview), changed);
    } catch (OutOfMemoryError e) {
      throw new AssetException(Findings.outOfMemory());
    }
  }

  /** A wave for files that are probably being saved. Null if none of them has changed after all. */
  public @Nullable Outcome runAhead(SpeculativeWave head) throws InterruptedException {
    try (Pass pass = new Pass(false)) {
      inputs.refresh(head.guessed());
      Findings findings =
          pass.evaluate(
              answers -> {
                if (head.wasRight(inputs)) {
                  observer.preview(answers);
                }
              });
      if (!head.wasRight(inputs) || findings.isUnsettled()) {
        List<Run> ahead = findings.runs();
        inputs.refresh(head.all());
        findings = pass.evaluate(observer::preview);
        ahead.forEach(findings::ran);
      }
      return head.batch().isEmpty() ? null : pass.finish(findings, head.batch());
    } catch (OutOfMemoryError e) {
      throw new AssetException(Findings.outOfMemory());
    }
  }

  /** One wave, which holds the turn. */
  private final class Pass implements AutoCloseable {
    private final long start = System.nanoTime();
    private final boolean whole;
    private final Set<String> reruns;
    private NavigableMap<String, Asset> made = Collections.emptyNavigableMap();

    Pass(boolean whole) throws InterruptedException {
      turn.take();
      this.whole = whole;
      this.reruns = requests.takeReruns();
    }

    private boolean isRepeatable() {
      return whole && reruns.isEmpty() && requests.leavesInputsAlone();
    }

    /** Null unless the memo of an earlier wave holds. */
    @Nullable Findings recall() {
      Findings findings = new Findings(inputs.externalFiles());
      Memo wave = isRepeatable() ? savedMemos.recall(findings) : null;
      if (wave == null) {
        return null;
      }
      for (Diagnostic warning : wave.diagnostics()) {
        findings.add(warning);
      }
      made = results.recall(wave.emitted());
      return findings;
    }

    Findings evaluate(Graph.Preview preview) throws InterruptedException {
      savedMemos.restore();
      boolean repeatable = isRepeatable();
      Findings findings = new Findings(inputs.externalFiles());
      graph.evaluate(
          new Graph.Request(requests.begin(), reruns, savedMemos.whyNoMemo(), preview), findings);
      inputs.externalFiles().retain(findings.externalFiles().keySet());
      made = results.update(graph, findings);
      savedMemos.evaluated(findings, repeatable && isRepeatable() ? made.values() : null);
      return findings;
    }

    Outcome finish(Findings first, Collection<Path> triggers) throws InterruptedException {
      Findings findings = first;
      OutputDirectory.Changes files = write(findings);
      for (Iterator<Recovery> left = RECOVERIES.iterator();
          findings.isUnsettled() && left.hasNext(); ) {
        if (left.next() == Recovery.FORGET_AND_SCAN) {
          savedMemos.forget();
        }
        savedMemos.scan();
        findings = evaluate(observer::preview);
        files = write(findings);
      }
      if (whole && (output == null || findings.failed())) {
        savedMemos.save(observer);
      }
      Duration took = Duration.ofNanos(System.nanoTime() - start);
      Outcome outcome =
          new Outcome(
              made,
              results.accepted(),
              Set.copyOf(results.changed()),
              findings,
              triggers,
              files,
              took);
      succeeded = !findings.failed();
      if (succeeded) {
        results.accept();
      }
      observer.finished(outcome);
      return outcome;
    }

    private OutputDirectory.Changes write(Findings findings) throws InterruptedException {
      OutputDirectory.Changes changes = new OutputDirectory.Changes();
      unwritten = false;
      if (output == null || findings.failed()) {
        return changes;
      }
      List<Asset> changed = new ArrayList<>();
      for (String path : whole ? Set.<String>of() : results.changed()) {
        Optional.ofNullable(made.get(path)).ifPresent(changed::add);
      }
      observer.beforeWrite(changed);
      // The memos hold however the writing ends, so they are saved meanwhile.
      CompletableFuture<?> saving =
          whole && savedMemos.needsSaving()
              ? CompletableFuture.runAsync(
                  () -> savedMemos.save(observer),
                  task -> new Thread(task, "assetline-save").start())
              : null;
      try {
        if (!Thread.currentThread().isInterrupted()) {
          output.write(made, results.changed(), outputSuspect, changes, observer::notice);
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

    @Override
    public void close() {
      turn.release();
    }
  }
}

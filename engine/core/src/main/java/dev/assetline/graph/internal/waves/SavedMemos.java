package dev.assetline.graph.internal.waves;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.evaluation.Run;
import dev.assetline.graph.internal.sources.Inputs;
import dev.assetline.graph.internal.state.SavedState;
import dev.assetline.internal.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings back the memos of an earlier build, and knows when the present ones are worth saving. */
final class SavedMemos {
  private static final String NEW = "it is new";

  private final Graph graph;
  private final Inputs inputs;
  private final @Nullable SavedState state;
  private String whyNoMemo = NEW;
  private boolean scanned;
  private boolean restored;
  private boolean unsaved;
  private boolean failed;
  private int memos;

  /** The results of the last wave, if nothing but its inputs has decided them. */
  private @Nullable Collection<Asset> repeatable;

  private List<Diagnostic> warnings = List.of();

  SavedMemos(Graph graph, Inputs inputs, @Nullable SavedState state) {
    this.graph = graph;
    this.inputs = inputs;
    this.state = state;
  }

  /** Looks at all files of the inputs. The first look also finds what was saved. */
  void scan() {
    SavedState saved = scanned ? null : state;
    scanned = true;
    if (saved != null) {
      saved.open(inputs.externalFiles());
    }
    unsaved |= inputs.scan();
    if (saved != null) {
      saved.findSnapshot();
      whyNoMemo = saved.whyNoMemo();
      unsaved |= saved.isOutdated();
    }
  }

  /** The saved {@link WaveMemo}, if it holds and no wave has been evaluated since. */
  @Nullable Memo recall(Findings findings) {
    Memo wave = state == null || restored ? null : state.waveMemo();
    return wave != null && WaveMemo.holds(wave, graph.trees(), findings) ? wave : null;
  }

  /** Gives the graph the saved memos of its jobs, once. */
  void restore() {
    if (state != null && !restored) {
      restored = true;
      state.restoreMemos();
      memos = graph.memoCount();
    }
  }

  /** Gives up every hash and memo, for when one of them has proved wrong. */
  void forget() {
    graph.forget();
    inputs.forget();
    whyNoMemo = "the saved results were damaged";
    if (state != null) {
      state.discard();
    }
  }

  String whyNoMemo() {
    return whyNoMemo;
  }

  /** {@code results} is null if the wave cannot stand for a later one. */
  void evaluated(Findings findings, @Nullable Collection<Asset> results) {
    whyNoMemo = NEW;
    unsaved |= !findings.runs().isEmpty() || graph.memoCount() < memos;
    memos = graph.memoCount();
    failed = findings.failed();
    repeatable = failed ? null : results;
    warnings = repeatable == null ? List.of() : findings.diagnostics();
  }

  boolean needsSaving() {
    return state != null && unsaved;
  }

  void save(Run.Observer observer) {
    try {
      if (state != null && unsaved) {
        state.save(
            repeatable == null || !state.isShared()
                ? null
                : WaveMemo.of(graph, repeatable, warnings),
            failed,
            inputs.externalFiles());
        unsaved = false;
      }
    } catch (UncheckedIOException changedMeanwhile) {
      // The older state is still right for what it covers.
    } catch (IOException e) {
      observer.notice("Cannot save the results for the next build: " + FileErrors.reason(e));
    } catch (OutOfMemoryError e) {
      observer.notice("Cannot save the results for the next build. " + Findings.outOfMemory());
    }
  }
}

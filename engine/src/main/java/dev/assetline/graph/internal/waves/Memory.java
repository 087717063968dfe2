package dev.assetline.graph.internal.waves;

import static java.util.Objects.requireNonNull;

import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Run;
import dev.assetline.graph.internal.sources.Inputs;
import dev.assetline.graph.internal.state.SavedState;
import dev.assetline.internal.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Brings back the memos of an earlier build, and knows when the present ones are worth saving. */
final class Memory {
  private static final String NEW = "it is new";

  private final Graph graph;
  private final Inputs inputs;
  private final @Nullable SavedState state;
  private String whyNoMemo = NEW;
  private boolean scanned;
  private boolean unsaved;
  private int memos;

  Memory(Graph graph, Inputs inputs, @Nullable SavedState state) {
    this.graph = graph;
    this.inputs = inputs;
    this.state = state;
  }

  /** Looks at all files of the inputs. The first look also brings back what was saved. */
  void scan() {
    SavedState saved = scanned ? null : state;
    scanned = true;
    if (saved != null) {
      saved.open();
    }
    unsaved |= inputs.scan();
    if (saved != null) {
      saved.restoreMemos();
      whyNoMemo = saved.whyNoMemo();
      unsaved |= saved.isOutdated();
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

  void evaluated(Findings findings) {
    whyNoMemo = NEW;
    unsaved |= !findings.runs().isEmpty() || graph.memoCount() < memos;
    memos = graph.memoCount();
  }

  boolean needsSaving() {
    return state != null && unsaved;
  }

  void save(Run.Observer observer) {
    try {
      if (needsSaving()) {
        requireNonNull(state).save();
        unsaved = false;
      }
    } catch (UncheckedIOException changedMeanwhile) {
      // The older state is still right for what it covers.
    } catch (IOException e) {
      observer.notice("Cannot save the results for the next build: " + FileErrors.reason(e));
    }
  }
}

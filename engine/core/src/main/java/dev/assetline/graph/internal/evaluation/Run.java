package dev.assetline.graph.internal.evaluation;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a job, as listeners hear of it. */
public final class Run {
  /** Why a job runs. */
  public enum Reason {
    READ,
    EMITTED,
    DEPENDENCY_CHANGED,
    RERUN
  }

  /** Hears of runs, on the thread of each. */
  public interface Observer {
    void started(Run run);

    void finished(Run run, Duration took);

    void notice(String message);
  }

  public final String step;
  public final String path;
  public final Reason reason;
  public final String explanation;
  private @Nullable Object face;

  Run(Node node, Reason reason, String explanation) {
    this.step = node.rule.name;
    this.path = node.path();
    this.reason = reason;
    this.explanation = explanation;
  }

  /** The one object that stands for this run in the public API. */
  public synchronized Object face(Function<Run, Object> maker) {
    face = face == null ? maker.apply(this) : face;
    return face;
  }
}

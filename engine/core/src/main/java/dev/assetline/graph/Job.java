package dev.assetline.graph;

import dev.assetline.graph.internal.evaluation.Run;

/** One run of a step: of a transform on one asset, or of a generator. */
public final class Job {
  /** Why a job runs. */
  public enum Reason {
    /** Its asset comes from an input, and is new or changed. */
    READ,
    /** Its asset was emitted by an earlier step, and is new or changed; or a generator is new. */
    EMITTED,
    /** Something that it read has changed. */
    DEPENDENCY_CHANGED,
    /** {@link Pipeline#rerun} asked for it, or its last run failed. */
    RERUN
  }

  private final Run run;

  private Job(Run run) {
    this.run = run;
  }

  static Job of(Run run) {
    return (Job) run.face(Job::new);
  }

  /** The step's name. */
  public String step() {
    return run.step;
  }

  /** The path of its asset; empty for a generator. */
  public String path() {
    return run.path;
  }

  /** Why it runs. */
  public Reason reason() {
    return Reason.valueOf(run.reason.name());
  }

  /** The reason in words, naming what changed. */
  public String explanation() {
    return run.explanation;
  }

  @Override
  public String toString() {
    return run.path.isEmpty() ? run.step : run.step + " " + run.path;
  }
}

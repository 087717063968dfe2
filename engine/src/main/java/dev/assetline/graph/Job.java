package dev.assetline.graph;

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

  private final String step;
  private final String path;
  private final Reason reason;
  private final String explanation;

  Job(String step, String path, Reason reason, String explanation) {
    this.step = step;
    this.path = path;
    this.reason = reason;
    this.explanation = explanation;
  }

  /** The step's name. */
  public String step() {
    return step;
  }

  /** The path of its asset; empty for a generator. */
  public String path() {
    return path;
  }

  /** Why it runs. */
  public Reason reason() {
    return reason;
  }

  /** The reason in words, naming what changed. */
  public String explanation() {
    return explanation;
  }

  @Override
  public String toString() {
    return path.isEmpty() ? step : step + " " + path;
  }
}

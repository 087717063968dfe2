package dev.assetline.asset.internal;

import dev.assetline.asset.Diagnostic;

/**
 * A failure that says nothing about a job's inputs, such as a crash, a timeout or a full disk. It
 * is no {@code AssetException}, so code that turns a compiler's verdict into a warning lets it
 * pass, and it never ends up in a saved result.
 */
public final class Breakdown extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Kind kind;
  private final transient Diagnostic diagnostic;

  /** What has gone wrong. */
  public enum Kind {
    /** A process has ended in the middle of its work. The job runs once more. */
    CRASH,
    /** The work was stopped, by its time limit or by the end of the build. */
    STOP,
    /** Something that the job needs cannot be fetched, written or started. */
    LACK
  }

  private Breakdown(Kind kind, Diagnostic diagnostic) {
    super(diagnostic.toString());
    this.kind = kind;
    this.diagnostic = diagnostic;
  }

  public static Breakdown of(Kind kind, Diagnostic diagnostic) {
    return new Breakdown(kind, diagnostic);
  }

  public Kind kind() {
    return kind;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}

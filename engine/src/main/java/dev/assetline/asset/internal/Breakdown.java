package dev.assetline.asset.internal;

import dev.assetline.asset.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * A failure that says nothing about a job's inputs, such as a crash, a timeout or a full disk. The
 * job on whose thread one is made fails, even if its code catches it. So none ends up in a saved
 * result.
 */
public final class Breakdown extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final ThreadLocal<@Nullable Watch> JOB = new ThreadLocal<>();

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

  /** Fails this thread's job, if it has one, and returns the exception to throw. */
  public static Breakdown of(Kind kind, Diagnostic diagnostic) {
    return new Breakdown(kind, diagnostic).here();
  }

  /** The same for one that another thread has met. */
  public Breakdown here() {
    Watch watch = JOB.get();
    if (watch != null && watch.first == null) {
      watch.first = this;
    }
    return this;
  }

  public Kind kind() {
    return kind;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** Notes the breakdowns of one run of a job. A job that it waits for has its own. */
  public static final class Watch implements AutoCloseable {
    private final @Nullable Watch outer = JOB.get();
    private @Nullable Breakdown first;

    public static Watch start() {
      Watch watch = new Watch();
      JOB.set(watch);
      return watch;
    }

    public @Nullable Breakdown first() {
      return first;
    }

    @Override
    public void close() {
      JOB.set(outer);
    }
  }
}

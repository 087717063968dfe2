package dev.assetline.graph.internal.evaluation;

/** Ends a job that needs what another one failed to make. That one has reported the error. */
final class DependencyFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DependencyFailure() {
    super("Something that this job reads has failed", null, false, false);
  }
}

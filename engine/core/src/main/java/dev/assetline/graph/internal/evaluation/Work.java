package dev.assetline.graph.internal.evaluation;

import dev.assetline.asset.Asset;
import org.jspecify.annotations.Nullable;

/** The code of a job. */
public interface Work {
  /** {@code subject} is the job's asset, or else its key. */
  @Nullable Object run(Object subject, Recorder recorder) throws Exception;

  /** An asset that this has worked on is gone. */
  default void removed(Asset asset) {}
}

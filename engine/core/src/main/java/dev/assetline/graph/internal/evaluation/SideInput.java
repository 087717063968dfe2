package dev.assetline.graph.internal.evaluation;

import org.jspecify.annotations.Nullable;

/**
 * Names files that jobs may read, but that do not flow through the stages. They have paths of their
 * own, which may be the same as those of assets.
 */
public record SideInput(String name) {
  /** A query's key that stands for a file, so that messages name that file. */
  public interface FileKey {
    /** Null for an asset of the stages. */
    @Nullable SideInput input();

    String path();
  }
}

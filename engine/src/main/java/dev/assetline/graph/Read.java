package dev.assetline.graph;

import org.jspecify.annotations.Nullable;

/**
 * A recorded dependency: a question that a job asked, and the answer that it got. The job's result
 * holds for as long as all its questions get the same answers.
 */
record Read(Kind kind, String key, @Nullable Object answer) {
  enum Kind {
    /** An asset of the previous stage, or null. */
    ASSET,
    /** Whether there is one. */
    EXISTS,
    /** The paths that match a glob. */
    PATHS,
    /** The assets that match a glob. */
    ASSETS,
    /** What the job's own stage made of an asset, or null. */
    RESULT,
    /** The digest of a file or folder outside the inputs. */
    FILE
  }

  String describeChange() {
    return switch (kind) {
      case ASSET -> key + (answer == null ? " appeared" : " changed");
      case EXISTS -> key + (Boolean.TRUE.equals(answer) ? " is gone" : " appeared");
      case PATHS, ASSETS -> "what matches " + key + " changed";
      case RESULT -> "the result of " + key + " changed";
      case FILE -> key + " changed";
    };
  }
}

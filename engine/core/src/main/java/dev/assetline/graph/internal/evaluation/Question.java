package dev.assetline.graph.internal.evaluation;

import org.jspecify.annotations.Nullable;

/**
 * Something that a job can ask.
 *
 * @param target the number of the rule for a {@code QUERY} or a {@code RESULT}, and else of a layer
 * @param key a path, a glob or a query's key
 */
public record Question(Kind kind, int target, Object key) {
  /** What is asked. */
  public enum Kind {
    /** The asset at a path, or null. */
    ASSET,
    /** Whether there is one. */
    EXISTS,
    /** The paths that match a glob. */
    PATHS,
    /** The assets that match a glob. */
    ASSETS,
    /** The same, of which the job sees all but the content. */
    FACTS,
    /** The asset that first had a path, or null. */
    ORIGIN,
    /** The digest of a file or folder outside the inputs. */
    FILE,
    /** Its stamp, which is cheaper, but differs in each checkout. */
    STAMP,
    /** Whether there is a file or a folder at a path, and for a folder the names in it. */
    ENTRY,
    /** The same without the names. */
    TYPE,
    /** The path itself. So a memo that has asked for the project's holds in no other checkout. */
    PLACE,
    /** The hash of what the pipeline's owner says to a question, such as a variable's value. */
    SURROUNDINGS,
    /** What a stage makes of the asset at a path, or null. */
    RESULT,
    /** The answer to a {@link Query}. */
    QUERY
  }

  /**
   * Whether it is about the world outside the graph, so that its key is a path on the disk as a
   * rule.
   */
  public boolean isOfDisk() {
    return switch (kind) {
      case FILE, STAMP, ENTRY, TYPE, PLACE, SURROUNDINGS -> true;
      default -> false;
    };
  }

  boolean isOfJob() {
    return kind == Kind.RESULT || kind == Kind.QUERY;
  }

  // Written out, since a cold JVM takes long to generate a record's own.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Question that
        && kind == that.kind
        && target == that.target
        && key.equals(that.key);
  }

  @Override
  public int hashCode() {
    return (key.hashCode() * 31 + target) * 31 + kind.hashCode();
  }
}

package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A recorded dependency: a question that a job asked, and the answer that it got. The job's result
 * holds for as long as all its questions get the same answers.
 *
 * @param filter says which assets of the answer the job has got. It cannot be saved, so in another
 *     process all count.
 */
record Read(Kind kind, String key, @Nullable Object answer, @Nullable Predicate<Asset> filter) {
  Read(Kind kind, String key, @Nullable Object answer) {
    this(kind, key, answer, null);
  }

  enum Kind {
    /** An asset of the previous stage, or null. */
    ASSET,
    /** Whether there is one. */
    EXISTS,
    /** The paths that match a glob. */
    PATHS,
    /** The assets that match a glob. */
    ASSETS,
    /** The same, of which the job has seen all but the content. */
    FACTS,
    /** The asset of the previous stage that first had this path, or null. */
    ORIGIN,
    /** What the job's own stage made of an asset, or null. */
    RESULT,
    /** The digest of a file or folder outside the inputs. */
    FILE
  }

  /** Whether the job would do the same with this answer. */
  boolean holdsFor(@Nullable Object now) {
    if (kind == Kind.FACTS && answer instanceof List<?> old && now instanceof List<?> fresh) {
      boolean same = old.size() == fresh.size();
      for (int i = 0; same && i < old.size(); i++) {
        same = sameFacts((Asset) old.get(i), (Asset) fresh.get(i));
      }
      return same;
    }
    return filter == null
        ? Objects.equals(answer, now)
        : passing(answer, filter).equals(passing(now, filter));
  }

  static List<Asset> passing(@Nullable Object assets, Predicate<Asset> filter) {
    return ((List<?>) requireNonNull(assets))
        .stream().map(Asset.class::cast).filter(filter).toList();
  }

  static boolean sameFacts(Asset a, Asset b) {
    return a.history().equals(b.history())
        && a.attributes().equals(b.attributes())
        && a.charset().equals(b.charset())
        && a.isExecutable() == b.isExecutable()
        && a.file().equals(b.file());
  }

  String describeChange() {
    return switch (kind) {
      case ASSET, ORIGIN -> key + (answer == null ? " appeared" : " changed");
      case EXISTS -> key + (Boolean.TRUE.equals(answer) ? " is gone" : " appeared");
      case PATHS, ASSETS, FACTS -> "what matches " + key + " changed";
      case RESULT -> "the result of " + key + " changed";
      case FILE -> key + " changed";
    };
  }
}

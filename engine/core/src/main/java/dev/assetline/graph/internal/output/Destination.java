package dev.assetline.graph.internal.output;

import dev.assetline.asset.Asset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Where a pipeline's results go.
 *
 * @param directories by the folder of the results that each receives
 * @param work holds the lock and the ledger
 * @param late the tests for the assets that are written last, in their order
 */
public record Destination(Map<String, Path> directories, Path work, List<Predicate<Asset>> late) {
  /**
   * Starts the paths of the results that are routed to directories apart from the site. The dev
   * server does not serve them.
   */
  public static final String APART = ".assetline/";

  /** Files that may name others have a higher rank, and are written after those. */
  int rank(Asset asset) {
    for (int i = late.size() - 1; i >= 0; i--) {
      if (late.get(i).test(asset)) {
        return i + 3;
      }
    }
    return switch (asset.mediaType()) {
      case "text/html" -> 2;
      case "text/css", "text/javascript", "application/manifest+json" -> 1;
      default -> 0;
    };
  }

  @Override
  public String toString() {
    return String.valueOf(directories.get(""));
  }
}

package dev.assetline.web.internal.bundler.layer;

import java.util.List;

/**
 * All that the layer of libraries depends on, apart from the libraries. It names no source but the
 * entries, so most edits leave it as it is.
 *
 * @param entries the site's, whose tsconfig counts for the libraries too
 * @param groups what each chunk of the site's own code takes from libraries; each becomes one file,
 *     the group's <em>facade</em>
 * @param hasBase whether the first group is loaded before any other
 */
public record LayerPlan(List<String> entries, List<List<LibraryUse>> groups, boolean hasBase) {
  @Override
  public String toString() {
    return String.join(", ", entries);
  }
}

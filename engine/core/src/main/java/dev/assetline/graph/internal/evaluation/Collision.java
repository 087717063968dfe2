package dev.assetline.graph.internal.evaluation;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import java.nio.file.Path;
import java.util.List;

/** The error for several assets that would be one file. */
public final class Collision {
  private Collision() {}

  public static Diagnostic at(String path, List<String> sources) {
    // A file that a step has made has no source of its own to name.
    List<String> named = sources.stream().distinct().sorted().limit(2).toList();
    return Diagnostic.error(
            named.size() < 2
                ? "Two sources are compiled to this one path."
                : "Two sources lead to this one path: " + String.join(" and ", named) + ".")
        .in(path)
        .from("", path)
        .withCure("Rename or exclude one of them.");
  }

  public static String sourceOf(Asset asset) {
    return asset.file().map(Path::toString).orElse(asset.originalPath());
  }
}

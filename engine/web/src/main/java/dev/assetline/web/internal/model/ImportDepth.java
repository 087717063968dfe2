package dev.assetline.web.internal.model;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import java.util.HashMap;
import java.util.Map;

/** Refuses chains of imports that no one wrote on purpose, before a compiler chokes on them. */
public final class ImportDepth {
  public static final int DEEPEST = 500;

  private final Map<String, Integer> depths = new HashMap<>();

  public void enter(String path, String importer) {
    int depth = depths.merge(path, depths.getOrDefault(importer, -1) + 1, Math::min);
    if (depth > DEEPEST) {
      throw new AssetException(
          Diagnostic.error("Imports are nested deeper than the limit of " + DEEPEST + " files.")
              .withCure("Import some of them from a file nearer to the entry."));
    }
  }
}

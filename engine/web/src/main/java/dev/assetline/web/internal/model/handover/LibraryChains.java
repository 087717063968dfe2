package dev.assetline.web.internal.model.handover;

import dev.assetline.asset.Attribute;
import java.util.List;
import java.util.Map;

/**
 * How each library has come into a bundle.
 *
 * @param chains for each package's folder, the shortest chain of files from an entry to it
 */
public record LibraryChains(Map<String, List<String>> chains) {
  public static final Attribute<LibraryChains> KEY =
      Attribute.of("assetline.entrances", LibraryChains.class);
}

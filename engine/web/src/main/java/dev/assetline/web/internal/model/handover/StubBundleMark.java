package dev.assetline.web.internal.model.handover;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import java.util.List;
import java.util.Map;

/**
 * Marks a watch's bundle in which small stubs stand for the source modules. Their code is added in
 * the last stage.
 *
 * @param modules the paths of those modules
 * @param cold a version for each source that is linked in for good, by its path
 * @param styles the stylesheets that each lazily imported module needs, by its path
 */
public record StubBundleMark(
    boolean entry,
    boolean classic,
    List<String> modules,
    Map<String, String> cold,
    Map<String, List<String>> styles) {
  public static final Attribute<StubBundleMark> KEY =
      Attribute.of("assetline.skeleton", StubBundleMark.class);

  public static boolean isOne(Asset asset) {
    return asset.attribute(KEY).isPresent();
  }
}

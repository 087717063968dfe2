package dev.assetline.asset.internal;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;

/** Marks an emitted asset that takes the place of whatever its stage passes on at its path. */
public final class SupersedingMark {
  private static final Attribute<String> MARK = Attribute.of("assetline.superseding", String.class);

  private SupersedingMark() {}

  public static Asset mark(Asset asset) {
    return asset.with(MARK, "");
  }

  public static boolean isOn(Asset asset) {
    return asset.attribute(MARK).isPresent();
  }

  public static Asset plain(Asset asset) {
    return asset.with(MARK, null);
  }
}

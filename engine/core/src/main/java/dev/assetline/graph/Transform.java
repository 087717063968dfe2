package dev.assetline.graph;

import dev.assetline.asset.Asset;
import org.jspecify.annotations.Nullable;

/**
 * A step that works on one asset at a time. It is called from several threads at once, and its
 * result must depend only on the asset, on what it reads through the context, and on its settings.
 */
@FunctionalInterface
public interface Transform {
  /**
   * Changes, renames or drops an asset.
   *
   * @return the asset for the next stage, or null to drop it
   * @throws Exception to fail the wave; an {@link dev.assetline.asset.AssetException} carries a
   *     place and a cure
   */
  @Nullable Asset apply(Asset asset, Context context) throws Exception;

  /** Called when an asset that this step was applied to no longer reaches it. */
  default void removed(Asset asset) {}
}

package dev.assetline.graph.internal;

import dev.assetline.asset.Asset;
import java.util.List;

/** A listener that hears of changes before their wave has ended. */
public interface Preview {
  /**
   * What an {@link Urgent} stage has emitted, if it has only replaced assets, and added or removed
   * none.
   */
  void preview(List<Asset> changed);

  /** The results that a watch is about to write. */
  void aboutToWrite(List<Asset> changed);
}

package dev.assetline.graph.internal;

import dev.assetline.asset.Asset;
import java.util.List;

/** A listener that hears of changes before their wave has ended. */
public interface Preview {
  /** The new answers to urgent queries. */
  void preview(List<Object> answers);

  /** The results that a watch is about to write. */
  void aboutToWrite(List<Asset> changed);
}

package dev.assetline.web.internal.stages;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Transform;
import dev.assetline.graph.internal.evaluation.StableTest;

/** A stage that has a job only for some assets. The others pass it untouched. */
public interface ChoosyStage extends Transform, StableTest {
  @Override
  default boolean test(Asset asset) {
    return accepts(asset);
  }

  /** Asked for every asset in every wave, so it must not read the content. */
  boolean accepts(Asset asset);
}

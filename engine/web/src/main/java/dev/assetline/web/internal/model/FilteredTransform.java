package dev.assetline.web.internal.model;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Transform;
import dev.assetline.graph.internal.evaluation.Step;

/** A transform that has a job only for some assets. The others pass it untouched. */
public interface FilteredTransform extends Transform, Step.StableTest {
  /** Asked for every asset, so it must not read the content. */
  @Override
  boolean test(Asset asset);
}

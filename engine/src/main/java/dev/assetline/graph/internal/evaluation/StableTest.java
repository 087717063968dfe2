package dev.assetline.graph.internal.evaluation;

import dev.assetline.asset.Asset;
import java.util.function.Predicate;

/**
 * A test that always says the same of one asset, so that a wave asks only about those that changed.
 */
public interface StableTest extends Predicate<Asset> {}

package dev.assetline.graph.internal.evaluation;

import dev.assetline.asset.Asset;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the jobs of a stage are. */
public sealed interface Step {
  String name();

  /**
   * A job for each asset: {@code chosen} if it passes the test, and else {@code otherwise}.
   *
   * @param glob the glob that the test stands for; empty if there is none
   */
  record Transforming(
      String name, Predicate<Asset> test, String glob, Work chosen, @Nullable Work otherwise)
      implements Step {
    @Nullable Work workFor(Asset asset) {
      return test.test(asset) ? chosen : otherwise;
    }
  }

  /** One job without an asset. What it emits takes the place of the assets that it replaces. */
  record Generating(String name, Work work, @Nullable Replaced replaces) implements Step {}

  /** A test that always says the same of one asset, so that a wave asks only about changed ones. */
  interface StableTest extends Predicate<Asset> {}

  /** Says by their paths which assets a generator replaces. */
  interface Replaced {
    boolean test(String path);
  }
}

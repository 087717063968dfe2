package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.Early;
import dev.assetline.graph.internal.StableTest;
import dev.assetline.graph.internal.Urgent;
import dev.assetline.internal.Globs;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One entry in a pipeline's list. */
sealed interface Stage {
  default boolean isUrgent() {
    return this instanceof Transforming transforming && transforming.test() instanceof Urgent;
  }

  default boolean isEarly() {
    return this instanceof Transforming transforming && transforming.test() instanceof Early;
  }

  /** Files join the assets. */
  record Files(SourceTree tree) implements Stage {}

  /** Another pipeline's results join the assets. */
  record Graft(String prefix, Pipeline pipeline) implements Stage {}

  /** A stage that has jobs. */
  sealed interface Step extends Stage {
    String name();
  }

  /** Each asset goes to {@code chosen} or, failing the test, to {@code otherwise}. */
  record Transforming(
      String name, Predicate<Asset> test, Transform chosen, @Nullable Transform otherwise)
      implements Step {
    @Nullable Transform transformFor(Asset asset) {
      return test.test(asset) ? chosen : otherwise;
    }
  }

  /** The test for a glob. */
  record Matching(String glob, Globs globs) implements StableTest {
    @Override
    public boolean test(Asset asset) {
      return globs.matches(asset.path());
    }
  }

  /** One job without an asset. */
  record Generating(String name, Generator generator) implements Step {}
}

package dev.assetline.graph.internal;

import dev.assetline.asset.Asset;

/**
 * The test of a stage with slow jobs that hardly depend on the stages just before it. With no saved
 * results, they start as soon as the last input has joined. A wrong answer here costs only time.
 */
public interface Early extends StableTest {
  /** Whether the job for this asset, which passes the test, should start early. */
  boolean startsEarly(Asset asset);

  /**
   * Whether the stages in between may make an asset at this path, so that it is too early to read.
   */
  boolean isMadeLater(String path);
}

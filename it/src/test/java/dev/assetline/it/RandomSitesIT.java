package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What works in a browser unbuilt works under a watch and after a build. {@code -Dsites} tries
 * more.
 */
class RandomSitesIT extends BrowserFixture {
  static LongStream seeds() {
    // In these three, modules that are loaded unseen share files with the bundled ones.
    return LongStream.concat(
            LongStream.of(39, 89, 96), LongStream.rangeClosed(1, Long.getLong("sites", 6)))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPageSeesTheSameUnbuiltWatchedAndBuilt(long seed) throws Exception {
    RandomSite site = new RandomSite(seed, sources);
    for (Goal goal : Goal.values()) {
      assertThat(build(goal).warnings()).isEmpty();
    }
    for (String page : site.pages()) {
      String unbuilt = observe(sources.dir, page, 1);
      for (Goal goal : Goal.values()) {
        assertThat(observe(output(goal), page, 1)).as("%s under %s", page, goal).isEqualTo(unbuilt);
      }
    }
  }
}

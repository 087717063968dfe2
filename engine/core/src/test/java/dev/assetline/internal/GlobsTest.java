package dev.assetline.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobsTest {
  @ParameterizedTest
  @CsvSource({
    "**/*.js, a.js, true",
    "**/*.js, a/b/c.js, true",
    "*.js, a/c.js, false",
    "img/, img/a/b.png, true",
    "/img/*.png, img/b.png, true",
    "img\\*.png, img/b.png, true",
    "a?.css, ab.css, true",
    "[a].css, [a].css, true",
    "*.JS, a.js, false"
  })
  void matchesAsMavenDoes(String pattern, String path, boolean expected) {
    assertThat(Globs.of(pattern).matches(path)).isEqualTo(expected);
  }

  @Test
  void coversAFolderOnlyWhenAllBelowItMatches() {
    assertThat(Globs.of("**/node_modules/**").matchesAllBelow("js/node_modules")).isTrue();
    assertThat(Globs.of("js/*").matchesAllBelow("js/lib")).isFalse();
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The plugin passes over a class that it cannot preload, so only this notices a renamed one. */
class PreloadedTest {
  @Test
  void everyClassOnTheListExists() throws IOException {
    Path list =
        Path.of("../engine/web/src/main/resources/dev/assetline/web/internal/preloaded.txt");
    assertThat(Files.readAllLines(list))
        .filteredOn(name -> name.startsWith("dev.assetline."))
        .hasSizeGreaterThan(300)
        .allSatisfy(
            name ->
                assertThat(getClass().getResource("/" + name.replace('.', '/') + ".class"))
                    .as(name)
                    .isNotNull());
  }
}

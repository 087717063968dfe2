package dev.assetline.web.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Trouble with the browser itself fails the check. */
class ChromiumIT {
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aBrowserIsStartedOnceAndOnlyRootsHasNoSandbox(@TempDir Path dir) throws Exception {
    Path browser =
        Files.writeString(
            dir.resolve("browser"), "#!/bin/sh\necho \"$(id -u) $*\" >> \"$0.log\"\n");
    assertThat(browser.toFile().setExecutable(true)).isTrue();

    assertThatThrownBy(() -> Chromium.start(browser, "localhost"))
        .hasMessageContaining("does not start");
    assertThat(Files.readAllLines(dir.resolve("browser.log")))
        .singleElement()
        .matches(line -> line.contains("--no-sandbox") == line.startsWith("0 "));
  }

  @Test
  void anErrorOfTheProtocolIsAFault() throws Exception {
    Visit.Scene scene =
        new Visit.Scene(URI.create("http://localhost/"), null, "", Duration.ofSeconds(30));
    try (Chromium browser = Chromium.start(Chromium.find(System.getenv()), "localhost")) {
      assertThat(new Visit(browser.devtools(), scene).of("no address").faults())
          .singleElement()
          .asString()
          .contains("The browser could not check the page", "invalid URL");
    }
  }
}

package dev.assetline.web.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.EOFException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs a shell script")
class LauncherTest {
  @Test
  void aCallLearnsWhyItsCompilerDiedThoughAnotherHasReplacedIt() throws Exception {
    CompletableFuture<Void> released = new CompletableFuture<>();
    Service.Protocol late =
        (in, service) -> {
          released.join();
          throw new EOFException();
        };
    ProcessBuilder dying = new ProcessBuilder("sh", "-c", "echo out of luck >&2; exit 7");
    try (Launcher launcher = new Launcher("Sass", () -> dying, Duration.ofMinutes(1), late)) {
      Service first = launcher.service();
      try (Service.Call call = first.open(1)) {
        await().until(() -> !first.isAlive());
        assertThat(launcher.service()).isNotSameAs(first);
        assertThatThrownBy(call::take)
            .hasMessageContainingAll("Sass ended with status 7", "out of luck", "<sassExecutable>");
      }
    } finally {
      released.complete(null);
    }
  }
}

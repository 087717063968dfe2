package dev.assetline.watch;

import java.time.Duration;

/** The two back ends. */
enum Mode {
  NATIVE,
  POLLING;

  Watcher.Builder builder() {
    return this == NATIVE ? Watcher.builder() : Watcher.builder().polling(Duration.ofMillis(10));
  }
}

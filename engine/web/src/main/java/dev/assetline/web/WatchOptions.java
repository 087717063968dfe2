package dev.assetline.web;

import static dev.assetline.web.Parameter.DEBOUNCE;
import static dev.assetline.web.Parameter.POLLING;
import static dev.assetline.web.Parameter.PORT;
import static dev.assetline.web.Parameter.PROXY;

import dev.assetline.watch.Watcher;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that only a watch has.
 *
 * @param proxy the application that gets what the dev server cannot answer
 * @param polling null to rely on the system's events
 */
record WatchOptions(int port, @Nullable URI proxy, Duration debounce, @Nullable Duration polling) {
  private static final int POLLING_MILLIS = 200;

  static WatchOptions of(Values values) {
    int interval =
        values.text(POLLING, "").matches("\\d.*")
            ? values.number(POLLING, 0, 1, 60_000)
            : values.flag(POLLING, false) ? POLLING_MILLIS : 0;
    return new WatchOptions(
        values.number(PORT, 5180, 0, 65_535),
        values.address(PROXY, "Use the application's URL, such as http://localhost:8080."),
        Duration.ofMillis(values.number(DEBOUNCE, 10, 0, 60_000)),
        interval == 0 ? null : Duration.ofMillis(interval));
  }

  Watcher.Builder watcher() {
    Watcher.Builder builder = Watcher.builder().quietTime(debounce);
    return polling == null ? builder : builder.polling(polling);
  }
}

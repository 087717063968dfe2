package dev.assetline.maven.watch;

import dev.assetline.maven.module.Values;
import dev.assetline.watch.Watcher;
import java.time.Duration;

/** The parameters that only a watch has, as the user gave them. */
public record WatchOptions(String port, String debounce, String polling) {
  private static final int POLLING_MILLIS = 200;

  public Watcher.Builder watcher(Values values) {
    Watcher.Builder builder = Watcher.builder();
    builder.quietTime(Duration.ofMillis(values.number("debounce", debounce, 0, 60_000)));
    String interval = polling.strip();
    if (!interval.isEmpty() && Character.isDigit(interval.charAt(0))) {
      builder.polling(Duration.ofMillis(values.number("polling", interval, 1, 60_000)));
    } else if (values.flag("polling", interval)) {
      builder.polling(Duration.ofMillis(POLLING_MILLIS));
    }
    return builder;
  }
}

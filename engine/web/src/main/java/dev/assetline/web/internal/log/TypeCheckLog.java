package dev.assetline.web.internal.log;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import java.util.List;

/** What a watch says of the type checks that run behind it. */
public final class TypeCheckLog implements Listener {
  private final BuildLog log;
  private boolean passing;

  public TypeCheckLog(BuildLog log) {
    this.log = log;
  }

  @Override
  public void waveFinished(Wave wave) {
    int count = wave.errors().size();
    log.report(List.of(), wave.errors());
    if (count > 0) {
      log.error(
          "The type check found " + BuildLog.count(count, "error") + ", which would fail a build.");
    } else if (!passing) {
      log.info("The type check found no errors.");
    }
    passing = count == 0;
  }
}

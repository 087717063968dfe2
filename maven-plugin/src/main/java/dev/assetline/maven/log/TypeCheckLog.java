package dev.assetline.maven.log;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.maven.module.MavenModule;
import java.util.List;
import org.apache.maven.plugin.logging.Log;

/** What a watch says of the type checks that run behind it. */
public final class TypeCheckLog implements Listener {
  private final Log log;
  private final BuildLog buildLog;
  private boolean passing;

  public TypeCheckLog(MavenModule module, BuildLog buildLog) {
    this.log = module.log();
    this.buildLog = buildLog;
  }

  @Override
  public void waveFinished(Wave wave) {
    int count = wave.errors().size();
    buildLog.report(List.of(), wave.errors());
    if (count > 0) {
      log.error(
          "The type check found " + BuildLog.count(count, "error") + ", which would fail a build.");
    } else if (!passing) {
      log.info("The type check found no errors.");
    }
    passing = count == 0;
  }
}

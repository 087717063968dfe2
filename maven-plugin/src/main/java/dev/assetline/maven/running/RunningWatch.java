package dev.assetline.maven.running;

import static java.util.Objects.requireNonNull;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.Result;
import dev.assetline.web.Site;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps what a watch has built for the goals that follow it in the same run of Maven. */
public final class RunningWatch implements Consumer<Result> {
  private final ServedCopy copy;
  private volatile @Nullable Result latest;

  public RunningWatch(MavenModule module, Site site) {
    this.copy = new ServedCopy(module, site.output());
    module.sessionData().set(key(module), this);
  }

  private static Object key(MavenModule module) {
    return List.of("watch", module.workFolder());
  }

  /** The watch of this execution that an earlier goal has left going; null if there is none. */
  public static @Nullable RunningWatch inThisRun(MavenModule module) {
    return module.sessionData().get(key(module)) instanceof RunningWatch watch
            && watch.latest != null
        ? watch
        : null;
  }

  @Override
  public void accept(Result result) {
    latest = result;
    copy.follow(result);
  }

  public Result latest() {
    return requireNonNull(latest);
  }
}

package dev.assetline.maven;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.PathLock;
import dev.assetline.serve.DevServer;
import dev.assetline.watch.Watcher;
import dev.assetline.web.internal.PublicPath;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.SiteSettings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;

/** The watch of one execution: its site, its dev server, and its turns with other builds. */
final class ModuleWatch implements Listener, AutoCloseable {
  private static final String PURPOSE = "mvn assets:watch";
  private static final int POLLING_MILLIS = 200;

  private final WatchMojo mojo;
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private @Nullable PathLock claim;
  private @Nullable PathLock turn;

  private ModuleWatch(WatchMojo mojo) {
    this.mojo = mojo;
  }

  static Path lockOf(SiteMojo mojo) {
    return mojo.workFolder().resolve("watch.lock");
  }

  static Watcher.Builder watcherSettings(SiteMojo mojo, Values values) {
    Watcher.Builder builder = Watcher.builder();
    builder.quietTime(Duration.ofMillis(values.number("debounce", mojo.debounce, 0, 60_000)));
    String polling = mojo.polling.strip();
    if (!polling.isEmpty() && Character.isDigit(polling.charAt(0))) {
      builder.polling(Duration.ofMillis(values.number("polling", polling, 1, 60_000)));
    } else if (values.flag("polling", polling)) {
      builder.polling(Duration.ofMillis(POLLING_MILLIS));
    }
    return builder;
  }

  static ModuleWatch start(WatchMojo mojo, Values values)
      throws MojoFailureException, IOException, InterruptedException {
    ModuleWatch watch = new ModuleWatch(mojo);
    boolean started = false;
    try {
      watch.open(values);
      started = true;
      return watch;
    } finally {
      if (!started) {
        watch.close();
      }
    }
  }

  private void open(Values values) throws MojoFailureException, IOException, InterruptedException {
    Watcher.Builder watcher = watcherSettings(mojo, values);
    int port = values.number("port", mojo.port, 0, 65_535);
    SiteSettings settings = new SettingsReader(mojo, values).read();
    if (!claim()) {
      throw new MojoFailureException(rival() + " Stop that one first.");
    }
    BuildLog.reportMissing(settings, mojo.getLog());
    DevServer server = DevServer.start(port);
    parts.push(server);
    settings.liveReload = server.scriptUri().toString();
    settings.warm = true;
    BuildLog log = new BuildLog(mojo);
    parts.push(log);
    Site site = mojo.createSite(settings);
    parts.push(site);
    // The browser hears of a wave first, since it has the most to do.
    server.serve(site.pipeline(), PublicPath.of(settings.publicPath).path());
    site.pipeline()
        .listen(this)
        .listen(log)
        .listen(new WatchLog(mojo, log, settings))
        .watch(watcher);
    mojo.getLog().info("Serving " + mojo.project.getArtifactId() + " at " + server.uri());
  }

  /** Takes the lock that says who watches, again if {@code mvn clean} has deleted it. */
  private synchronized boolean claim() throws IOException {
    if (claim == null || !claim.isIntact()) {
      release(claim);
      claim = PathLock.tryAcquire(lockOf(mojo), PURPOSE).orElse(null);
    }
    return claim != null;
  }

  private String rival() {
    String holder = PathLock.holder(lockOf(mojo)).orElse("another process");
    return mojo.project.getArtifactId() + " is already watched by " + holder + ".";
  }

  @Override
  public void beforeWrite() {
    try {
      Consumer<String> waiting = holder -> mojo.getLog().info("Waiting for " + holder);
      // Two watches would undo each other's output for ever, so the one that lost its lock waits.
      if (!claim()) {
        PathLock regained = PathLock.acquire(lockOf(mojo), PURPOSE, waiting);
        synchronized (this) {
          claim = regained;
        }
      }
      turn = PathLock.acquire(mojo.packagingLock(), PURPOSE, waiting);
      SiteMojo.watchMark(mojo.workFolder()).toFile().createNewFile();
    } catch (InterruptedIOException stopping) {
      // The thread stays interrupted, so nothing is written.
    } catch (IOException e) {
      mojo.getLog().warn("Cannot take turns with other builds: " + FileErrors.reason(e));
    }
  }

  @Override
  public void waveFinished(Wave wave) {
    release(turn);
    turn = null;
  }

  private static void release(@Nullable PathLock lock) {
    if (lock != null) {
      lock.close();
    }
  }

  @Override
  public void close() {
    closeAll(parts, mojo.getLog());
    release(turn);
    synchronized (this) {
      release(claim);
    }
  }

  static void closeAll(Collection<AutoCloseable> parts, Log log) {
    for (AutoCloseable part : parts) {
      try {
        part.close();
      } catch (Exception e) {
        log.warn("Cannot stop cleanly: " + e);
      }
    }
  }
}

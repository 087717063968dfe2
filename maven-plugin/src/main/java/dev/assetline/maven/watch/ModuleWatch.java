package dev.assetline.maven.watch;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.PathLock;
import dev.assetline.maven.log.BuildLog;
import dev.assetline.maven.log.TypeCheckLog;
import dev.assetline.maven.log.WatchLog;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.module.Sites;
import dev.assetline.maven.running.ServedCopy;
import dev.assetline.serve.DevServer;
import dev.assetline.watch.Watcher;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;

/** The watch of one execution: its site, its dev server, and its turns with other builds. */
public final class ModuleWatch implements Listener, AutoCloseable {
  private static final String PURPOSE = "mvn assets:watch";

  private final MavenModule module;
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private @Nullable PathLock claim;
  private @Nullable PathLock turn;

  private ModuleWatch(MavenModule module) {
    this.module = module;
  }

  public static ModuleWatch start(
      MavenModule module, SettingsBuilder given, Watcher.Builder watcher, int port)
      throws MojoFailureException, IOException, InterruptedException {
    ModuleWatch watch = new ModuleWatch(module);
    boolean started = false;
    try {
      watch.open(given, watcher, port);
      started = true;
      return watch;
    } finally {
      if (!started) {
        watch.close();
      }
    }
  }

  private void open(SettingsBuilder given, Watcher.Builder watcher, int port)
      throws MojoFailureException, IOException, InterruptedException {
    if (!claim()) {
      String holder = PathLock.holder(module.watchLock()).orElse("another process");
      throw new MojoFailureException(
          module.project().getArtifactId()
              + " is already watched by "
              + holder
              + ". Stop that one first.");
    }

    DevServer server = DevServer.start(port);
    parts.push(server);
    SiteSettings settings = given.liveReload(server.scriptUri().toString()).build();
    BuildLog.reportMissing(settings, module.log());
    BuildLog log = new BuildLog(module);
    parts.push(log);
    Site site = Sites.create(module, settings);
    parts.push(site);
    site.pipeline().listen(new ServedCopy(module, settings).following(site));
    // Once all is written, the browser hears of a wave first, since it has the most to do.
    server.serve(site.pipeline(), settings.served().path());
    site.pipeline().listen(this).listen(log).listen(new WatchLog(module, log, settings));
    site.checkTypesBehind(new TypeCheckLog(module, log));
    site.pipeline().watch(watcher);
    module.log().info("Serving " + module.project().getArtifactId() + " at " + server.uri());
  }

  /** Takes the lock that says who watches, again if {@code mvn clean} has deleted it. */
  private synchronized boolean claim() throws IOException {
    if (claim == null || !claim.isIntact()) {
      release(claim);
      claim = PathLock.tryAcquire(module.watchLock(), PURPOSE).orElse(null);
    }
    return claim != null;
  }

  @Override
  public void beforeWrite() {
    try {
      Consumer<String> waiting = holder -> module.log().info("Waiting for " + holder);
      // Two watches would undo each other's output for ever, so the one that lost its lock waits.
      if (!claim()) {
        PathLock regained = PathLock.acquire(module.watchLock(), PURPOSE, waiting);
        synchronized (this) {
          claim = regained;
        }
      }
      turn = PathLock.acquire(module.packagingLock(), PURPOSE, waiting);
      MavenModule.watchMark(module.workFolder()).toFile().createNewFile();
    } catch (InterruptedIOException stopping) {
      // The thread stays interrupted, so nothing is written.
    } catch (IOException e) {
      module.log().warn("Cannot take turns with other builds: " + FileErrors.reason(e));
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
    closeAll(parts, module.log());
    release(turn);
    synchronized (this) {
      release(claim);
    }
  }

  public static void closeAll(Collection<AutoCloseable> parts, Log log) {
    for (AutoCloseable part : parts) {
      try {
        part.close();
      } catch (Exception e) {
        log.warn("Cannot stop cleanly: " + e);
      }
    }
  }
}

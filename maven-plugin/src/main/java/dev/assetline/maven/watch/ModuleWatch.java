package dev.assetline.maven.watch;

import static java.util.Objects.requireNonNull;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.PathLock;
import dev.assetline.maven.log.BuildLog;
import dev.assetline.maven.log.TypeCheckLog;
import dev.assetline.maven.log.WatchLog;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.module.Sites;
import dev.assetline.maven.running.Goals;
import dev.assetline.maven.running.LaterGoals;
import dev.assetline.maven.running.ServedCopy;
import dev.assetline.maven.settings.Completed;
import dev.assetline.maven.settings.CurrentPom;
import dev.assetline.serve.DevServer;
import dev.assetline.serve.internal.Route;
import dev.assetline.watch.Change;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SettingsKey;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.Proxies;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The watch of one execution: its site, its dev server, and its turns with other builds. */
public final class ModuleWatch implements Listener, AutoCloseable {
  private static final String PURPOSE = "mvn assets:watch";

  private final MavenModule module;
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private @Nullable PathLock claim;
  private @Nullable PathLock turn;

  private final Reader reader;
  private final CurrentPom pom;
  private final Options options;
  private MavenProject current;
  private volatile @Nullable Running running;
  private final ReentrantLock opening = new ReentrantLock();
  private @Nullable Watcher configuration;
  private final Set<Path> followed = ConcurrentHashMap.newKeySet();
  private String key = "";
  private int port;
  private boolean closed;

  /** Reads the settings, again after each change of the project's configuration. */
  public interface Reader {
    Completed read(MavenProject current, boolean quietly)
        throws MojoFailureException, InterruptedException;
  }

  /** {@code proxy} is the application that gets what the dev server cannot answer. */
  public record Options(Supplier<Watcher.Builder> watcher, int port, @Nullable URI proxy) {}

  private record Running(SiteSettings settings, Site site) {}

  private ModuleWatch(MavenModule module, Reader reader, CurrentPom pom, Options options) {
    this.module = module;
    this.reader = reader;
    this.pom = pom;
    this.options = options;
    this.current = module.project();
    this.port = options.port();
  }

  /** The watch of this execution that an earlier goal of this run has left going; null if none. */
  public static @Nullable ModuleWatch inThisRun(MavenModule module) {
    return module.sessionData().get(module.watchLock()) instanceof ModuleWatch watch ? watch : null;
  }

  /** Lets the goals that follow serve this site. */
  public void handTo(LaterGoals later) throws InterruptedException {
    Running now = requireNonNull(running);
    later.built(now.settings(), now.site(), now.site().pipeline().lastWave().orElseThrow());
  }

  public static ModuleWatch start(
      MavenModule module, Reader reader, CurrentPom pom, Options options)
      throws MojoFailureException, IOException, InterruptedException {
    ModuleWatch watch = new ModuleWatch(module, reader, pom, options);
    boolean started = false;
    try {
      watch.begin();
      module.sessionData().set(module.watchLock(), watch);
      started = true;
      return watch;
    } finally {
      if (!started) {
        watch.close();
      }
    }
  }

  @SuppressWarnings("JavaUtilDate") // Maven 3 has no other form of its start time.
  private void begin() throws MojoFailureException, IOException, InterruptedException {
    opening.lock();
    try {
      follow(poms());
      long start = module.session().getStartTime().getTime();
      if (poms().stream().anyMatch(file -> file.toFile().lastModified() >= start)) {
        current = pom.read();
      }
      open(readFollowed());
    } finally {
      opening.unlock();
    }
  }

  /** A file may have been saved between being read and being followed, so that is read again. */
  private SettingsBuilder readFollowed() throws MojoFailureException, InterruptedException {
    Completed now = reader.read(current, false);
    while (!followed.containsAll(now.files())) {
      follow(now.files());
      now = reader.read(current, true);
    }
    return now.settings();
  }

  private List<Path> poms() {
    List<Path> files = new ArrayList<>();
    for (MavenProject p = module.project(); p != null && p.getFile() != null; p = p.getParent()) {
      files.add(p.getFile().toPath());
    }
    return files;
  }

  private void follow(List<Path> files) throws InterruptedException {
    Watcher known = configuration;
    if (known == null) {
      known =
          options
              .watcher()
              .get()
              .onChanges(changes -> readAgain(changes.stream().map(Change::path).toList()))
              .onError(e -> module.log().warn(String.valueOf(e.getMessage())))
              .start();
      configuration = known;
    }
    for (Path file : files) {
      if (followed.add(file)) {
        known.add(WatchRoot.of(file).maxDepth(1));
      }
    }
  }

  /** Settings never change within a site, so other ones take a new site. Open pages then reload. */
  private void readAgain(List<Path> files) {
    Path changed = files.get(0);
    opening.lock();
    try {
      if (!closed && !Collections.disjoint(files, poms())) {
        current = pom.read();
        if (pom.configuresOtherwise(current)) {
          module.log().warn(changed + " has changed. Restart the watch to apply it.");
        }
      }
      SettingsBuilder now = closed ? null : readFollowed();
      if (now != null
          && !(SettingsKey.of(now.build()) + now.build().environment().variables()).equals(key)) {
        module.log().info(changed.getFileName() + " changed: starting again.");
        closeAll(parts, module.log());
        parts.clear();
        open(now);
      }
    } catch (MojoFailureException | IOException e) {
      module.log().error("Cannot follow " + changed.getFileName() + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      opening.unlock();
    }
  }

  private void open(SettingsBuilder given)
      throws MojoFailureException, IOException, InterruptedException {
    key = SettingsKey.of(given.build()) + given.build().environment().variables();
    if (!claim()) {
      String holder = PathLock.holder(module.watchLock()).orElse("another process");
      throw new MojoFailureException(
          module.project().getArtifactId()
              + " is already watched by "
              + holder
              + ". Stop that one first.");
    }

    // The pom's parameter wins.
    DevServer server =
        DevServer.start(
            port,
            options.proxy() == null
                ? Proxies.of(given.build().config())
                : List.of(Route.fallback(options.proxy())));
    parts.push(server);
    port = server.uri().getPort();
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
    site.checkTypesBehind(server.extras().typeErrors(), new TypeCheckLog(module, log));
    String name = module.project().getArtifactId();
    // An application that serves the pages needs them on the disk, where no draft goes.
    if (!Goals.anyFollowsTheWatch(module)) {
      AtomicBoolean said = new AtomicBoolean();
      site.showDrafts(
          given,
          (files, onWanted) -> {
            if (server.extras().showDraft(files, onWanted) && !said.getAndSet(true)) {
              module
                  .log()
                  .info(
                      "A draft of "
                          + name
                          + " is at "
                          + server.uri()
                          + " while the rest is compiled");
            }
          });
    }
    site.pipeline().watch(options.watcher().get());
    running = new Running(settings, site);
    parts.push(
        MessageBundles.follow(module, options.watcher().get(), server.extras()::reloadPages));
    site.writeTypesForEditors();
    module.log().info("Serving " + name + " at " + server.uri());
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
    if (configuration != null) {
      configuration.close();
    }
    opening.lock();
    try {
      closed = true;
      closeAll(parts, module.log());
    } finally {
      opening.unlock();
    }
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

package dev.assetline.web;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.serve.DevServer;
import dev.assetline.serve.internal.Route;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.application.MessageBundles;
import dev.assetline.web.internal.log.BuildLog;
import dev.assetline.web.internal.log.TypeCheckLog;
import dev.assetline.web.internal.log.WatchLog;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.Proxies;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** A watch's pipeline and dev server, for as long as its settings stay the same. */
final class ServedSite implements AutoCloseable {
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final Application application;
  private final Host host;
  private final BuildLog log;
  private final DevServer server;
  private final WatchOptions options;

  /** Starts the server alone. */
  ServedSite(SettingsReader reader, ProjectConfig config, WatchOptions options, int port)
      throws IOException {
    this.application = reader.places.application;
    this.host = reader.given.host;
    this.options = options;
    // The parameter wins over the project's configuration.
    server =
        DevServer.start(
            port,
            options.proxy() == null
                ? Proxies.of(config)
                : List.of(Route.fallback(options.proxy())));
    log = new BuildLog(host, reader.given.project);
    parts.push(server);
    parts.push(log);
  }

  URI uri() {
    return server.uri();
  }

  /** Returns after the first wave. */
  void start(SettingsBuilder given, WatchTurns turns, Consumer<Result> listener)
      throws IOException, InterruptedException {
    SitePipeline site = new SitePipeline(given.liveReload(server.scriptUri().toString()));
    parts.push(site);
    SiteSettings settings = site.settings();
    log.reportMissing(settings);
    site.pipeline()
        .listen(
            new Listener() {
              @Override
              public void waveFinished(Wave wave) {
                listener.accept(new Result(site, wave, List.of()));
              }
            });
    // Once all is written, the browser hears of a wave first, since it has the most to do.
    server.serve(site.pipeline(), settings.served().path());
    String name = application.name();
    site.pipeline()
        .listen(turns)
        .listen(log)
        .listen(new WatchLog(log, settings, host.sharesLog() ? name + ": " : ""));
    site.checkTypesBehind(server.extras().typeErrors(), new TypeCheckLog(log));
    // An application that serves the pages needs them on the disk, where no draft goes.
    if (!application.running()) {
      AtomicBoolean said = new AtomicBoolean();
      site.showDrafts(
          given,
          (files, onWanted) -> {
            if (server.extras().showDraft(files, onWanted) && !said.getAndSet(true)) {
              log.info("A draft of " + name + " is at " + uri() + " while the rest is compiled");
            }
          });
    }
    site.pipeline().watch(options.watcher());
    parts.push(
        new MessageBundles(application, settings, log, server.extras()::reloadPages)
            .follow(options.watcher()));
    site.writeTypesForEditors();
    log.info("Serving " + name + " at " + uri());
  }

  @Override
  public void close() {
    for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
      try {
        part.close();
      } catch (Exception e) {
        log.warn("Cannot stop cleanly: " + e);
      }
    }
  }
}

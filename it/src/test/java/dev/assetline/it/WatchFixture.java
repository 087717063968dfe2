package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.serve.DevServer;
import dev.assetline.serve.internal.Route;
import dev.assetline.watch.Watcher;
import dev.assetline.web.internal.SitePipeline;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;

/** Watches a site with the engine alone, and keeps its page open in Chromium. */
abstract class WatchFixture extends CompilerFixture {
  static final String OVERLAY = "document.getElementById('assetline-errors')?.textContent";
  static final String TEXT = "document.getElementById('app').textContent";

  final AtomicInteger waves = new AtomicInteger();
  List<Route> routes = List.of();
  DevServer server;
  SitePipeline site;

  @AfterEach
  void stopWatching() {
    browser.reset();
    if (site != null) {
      site.close();
      server.close();
      site = null;
    }
  }

  void page(String tag) {
    sources.write(
        "index.html",
        "<!doctype html><meta charset=utf-8><link rel=icon href=data:,><div id=app></div>" + tag);
  }

  void modulePage(String entry) {
    page("<script type=module src=/" + entry + "></script>");
  }

  void watch() throws Exception {
    watch(Watcher.builder());
  }

  void watch(Watcher.Builder watcher) throws Exception {
    server = DevServer.start(0, routes);
    configuration =
        configuration.andThen(settings -> settings.liveReload(server.scriptUri().toString()));
    site = site(Goal.WATCH, output(Goal.WATCH));
    server.serve(site.pipeline());
    site.pipeline()
        .listen(
            new Listener() {
              @Override
              public void waveFinished(Wave wave) {
                waves.incrementAndGet();
              }
            });
    site.checkTypesBehind(server.extras().typeErrors());
    assertThat(site.pipeline().watch(watcher).orThrow().warnings()).isEmpty();
  }

  /** Opens the page, waits for its text, and leaves a mark that a reload would wipe. */
  void open(String url, String text) {
    browser.open(url).shows(TEXT, text).evaluate("window.mark = true");
  }

  void watchAndOpen(String text) throws Exception {
    watch();
    open(server.uri().toString(), text);
  }

  /** Saves an edit, and waits until the watch has written its result or reported its errors. */
  void edit(String path, String old, String text) {
    int before = waves.get();
    sources.replace(path, old, text);
    await()
        .atMost(Running.PATIENCE)
        .pollInterval(Duration.ofMillis(10))
        .until(() -> waves.get() > before);
  }

  void showsInPlace(String text) {
    browser.shows(TEXT, text);
    assertThat(browser.evaluate("window.mark")).as("the same page").isEqualTo("true");
  }

  void showsAfterReload(String text) {
    browser.shows(TEXT + " + window.mark", text + "undefined").evaluate("window.mark = true");
  }

  void click(String selector) {
    browser.evaluate("document.querySelector('" + selector + "').click()");
  }
}

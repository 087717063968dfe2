package dev.assetline.maven.running;

import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.PathLock;
import dev.assetline.maven.log.BuildLog;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.War;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds again when a page is saved while its application runs with no watch beside it. The command
 * would otherwise show the page as it was, or as it is written, with none of its links rewritten.
 *
 * @param copy what the command serves; null if it serves our output itself
 */
record PageRefresher(MavenModule module, SiteSettings settings, @Nullable ServedCopy copy) {
  Watcher start() throws InterruptedException {
    Watcher.Builder builder = Watcher.builder().onChanges(changes -> refresh());
    for (SiteSettings.Templates templates : settings.templates()) {
      builder.root(WatchRoot.of(templates.directory()));
      if (copy == null) {
        // Quarkus copies the resources after our goal, and again after a save.
        builder.root(WatchRoot.of(templates.target()));
      }
    }
    if (War.is(module.project())) {
      builder.root(WatchRoot.of(new War(module).sources()));
    }
    Watcher watcher = builder.start();
    watcher.awaitReady();
    return watcher;
  }

  private void refresh() {
    if (PathLock.holder(module.watchLock()).isPresent()) {
      return;
    }
    try (PathLock unused =
            PathLock.acquire(module.packagingLock(), "a running application", who -> {});
        Site site = new Site(settings);
        BuildLog log = new BuildLog(module)) {
      Wave wave = site.pipeline().run();
      log.report(List.of(), wave.errors());
      if (wave.succeeded() && copy != null) {
        copy.write(site.files(wave));
      }
    } catch (IOException e) {
      module.log().warn("Cannot update the pages: " + FileErrors.reason(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

package dev.assetline.maven.running;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.War;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import dev.assetline.web.Result;
import dev.assetline.web.Site;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds again when a page is saved while its application runs with no watch beside it. The command
 * would otherwise show the page as it was, or as it is written, with none of its links rewritten.
 *
 * @param site one that logs only its errors
 * @param copy what the command serves; null if it serves our output itself
 */
record PageRefresher(MavenModule module, Site site, @Nullable ServedCopy copy) {
  Watcher start() throws InterruptedException {
    Watcher.Builder builder = Watcher.builder().onChanges(changes -> refresh());
    for (Map.Entry<Path, Path> templates : site.templateFolders().entrySet()) {
      builder.root(WatchRoot.of(templates.getKey()));
      if (copy == null) {
        // Quarkus copies the resources after our goal, and again after a save.
        builder.root(WatchRoot.of(templates.getValue()));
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
    if (site.isWatched()) {
      return;
    }
    try (Closeable unused = site.pauseWatches("a running application")) {
      Result result = site.build();
      if (result.succeeded() && copy != null) {
        copy.write(result.files());
      }
    } catch (IOException e) {
      module.log().warn("Cannot update the pages: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

package dev.assetline.web.internal.application;

import dev.assetline.internal.FileErrors;
import dev.assetline.watch.Change;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
import dev.assetline.web.internal.log.BuildLog;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ProjectFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Copies a saved message bundle to the classes, from where a running application reads it.
 *
 * @param afterwards runs when some have been copied
 */
public record MessageBundles(
    Application application, SiteSettings settings, BuildLog log, Runnable afterwards) {
  public Watcher follow(Watcher.Builder builder) {
    Watcher watcher =
        builder
            .onChanges(this::copy)
            .onError(e -> log.warn(String.valueOf(e.getMessage())))
            .start();
    for (CopyRule rule : application.resources()) {
      if (!settings.project().startsWith(rule.directory())
          && !rule.directory().startsWith(ProjectFolder.ofBuild(settings))) {
        watcher.add(
            WatchRoot.of(rule.directory()).includes("**/*.properties").excludes("**/application*"));
      }
    }
    return watcher;
  }

  private void copy(List<Change> changes) {
    Set<Path> copies = new TreeSet<>();
    for (Change change : changes) {
      for (CopyRule rule : application.resources()) {
        if (!change.isFolder() && rule.copies(change.path())) {
          copies.add(rule.targetOf(change.path()));
        }
      }
    }
    try {
      for (Path copy : copies) {
        if (!new ResourceCopies(application, settings.work()).restore(copy)) {
          Files.deleteIfExists(copy);
        }
        log.info(copy.getFileName() + " changed: copied it to the classes.");
      }
    } catch (IOException e) {
      log.warn("Cannot copy a message bundle: " + FileErrors.reason(e));
    }
    if (!copies.isEmpty()) {
      afterwards.run();
    }
  }
}

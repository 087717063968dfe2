package dev.assetline.maven.watch;

import dev.assetline.internal.FileErrors;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.ResourceRule;
import dev.assetline.maven.settings.TemplateFolders;
import dev.assetline.watch.Change;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Copies a saved message bundle to the classes, from where a running application reads it. */
final class MessageBundles {
  private MessageBundles() {}

  /** {@code afterwards} runs when some have been copied. */
  static Watcher follow(MavenModule module, Watcher.Builder settings, Runnable afterwards)
      throws InterruptedException {
    Watcher watcher =
        settings
            .onChanges(changes -> copy(module, changes, afterwards))
            .onError(e -> module.log().warn(String.valueOf(e.getMessage())))
            .start();
    for (ResourceRule rule : ResourceRule.ofResources(module.project())) {
      if (!module.base().startsWith(rule.directory())
          && !rule.directory().startsWith(module.project().getBuild().getDirectory())) {
        watcher.add(
            WatchRoot.of(rule.directory()).includes("**/*.properties").excludes("**/application*"));
      }
    }
    return watcher;
  }

  private static void copy(MavenModule module, List<Change> changes, Runnable afterwards) {
    Set<Path> copies = new TreeSet<>();
    for (Change change : changes) {
      for (ResourceRule rule : ResourceRule.ofResources(module.project())) {
        if (!change.isFolder() && rule.copies(change.path())) {
          copies.add(rule.targetOf(change.path()));
        }
      }
    }
    try {
      for (Path copy : copies) {
        if (!new TemplateFolders(module).copyResource(copy)) {
          Files.deleteIfExists(copy);
        }
        module.log().info(copy.getFileName() + " changed: copied it to the classes.");
      }
    } catch (IOException e) {
      module.log().warn("Cannot copy a message bundle: " + FileErrors.reason(e));
    }
    if (!copies.isEmpty()) {
      afterwards.run();
    }
  }
}

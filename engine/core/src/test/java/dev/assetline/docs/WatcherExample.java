package dev.assetline.docs;

import dev.assetline.watch.Change;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;

/** The example in docs/watcher.md. */
final class WatcherExample {
  private WatcherExample() {}

  static void printChangesUntil(CountDownLatch stop) throws InterruptedException {
    // begin example
    WatchRoot styles =
        WatchRoot.of(Path.of("src/main/assets")).includes("**/*.scss").excludes("vendor/**");

    try (Watcher watcher =
        Watcher.builder()
            .root(styles)
            .onChanges(
                batch -> {
                  for (Change change : batch) {
                    System.out.println(change.kind() + " " + change.path());
                  }
                })
            .onError(problem -> System.err.println(problem.getMessage()))
            .start()) {
      watcher.awaitReady();
      stop.await();
    }
    // end example
  }
}

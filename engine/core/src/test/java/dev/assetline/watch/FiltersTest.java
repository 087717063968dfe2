package dev.assetline.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.internal.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FiltersTest {
  @TempDir Path dir;
  private final List<String> heard = new CopyOnWriteArrayList<>();

  private Watcher watch(WatchRoot... roots) throws InterruptedException {
    Watcher.Builder builder = Watcher.builder().onError(problem -> heard.add(problem.getMessage()));
    Stream.of(roots).forEach(builder::root);
    Watcher watcher =
        builder
            .onChanges(
                batch ->
                    batch.forEach(
                        change -> heard.add(change.kind() + " " + change.relativePath(roots))))
            .start();
    watcher.awaitReady();
    return watcher;
  }

  private void hears(String... changes) {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> assertThat(heard).containsOnly(changes));
    heard.clear();
  }

  /** In one step, so that no state between is seen. */
  private void replace(String path, String text) throws IOException {
    Files.move(Trees.write(dir, "next", text), dir.resolve(path), StandardCopyOption.ATOMIC_MOVE);
  }

  @Test
  void aFilterSeesAttributesAndTheDefaultExcludesHideLitter() throws Exception {
    Trees.write(dir, "in/sub/a", "1");
    Watcher watcher =
        watch(
            WatchRoot.of(dir.resolve("in"))
                .withDefaultExcludes()
                .excludingByAttributes((path, seen) -> seen.size() > 3));
    try (watcher) {
      Trees.write(dir, "in/.git/HEAD", "1");
      Trees.write(dir, "in/sub/.a.swp", "1");
      replace("in/large", "1234");
      replace("in/sub/a", "1234");
      hears("REMOVED sub/a");

      replace("in/large", "1");
      hears("ADDED large");
      assertThat(watcher.isClosed()).isFalse();
    }
    assertThat(watcher.isClosed()).isTrue();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aWriteThroughOneHardLinkIsReportedForEach() throws Exception {
    Path first = Trees.write(dir, "one/a", "1");
    Files.createDirectory(dir.resolve("two"));
    try (Watcher unused =
        watch(WatchRoot.of(dir.resolve("one")), WatchRoot.of(dir.resolve("two")))) {
      Files.createLink(dir.resolve("one/h"), first);
      Path last = Files.createLink(dir.resolve("two/t"), first);
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> heard.containsAll(List.of("ADDED h", "ADDED t")));
      heard.clear();

      Files.writeString(last, "x", StandardOpenOption.APPEND);

      hears("CHANGED a", "CHANGED h", "CHANGED t");
    }
  }

  @Test
  void anIncludeWithBracesThatMatchesNothingIsNamed() throws Exception {
    Trees.write(dir, "{a}.js", "");

    try (Watcher unused = watch(WatchRoot.of(dir).includes("{a}.js", "*.{js,css}"))) {
      assertThat(heard)
          .singleElement()
          .asString()
          .contains("*.{js,css} matches nothing", "*.js, *.css");
    }
  }
}

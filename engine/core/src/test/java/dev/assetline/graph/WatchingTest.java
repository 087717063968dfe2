package dev.assetline.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import dev.assetline.watch.Watcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchingTest {
  @TempDir Path dir;

  private void awaitOutput(Map<String, String> expected) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(Trees.read(dir.resolve("out"))).isEqualTo(expected));
  }

  private Pipeline.Builder copying() {
    return Pipeline.builder()
        .input(Input.of(dir.resolve("in")))
        .output(Output.to(dir.resolve("out")));
  }

  @Test
  void aWatchGoesOnAfterAnErrorAndFollowsFilesOutsideTheInputs() throws Exception {
    Trees.write(dir, "in/a", "a");
    Transform join =
        (asset, context) ->
            asset.withText(
                context.read("b").text()
                    + Files.readString(context.dependOn(dir.resolve("outside"))));
    try (Pipeline pipeline = copying().transform("join", "a", join).build()) {
      assertThat(pipeline.watch().succeeded()).isFalse();
      Trees.write(dir, "in/b", "b");
      Trees.write(dir, "outside", "1");
      awaitOutput(Map.of("a", "b1", "b", "b"));
      Trees.write(dir, "outside", "2");
      awaitOutput(Map.of("a", "b2", "b", "b"));
    }
  }

  @Test
  void aWatchRestoresItsOutputAndLeavesNoThread() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Trees.write(dir, "in/a", "a");
    try (Pipeline pipeline = copying().build()) {
      pipeline.watch();
      Folders.delete(dir.resolve("out"));
      awaitOutput(Map.of("a", "a"));
      pipeline.add(Asset.of("added", "x"));
      awaitOutput(Map.of("a", "a", "added", "x"));
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !before.contains(thread))
        .noneMatch(thread -> thread.getName().startsWith("assetline"));
  }

  @Test
  void aGraftedPipelineIsWatchedToo() throws Exception {
    Trees.write(dir, "docs/x", "1");
    Pipeline docs = Pipeline.builder().input(Input.of(dir.resolve("docs"))).build();
    try (Pipeline pipeline = copying().graft("manual", docs).build()) {
      pipeline.watch();
      assertThat(pipeline.results()).containsOnlyKeys("manual/x");
      Trees.write(dir, "docs/x", "2");
      awaitOutput(Map.of("manual/x", "2"));
    }
  }

  @Test
  void aStateThatAWaveSawButTheWatcherNeverReportsDoesNotStay() throws Exception {
    try (Pipeline pipeline = copying().build()) {
      pipeline.watch(Watcher.builder().polling(Duration.ofHours(1)));
      Path file = Trees.write(dir, "in/fleeting", "x");
      assertThat(pipeline.run().results()).containsKey("fleeting");
      Files.delete(file);
      awaitOutput(Map.of());
    }
  }
}

package dev.assetline.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Mounts;
import dev.assetline.internal.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Windows and macOS do to files, on real file systems that do the same. */
class OtherSystemsTest {
  @TempDir Path dir;

  private static Pipeline.Builder copying(Path root) {
    return Pipeline.builder()
        .input(Input.of(root.resolve("in")))
        .output(Output.to(root.resolve("out")));
  }

  private static void awaitOutput(Path root, Map<String, String> expected) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(Trees.read(root.resolve("out"))).isEqualTo(expected));
  }

  /** Holds a file as another program does on Windows: it cannot be replaced or deleted. */
  private static AutoCloseable held(Path file) {
    Mounts.orSkip("chattr", "+i", file.toString());
    return () -> Mounts.orSkip("chattr", "-i", file.toString());
  }

  @Test
  void aFileThatIsHeldForAMomentIsReplacedOrDeletedOnceItIsFree() throws Exception {
    Trees.write(dir, "in/a", "1");
    Pipeline pipeline = copying(dir).build();
    pipeline.run().orThrow();
    Trees.write(dir, "in/a", "2");
    runWhileHeld(pipeline);
    assertThat(Trees.read(dir.resolve("out"))).isEqualTo(Map.of("a", "2"));
    Files.delete(dir.resolve("in/a"));
    runWhileHeld(pipeline);
    assertThat(dir.resolve("out/a")).doesNotExist();
  }

  private void runWhileHeld(Pipeline pipeline) throws Exception {
    FutureTask<Wave> wave = new FutureTask<>(pipeline::run);
    Thread thread = new Thread(wave);
    try (AutoCloseable unused = held(dir.resolve("out/a"))) {
      thread.start();
      await()
          .pollInterval(Duration.ofMillis(5))
          .until(
              () ->
                  wave.isDone()
                      || Stream.of(thread.getStackTrace())
                          .anyMatch(call -> call.getMethodName().equals("sleep")));
    }
    wave.get().orThrow();
  }

  @Test
  void aWatchWhoseWriteFailedSaysHowFarItGotAndHealsByItself() throws Exception {
    Trees.write(dir, "in/a.css", "1");
    Transform page =
        (asset, context) -> {
          context.emit(asset.withPath("b.html"));
          return asset;
        };
    List<Wave> waves = new CopyOnWriteArrayList<>();
    try (Pipeline pipeline = copying(dir).transform("page", page).build()) {
      pipeline.watch();
      pipeline.listen(collecting(waves));
      try (AutoCloseable unused = held(dir.resolve("out/b.html"))) {
        Trees.write(dir, "in/a.css", "2");
        await()
            .atMost(Duration.ofSeconds(30))
            .until(() -> waves.stream().anyMatch(wave -> !wave.succeeded()));
      }
      assertThat(
              waves.stream().filter(wave -> !wave.succeeded()).findFirst().orElseThrow().written())
          .containsExactly(dir.resolve("out/a.css"));
      awaitOutput(dir, Map.of("a.css", "2", "b.html", "2"));
    }
  }

  private static Listener collecting(List<Wave> waves) {
    return new Listener() {
      @Override
      public void waveFinished(Wave wave) {
        waves.add(wave);
      }
    };
  }

  @Test
  void aRenameThatChangesOnlyTheCaseLeavesOneFileInAWatchAndInABuild() throws Exception {
    try (Mounts disk = Mounts.exfat(dir)) {
      Path root = disk.root();
      Trees.write(root, "in/Site.css", "1");
      Trees.write(root, "in/Img/a", "2");
      try (Pipeline pipeline = copying(root).build()) {
        pipeline.watch();
        respell(root.resolve("in/Site.css"), "site.css");
        awaitOutput(root, Map.of("site.css", "1", "Img/a", "2"));
        respell(root.resolve("in/Img"), "img");
        awaitOutput(root, Map.of("site.css", "1", "img/a", "2"));
        // A wave's files are there a moment before its results.
        await()
            .untilAsserted(
                () -> assertThat(pipeline.results()).containsOnlyKeys("site.css", "img/a"));
        assertThat(pipeline.waves.inputs().outdated()).isEmpty();
      }
      respell(root.resolve("in/site.css"), "SITE.css");
      copying(root).build().run().orThrow();
      assertThat(Trees.read(root.resolve("out"))).isEqualTo(Map.of("SITE.css", "1", "img/a", "2"));
    }
  }

  /** Java takes both names for one file, and so does nothing unless it goes by a third. */
  private static void respell(Path file, String name) throws IOException {
    Files.move(Files.move(file, file.resolveSibling("third")), file.resolveSibling(name));
  }

  @Test
  void twoResultsThatWouldBeOneFileAreAnError() throws Exception {
    try (Mounts disk = Mounts.exfat(dir)) {
      Pipeline pipeline = copying(disk.root()).build();
      pipeline.add(Asset.of("App.css", "1"));
      pipeline.add(Asset.of("app.css", "2"));
      assertThat(pipeline.run().errors())
          .singleElement()
          .asString()
          .contains("App.css", "app.css", "Rename");
    }
  }

  @Test
  void withNoCtimeAnEditThatKeepsSizeAndTimeIsStillBuilt() throws Exception {
    try (Mounts disk = Mounts.exfat(dir)) {
      Path root = disk.root();
      FileTime time = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));
      for (String text : List.of("1", "2")) {
        Files.setLastModifiedTime(Trees.write(root, "in/a", text), time);
        copying(root).cache(root.resolve("cache"), "").build().run().orThrow();
        assertThat(root.resolve("out/a")).hasContent(text);
      }
    }
  }
}

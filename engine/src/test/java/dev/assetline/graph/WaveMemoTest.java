package dev.assetline.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.Sharing;
import dev.assetline.graph.internal.StableTest;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each build here is a pipeline of its own, as in a new process. */
class WaveMemoTest {
  @TempDir Path dir;
  private final AtomicInteger visits = new AtomicInteger();
  private String unshared = "none";
  private Wave wave;

  @BeforeEach
  void writeSources() {
    Trees.write(dir, "in/a", "a");
    Trees.write(dir, "grafted/g", "g");
    Trees.write(dir, "suffix", "!");
  }

  private Map<String, String> build() throws InterruptedException {
    return build(pipeline -> {});
  }

  private Map<String, String> build(Consumer<Pipeline> first) throws InterruptedException {
    visits.set(0);
    StableTest counted = asset -> visits.incrementAndGet() > 0;
    try (Pipeline pipeline =
        Pipeline.builder()
            .input(Input.of(dir.resolve("in")))
            .graft("more", Pipeline.builder().input(Input.of(dir.resolve("grafted"))).build())
            .transform(
                "append",
                counted,
                (asset, context) -> {
                  context.report(Diagnostic.warning("Saw " + asset.text() + "."));
                  Path suffix = context.dependOn(dir.resolve("suffix"));
                  return asset.withText(asset.text() + Files.readString(suffix));
                })
            .output(Output.to(dir.resolve("target/out")))
            .cache(dir.resolve("target/saved"), "")
            .share(
                new Sharing(
                    dir.resolve("cache"),
                    1 << 20,
                    dir,
                    () -> "",
                    (step, path) -> !path.equals(unshared)))
            .build()) {
      first.accept(pipeline);
      wave = pipeline.run().orThrow();
    }
    return Trees.read(dir.resolve("target/out"));
  }

  @Test
  void anUnchangedBuildVisitsNoStageAndStillWarnsAndWrites() throws Exception {
    Map<String, String> output = build();
    var warnings = wave.warnings().toString();
    assertThat(warnings).contains("Saw a.");

    for (String deleted : new String[] {"nothing", "target/out/a", "target"}) {
      Folders.delete(dir.resolve(deleted));
      assertThat(build()).isEqualTo(output);
      assertThat(visits).hasValue(0);
      assertThat(wave.warnings()).hasToString(warnings);
    }
  }

  @Test
  void everyKindOfChangeIsSeen() throws Exception {
    build();
    Trees.write(dir, "in/a", "A");
    assertThat(build()).isEqualTo(Map.of("a", "A!", "more/g", "g!"));
    Trees.write(dir, "grafted/g", "G");
    assertThat(build()).isEqualTo(Map.of("a", "A!", "more/g", "G!"));
    Trees.write(dir, "suffix", "?");
    assertThat(build()).isEqualTo(Map.of("a", "A?", "more/g", "G?"));
    Files.move(dir.resolve("in/a"), dir.resolve("in/b"));
    assertThat(build()).containsOnlyKeys("b", "more/g");
    assertThat(build(pipeline -> pipeline.add(Asset.of("c", "c")))).containsKey("c");
    assertThat(build()).containsOnlyKeys("b", "more/g");
    build(pipeline -> pipeline.rerun("append"));
    assertThat(wave.jobs()).hasSize(2);
  }

  @Test
  void anInputThatHasGoneIsNotTakenForAnEmptyOne() throws Exception {
    Files.delete(dir.resolve("in/a"));
    build();
    Files.delete(dir.resolve("in"));
    build();
    assertThat(wave.warnings().toString()).contains("does not exist");
  }

  @Test
  void aJobThatIsNotSharedStillRunsAfterAClean() throws Exception {
    unshared = "a";
    build();
    Folders.delete(dir.resolve("target"));
    build();
    assertThat(wave.jobs()).extracting(Job::path).containsExactly("a");
  }
}

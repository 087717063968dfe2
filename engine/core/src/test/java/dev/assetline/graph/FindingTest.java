package dev.assetline.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The ways to find assets other than by their present path, and their modes. */
class FindingTest {
  @TempDir Path dir;
  private Pipeline pipeline;

  private Pipeline.Builder reading() {
    return Pipeline.builder().input(Input.of(dir.resolve("in")).withDefaultExcludes());
  }

  /** The wave that a watch would run. */
  private Wave save(String path, String text) throws InterruptedException {
    return pipeline.wave(List.of(Trees.write(dir, "in/" + path, text))).orThrow();
  }

  @Test
  void anAssetIsFoundByItsOriginalPathWhateverItIsCalledNow() throws Exception {
    Trees.write(dir, "in/other", "1");
    pipeline =
        reading()
            .transform("rename", "a", (asset, context) -> asset.withPath("a-" + asset.text()))
            .generate(
                "index",
                context ->
                    context.emit(
                        Asset.of(
                            "index",
                            context.findByOriginalPath("a").map(Asset::path).orElse("none"))))
            .build();

    assertThat(pipeline.run().results().get("index").text()).isEqualTo("none");
    assertThat(save("a", "1").results().get("index").text()).isEqualTo("a-1");
    assertThat(save("other", "2").jobs()).isEmpty();
    assertThat(save("a", "2").results().get("index").text()).isEqualTo("a-2");
  }

  @Test
  void aPredicatesReaderRunsAgainOnlyIfItsMatchesChange() throws Exception {
    Trees.write(dir, "in/a", "post");
    Trees.write(dir, "in/b", "draft");
    Trees.write(dir, "in/.git/config", "post");
    Trees.write(dir, "in/.a.swp", "post");
    Pipeline.Builder builder =
        reading()
            .generate(
                "index",
                context ->
                    context.emit(
                        Asset.of(
                            "index",
                            context.readMatching(asset -> asset.text().startsWith("post")).stream()
                                .map(Asset::path)
                                .toList()
                                .toString())))
            .cache(dir.resolve("cache"), "");
    pipeline = builder.build();

    assertThat(pipeline.run().results().get("index").text()).isEqualTo("[a]");
    assertThat(save("b", "still a draft").jobs()).isEmpty();
    assertThat(save("b", "post").results().get("index").text()).isEqualTo("[a, b]");
    assertThat(builder.build().run().results().get("index").text()).isEqualTo("[a, b]");
  }

  @Test
  void aResolverGivesLinksAMeaningOfItsOwn() throws Exception {
    Trees.write(dir, "in/pages/a", "@/b");
    Trees.write(dir, "in/shared/b", "found");

    pipeline =
        reading()
            .resolver((from, link) -> link.replace("@/", "shared/"))
            .transform(
                "include",
                "pages/*",
                (asset, context) ->
                    asset.withText(context.read(context.resolve(asset.text())).text()))
            .build();

    assertThat(pipeline.run().results().get("pages/a").text()).isEqualTo("found");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anExecutableFileStaysSoThroughStepsTheCacheAndAWatch() throws Exception {
    File script = Trees.write(dir, "in/run.sh", "echo").toFile();
    script.setExecutable(true);
    Path written = dir.resolve("out/bin/run.sh");
    Pipeline.Builder builder =
        reading()
            .transform(
                "move",
                (asset, context) ->
                    asset.withDirectory("bin").withText("#!/bin/sh\n" + asset.text()))
            .output(Output.to(dir.resolve("out")))
            .cache(dir.resolve("cache"), "");
    builder.build().run();
    assertThat(written).isExecutable();

    Folders.delete(dir.resolve("out"));
    try (Pipeline watched = builder.build()) {
      assertThat(watched.watch().jobs()).isEmpty();
      assertThat(written).isExecutable();

      script.setExecutable(false);
      await().atMost(Duration.ofMinutes(1)).until(() -> !Files.isExecutable(written));
    }
  }
}

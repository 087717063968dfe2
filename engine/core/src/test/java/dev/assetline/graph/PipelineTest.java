package dev.assetline.graph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Trees;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
  private static final Transform UPPER =
      (asset, context) -> asset.withText(asset.text().toUpperCase(Locale.ROOT));

  @TempDir Path dir;

  private Pipeline.Builder sources() {
    return Pipeline.builder().input(Input.of(dir.resolve("in")));
  }

  private void write(String path, String text) {
    Trees.write(dir.resolve("in"), path, text);
  }

  @Test
  void anEmptyOrMissingInputFinishes() throws Exception {
    Wave wave =
        sources().transform("upper", UPPER).output(Output.to(dir.resolve("out"))).build().run();
    assertThat(wave.orThrow().results()).isEmpty();
  }

  @Test
  void eachInputHasItsOwnFilterPrefixCharsetAndHook() throws Exception {
    Trees.write(dir, "a/x.txt", "ñ".getBytes(ISO_8859_1));
    Trees.write(dir, "a/skip.txt", "");
    Trees.write(dir, "a/y.bin", "");
    Trees.write(dir, "b/video.mp4", "12345");
    Attribute<String> kind = Attribute.of("kind", String.class);
    Input a = Input.of(dir.resolve("a")).includes("*.txt").filter(path -> !path.contains("skip"));
    Input b =
        Input.of(dir.resolve("b"))
            .read(false)
            .beforeRead(asset -> asset.withStem("clip").with(kind, "film"));
    Map<String, Asset> results =
        Pipeline.builder()
            .input(a.prefix("text").charset(ISO_8859_1))
            .input(b)
            .build()
            .run()
            .orThrow()
            .results();
    assertThat(results).containsOnlyKeys("text/x.txt", "clip.mp4");
    assertThat(results.get("text/x.txt").text()).isEqualTo("ñ");
    Asset clip = results.get("clip.mp4");
    assertThat(clip.attribute(kind)).contains("film");
    assertThat(clip.size()).isEqualTo(5);
    assertThatThrownBy(clip::bytes).hasMessageContaining("read(false)");
  }

  @Test
  void assetsThatAreNotChosenTakeTheElseBranch() throws Exception {
    write("a.txt", "a");
    write("b.tmp", "b");
    Wave wave = sources().transform("sort", "*.txt", UPPER, (asset, context) -> null).build().run();
    assertThat(wave.results().values()).extracting(Asset::text).containsExactly("A");
  }

  @Test
  void jobsAreToldWhyTheyRunAndRemovalsAreObserved() throws Exception {
    write("owner", "1");
    List<String> removed = new ArrayList<>();
    Transform reader =
        new Transform() {
          @Override
          public Asset apply(Asset asset, Context context) {
            return asset.withText("" + context.exists(context.resolve("./later")));
          }

          @Override
          public void removed(Asset asset) {
            removed.add(asset.path());
          }
        };
    Transform emitter =
        (asset, context) -> {
          context.emit(Asset.of("child", ""));
          return null;
        };
    Pipeline pipeline =
        sources().transform("emit", "owner", emitter).transform("read", "child", reader).build();
    assertThat(pipeline.run().jobs())
        .extracting(Job::reason)
        .containsExactly(Job.Reason.READ, Job.Reason.EMITTED);
    write("later", "");
    assertThat(pipeline.run().jobs())
        .extracting(Job::explanation)
        .containsExactly("later appeared");
    pipeline.rerun("child");
    assertThat(pipeline.run().jobs()).extracting(Job::reason).containsExactly(Job.Reason.RERUN);
    write("owner", "2");
    assertThat(pipeline.run().jobs())
        .as("an equal result stops the wave")
        .extracting(Job::step)
        .containsExactly("emit");
    pipeline.remove("owner");
    assertThat(pipeline.run().removed()).containsExactly("child");
    assertThat(removed).containsExactly("child");
  }

  @Test
  void twoAssetsOnOnePathAreAnErrorThatNamesBoth() throws Exception {
    write("a.md", "");
    write("a.html", "");
    Wave wave =
        sources()
            .transform("md", "*.md", (asset, context) -> asset.withExtension("html"))
            .build()
            .run();
    assertThat(wave.errors()).singleElement().asString().contains("in/a.md", "in/a.html");
  }

  @Test
  void anEmittedPathCannotLeaveTheOutput() throws Exception {
    Wave wave =
        sources().generate("escape", context -> context.emit(Asset.of("../x", ""))).build().run();
    assertThat(wave.errors()).singleElement().asString().contains("stays in the root");
  }

  @ParameterizedTest
  @CsvSource({"1001, true, 1", "1001, true, 8", "1002, false, 8", "20000, false, 1"})
  void aChainBeyondTheStatedDepthIsAnError(int length, boolean allowed, int threads)
      throws Exception {
    Transform needsNext =
        (asset, context) -> {
          context.result(asset.text());
          return asset;
        };
    Pipeline pipeline = Pipeline.builder().threads(threads).transform("chain", needsNext).build();
    for (int i = 0; i < length; i++) {
      pipeline.add(Asset.of("" + (100_000 + i), "" + (100_001 + i)));
    }
    Wave wave = pipeline.run();
    assertThat(wave.succeeded()).isEqualTo(allowed);
    assertThat(wave.errors()).allMatch(error -> error.message().contains("chain of over 1000"));
  }

  @Test
  void jobsOfOneStageRunTogetherOnABoundedPool() throws Exception {
    CyclicBarrier three = new CyclicBarrier(3);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Transform meeting =
        (asset, context) -> {
          threads.add(Thread.currentThread());
          three.await(30, TimeUnit.SECONDS);
          return asset;
        };
    Pipeline pipeline = Pipeline.builder().threads(3).transform("meet", meeting).build();
    IntStream.range(0, 9).forEach(i -> pipeline.add(Asset.of("a" + i, "")));
    assertThat(pipeline.run().errors()).isEmpty();
    assertThat(threads).hasSize(3);
  }

  @Test
  void aFileThatChangesInMidWaveIsReadAgain() throws Exception {
    byte[] big = new byte[2 << 20];
    Trees.write(dir, "in/big", big);
    Transform saboteur =
        (asset, context) -> {
          String hash = asset.sha256();
          big[0] = 1;
          Trees.write(dir, "in/big", big);
          return asset.withName(hash);
        };
    sources()
        .transform("hash", saboteur)
        .output(Output.to(dir.resolve("out")))
        .build()
        .run()
        .orThrow();
    assertThat(Trees.read(dir.resolve("out")).keySet()).containsExactly(Hashes.sha256(big));
  }

  @Test
  void listenersHearOfJobsErrorsAndWaves() throws Exception {
    write("a", "");
    List<String> heard = new CopyOnWriteArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void jobStarted(Job job) {
            heard.add("start " + job);
          }

          @Override
          public void error(Diagnostic error) {
            heard.add(error.step() + " " + error.asset() + " " + error.message());
          }

          @Override
          public void waveFinished(Wave wave) {
            heard.add("end");
          }
        };
    sources()
        .transform("need", (asset, context) -> context.read("b"))
        .build()
        .listen(listener)
        .run();
    assertThat(heard).containsExactly("start need a", "need a There is no asset b.", "end");
  }
}

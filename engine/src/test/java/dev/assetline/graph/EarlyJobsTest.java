package dev.assetline.graph;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.Early;
import dev.assetline.internal.Trees;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlyJobsTest {
  @TempDir Path dir;
  private final AtomicInteger runs = new AtomicInteger();

  private static final class Entries implements Early {
    @Override
    public boolean test(Asset asset) {
      return asset.path().equals("entry");
    }

    @Override
    public boolean startsEarly(Asset asset) {
      return true;
    }

    @Override
    public boolean isMadeLater(String path) {
      return path.equals("plan");
    }
  }

  /** The stage in between goes on only when the job for "entry" has started, and read "part". */
  private Pipeline pipeline(Transform between, Transform compile) {
    CountDownLatch started = new CountDownLatch(1);
    Trees.write(dir, "entry", "e");
    Trees.write(dir, "part", "p");
    return Pipeline.builder()
        .input(Input.of(dir))
        .transform(
            "between",
            (asset, context) -> {
              assertThat(started.await(30, SECONDS)).isTrue();
              return between.apply(asset, context);
            })
        .generate("plan", context -> context.emit(Asset.of("plan", "!")))
        .transform(
            "compile",
            new Entries(),
            (asset, context) -> {
              runs.incrementAndGet();
              String part = context.find("part").map(Asset::text).orElse("");
              started.countDown();
              return compile.apply(asset.withText(asset.text() + part), context);
            })
        .build();
  }

  private static Asset same(Asset asset, Context context) {
    return asset;
  }

  private static String entry(Pipeline pipeline) throws InterruptedException {
    return pipeline.run().orThrow().results().get("entry").text();
  }

  @Test
  void aJobStartsBeforeItsStageAndRunsOnce() throws Exception {
    Pipeline pipeline = pipeline(EarlyJobsTest::same, EarlyJobsTest::same);
    assertThat(entry(pipeline)).isEqualTo("ep");
    assertThat(runs).hasValue(1);
    assertThat(pipeline.run().jobs()).isEmpty();
  }

  @Test
  void itHoldsUpNoEarlierStageWhenItNeedsWhatIsMadeLater() throws Exception {
    for (Transform reading :
        List.<Transform>of(
            (asset, context) -> asset.withText(context.read("plan").path()),
            (asset, context) -> asset.withText(context.list("pl*").get(0)))) {
      CountDownLatch released = new CountDownLatch(1);
      Transform between =
          (asset, context) -> {
            assertThat(released.await(30, SECONDS)).isTrue();
            return asset;
          };
      Transform holding =
          (asset, context) -> {
            try {
              return reading.apply(asset, context);
            } finally {
              released.countDown();
            }
          };
      Wave wave = pipeline(between, holding).run().orThrow();
      assertThat(wave.results().get("entry").text()).isEqualTo("plan");
      assertThat(wave.jobs()).filteredOn(job -> job.step().equals("compile")).hasSize(1);
    }
  }

  @Test
  void itRunsAgainIfAStageInBetweenChangesWhatItHasRead() throws Exception {
    Transform between =
        (asset, context) -> asset.path().equals("part") ? asset.withText("P") : asset;
    assertThat(entry(pipeline(between, EarlyJobsTest::same))).isEqualTo("eP");
  }

  @Test
  void itRunsAgainIfItsOwnAssetChanges() throws Exception {
    Transform between =
        (asset, context) -> asset.path().equals("entry") ? asset.withText("E") : asset;
    assertThat(entry(pipeline(between, EarlyJobsTest::same))).isEqualTo("Ep");
  }

  @Test
  void itsFailureCountsOnlyIfItHasReadTheTruth() throws Exception {
    Transform strict =
        (asset, context) -> {
          if (asset.text().equals("ep")) {
            throw new AssetException(Diagnostic.error("No part is wanted."));
          }
          return asset;
        };
    assertThat(pipeline(EarlyJobsTest::same, strict).run().errors()).hasSize(1);
    assertThat(runs).hasValue(1);

    Transform dropping = (asset, context) -> asset.path().equals("part") ? null : asset;
    assertThat(entry(pipeline(dropping, strict))).isEqualTo("e");
  }

  @Test
  void itIsEndedIfItsAssetIsDroppedOrTheWaveIsInterrupted() throws Exception {
    AtomicBoolean ended = new AtomicBoolean();
    Transform endless =
        (asset, context) -> {
          try {
            new CountDownLatch(1).await();
            return asset;
          } finally {
            ended.set(true);
          }
        };
    assertThat(pipeline((asset, context) -> null, endless).run().orThrow().results())
        .containsOnlyKeys("plan");
    assertThat(ended.getAndSet(false)).isTrue();

    Thread waiting = Thread.currentThread();
    Transform interrupting =
        (asset, context) -> {
          waiting.interrupt();
          return endless.apply(asset, context);
        };
    assertThatThrownBy(pipeline(EarlyJobsTest::same, interrupting)::run)
        .isInstanceOf(InterruptedException.class);
    assertThat(ended).isTrue();
  }
}

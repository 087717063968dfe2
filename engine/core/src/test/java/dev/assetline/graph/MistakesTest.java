package dev.assetline.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Trees;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a newcomer gets wrong, and is told. */
class MistakesTest {
  @TempDir Path dir;

  private Pipeline.Builder copying(Input input) {
    return Pipeline.builder().input(input).output(Output.to(dir.resolve("out")));
  }

  private Input in() {
    Trees.write(dir, "in/a.js", "a");
    return Input.of(dir.resolve("in"));
  }

  private String warnings(Input input) throws InterruptedException {
    return copying(input).build().run().orThrow().warnings().toString();
  }

  @Test
  void anInputThatFindsNothingIsAWarningOrAnErrorThatKeepsTheOutput() throws Exception {
    Input typo = Input.of(dir.resolve("ni"));
    assertThat(warnings(typo)).contains("ni: This input's directory does not exist", "optional()");
    assertThat(warnings(in().includes("in/*.js"))).contains("No file here matches in/*.js");
    assertThat(warnings(typo.optional())).isEqualTo("[]");
    assertThat(warnings(in().includes("**/*.js", "**/*.css").required())).isEqualTo("[]");

    for (Input wrong : List.of(typo, in().includes("**/*.{js,css}"), in().excludes("**"))) {
      assertThat(copying(wrong.required()).build().run().errors()).hasSize(1);
      assertThat(Trees.read(dir.resolve("out"))).containsOnlyKeys("a.js");
    }
  }

  @Test
  void bracesThatMatchNothingAreNamedWhereverAGlobStands() throws Exception {
    String glob = "**/*.{js,css}";
    String said = "Give a glob for each choice: **/*.js, **/*.css";
    assertThat(warnings(in().includes(glob))).contains(said);
    assertThat(warnings(in().excludes(glob))).contains(said);
    assertThat(
            copying(in())
                .transform("t", glob, (asset, context) -> null)
                .build()
                .run()
                .warnings()
                .toString())
        .contains(said);
    assertThat(
            copying(in())
                .generate("g", context -> context.readAll(glob))
                .build()
                .run()
                .warnings()
                .toString())
        .contains(said);

    Trees.write(dir, "in/{id}.js", "");
    assertThat(warnings(in().includes("{id}.js"))).isEqualTo("[]");
  }

  @Test
  void aStepThatRunsItsOwnPipelineFailsAlsoFromAGraft() throws Exception {
    AtomicReference<Pipeline> outer = new AtomicReference<>();
    Generator running = context -> outer.get().run();
    Pipeline graft = Pipeline.builder().generate("inner", running).build();
    outer.set(Pipeline.builder().graft("", graft).generate("outer", running).build());

    assertThat(outer.get().run().errors())
        .isNotEmpty()
        .allMatch(error -> error.message().startsWith("A step cannot run its own pipeline"));
    outer.set(Pipeline.builder().generate("outer", running).build());
    assertThat(outer.get().run().errors()).extracting(Diagnostic::step).containsExactly("outer");
  }

  @Test
  void aCacheInsideAnInputIsRefusedUnlessTheInputLeavesItOut() throws Exception {
    Path cache = dir.resolve("in/cache");
    assertThatThrownBy(copying(in()).cache(cache, "")::build)
        .hasMessageContainingAll(cache.toString(), "exclude cache/**");

    for (Input input : List.of(in().excludes("cache/**"), in().includes("**/*.js"))) {
      assertThat(copying(input).cache(cache, "").build().run().results()).containsOnlyKeys("a.js");
    }
  }

  @Test
  void anExcludedOutputMayLieInsideTheInput() throws Exception {
    Pipeline pipeline =
        Pipeline.builder()
            .input(in().excludes("dist/**"))
            .output(Output.to(dir.resolve("in/dist")))
            .build();
    pipeline.run();

    assertThat(pipeline.run().results()).containsOnlyKeys("a.js");
  }

  @ParameterizedTest
  @CsvSource({"true, false", "false, false", "true, true"})
  void closingEndsTheFirstWaveAndNamesAStepThatWillNotStop(boolean watching, boolean stubborn)
      throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    Semaphore released = new Semaphore(0);
    List<String> notices = new CopyOnWriteArrayList<>();
    Transform slow =
        (asset, context) -> {
          started.countDown();
          if (stubborn) {
            released.acquireUninterruptibly();
          } else {
            released.acquire();
          }
          return asset;
        };
    Pipeline pipeline = copying(in()).transform("slow", slow).build();
    pipeline.listen(
        new Listener() {
          @Override
          public void notice(String message) {
            notices.add(message);
          }
        });
    FutureTask<Wave> first = new FutureTask<>(watching ? pipeline::watch : pipeline::run);
    new Thread(first).start();
    started.await();

    pipeline.close();

    assertThatThrownBy(first::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(pipeline.isClosed()).isTrue();
    assertThat(notices)
        .hasSize(stubborn ? 1 : 0)
        .allMatch(notice -> notice.contains("\"slow\" does not stop working on a.js"));
    assertThat(dir.resolve("out")).doesNotExist();
    released.release();
  }

  @Test
  void aStepMayCloseItsOwnWatch() throws Exception {
    AtomicReference<Pipeline> own = new AtomicReference<>();
    CountDownLatch closed = new CountDownLatch(1);
    Transform closing =
        (asset, context) -> {
          own.get().close();
          closed.countDown();
          return asset;
        };
    own.set(copying(in()).transform("close", "stop", closing).build());
    own.get().watch();

    Trees.write(dir, "in/stop", "");

    assertThat(closed.await(1, TimeUnit.MINUTES)).isTrue();
  }

  private static Asset broken(Asset asset, Context context) {
    throw new ArithmeticException("broken by " + asset.path());
  }

  @Test
  void whatAStepThrowsIsTheCauseOfOrThrow() throws Exception {
    Wave wave = copying(in()).transform("t", MistakesTest::broken).build().run();

    assertThatThrownBy(wave::orThrow).hasStackTraceContaining("MistakesTest.broken");
  }

  @Test
  void aWatchThatNobodyListensToLogsItsErrors() throws Exception {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    java.util.logging.StreamHandler handler =
        new java.util.logging.StreamHandler(log, new java.util.logging.SimpleFormatter());
    java.util.logging.Logger logger = java.util.logging.Logger.getLogger(Pipeline.class.getName());
    logger.addHandler(handler);
    try (Pipeline pipeline = copying(in()).transform("t", "*.bad", MistakesTest::broken).build()) {
      pipeline.watch();

      Trees.write(dir, "in/x.bad", "");

      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () -> {
                handler.flush();
                assertThat(log.toString(UTF_8)).contains("broken by x.bad", "MistakesTest.broken");
              });
    } finally {
      logger.removeHandler(handler);
    }
  }

  @Test
  void aPathMayStartWithADot() throws Exception {
    Trees.write(dir, "in/b", "b");
    Pipeline pipeline =
        copying(in())
            .transform(
                "t",
                "a.js",
                (asset, context) ->
                    asset.withText(context.read("./b").text() + context.exists("./b")))
            .build();

    assertThat(pipeline.run().results().get("a.js").text()).isEqualTo("btrue");
    pipeline.rerun("./a.js");
    assertThat(pipeline.run().jobs()).hasSize(1);
  }

  @Test
  void runningOutOfMemoryComesWithItsCure() {
    Transform greedy =
        (asset, context) -> {
          throw new OutOfMemoryError("Java heap space");
        };
    try (Pipeline pipeline = copying(in()).transform("greedy", "**", greedy).build()) {
      assertThatThrownBy(pipeline::run)
          .isInstanceOf(AssetException.class)
          .hasMessageContainingAll("has run out of memory", "-Xmx");
    }
  }

  @Test
  void aWarningKeepsLittleOfAnEndlessLineAndStillMarksItsPlace() {
    String line = "a".repeat(50_000) + "X" + "b".repeat(50_000);
    Diagnostic first = Diagnostic.warning("Look").at("\n" + line, 50_001);
    Diagnostic again = Diagnostic.warning("Look").at(2, first.column(), first.sourceLine());

    assertThat(first.column()).isEqualTo(50_001);
    assertThat(first.sourceLine()).hasSizeLessThan(2000);
    List<String> shown = again.toString().lines().toList();
    assertThat(shown.get(1).indexOf('X')).isPositive().isEqualTo(shown.get(2).indexOf('^'));
  }
}

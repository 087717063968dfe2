package dev.assetline.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.Preview;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.graph.internal.evaluation.SideInput;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What steps ask of each other. Each source holds the names of others, or a number. */
class QueriesTest {
  private static final Query<String, Sum> SUM = Query.named("sum");
  private static final SideInput ASIDE = new SideInput("aside");

  @TempDir Path dir;
  private final List<List<Object>> previews = new ArrayList<>();

  record Sum(int total, List<String> parts) {}

  private record Aside(SideInput input, String path) implements SideInput.FileKey {
    @Override
    public String toString() {
      return path;
    }
  }

  private static Sum sum(String path, Context context) {
    int total = 0;
    List<String> others = new ArrayList<>();
    for (String word : context.read(path).text().split(" ", -1)) {
      if (word.equals("!")) {
        throw new AssetException("Broken.");
      } else if (word.equals("?")) {
        context.report(Diagnostic.warning("Doubtful."));
      } else if (Character.isDigit(word.charAt(0))) {
        total += Integer.parseInt(word);
      } else {
        others.add(word);
      }
    }
    context.askAll(SUM.aboutEach(others));
    for (String other : others) {
      total += context.ask(SUM.about(other)).total();
    }
    return new Sum(total, others);
  }

  private Pipeline.Builder summing() {
    return Pipeline.builder()
        .input(Input.of(dir.resolve("in")))
        .answer(SUM, QueriesTest::sum)
        .generate(
            "total",
            path -> true,
            context -> context.emit(Asset.of("total", "" + context.ask(SUM.about("top")).total())));
  }

  private Path write(String path, String text) {
    return Trees.write(dir.resolve("in"), path, text);
  }

  private static List<String> ran(Wave wave) {
    return wave.jobs().stream().map(Job::toString).sorted().toList();
  }

  private static String total(Wave wave) {
    assertThat(wave.orThrow().results()).containsOnlyKeys("total");
    return wave.results().get("total").text();
  }

  @Test
  void aQueryRunsOnlyIfItIsAskedAndAnEqualAnswerStopsTheWave() throws Exception {
    write("top", "a 1");
    write("a", "2 3");
    write("unused", "!");
    Pipeline pipeline = summing().build();
    assertThat(ran(pipeline.run())).containsExactly("sum a", "sum top", "total");
    assertThat(ran(pipeline.wave(List.of(write("a", "3 2"))))).containsExactly("sum a");
    Wave wave = pipeline.wave(List.of(write("a", "7")));
    assertThat(total(wave)).isEqualTo("8");
    assertThat(wave.jobs())
        .extracting(Job::explanation)
        .contains("a changed", "the result of \"sum a\" changed");
  }

  @Test
  void answersAreSavedForTheNextProcess() throws Exception {
    write("top", "a b");
    write("a", "1 ?");
    write("b", "2");
    Pipeline.Builder builder = summing().cache(dir.resolve("cache"), "");
    builder.build().run();
    assertThat(ran(builder.build().run())).isEmpty();
    write("b", "5");
    Wave wave = builder.build().run();
    assertThat(ran(wave)).containsExactly("sum b", "sum top", "total");
    assertThat(total(wave)).isEqualTo("6");
    assertThat(wave.warnings()).singleElement().asString().endsWith("a: Doubtful.");
  }

  @Test
  void aQueryThatNobodyAsksAnyMoreHasNothingToSay() throws Exception {
    write("top", "a b");
    write("a", "?");
    write("b", "!");
    Pipeline pipeline = summing().build();
    Wave first = pipeline.run();
    assertThat(first.errors()).singleElement().asString().endsWith("b: Broken.");
    assertThat(first.warnings()).hasSize(1);
    assertThat(pipeline.wave(List.of(write("top", "1"))).orThrow().warnings()).isEmpty();
  }

  @Test
  void whatAnErrorHidesIsNotWorkedOutAgainAfterItsCure() throws Exception {
    write("top", "a");
    write("a", "1");
    Pipeline pipeline = summing().build();
    pipeline.run();
    assertThat(pipeline.wave(List.of(write("top", "!"))).succeeded()).isFalse();
    assertThat(ran(pipeline.wave(List.of(write("top", "a 1")))))
        .containsExactly("sum top", "total");
  }

  @Test
  void queriesThatAreAskedTogetherRunSideBySideAlsoWhenTheyRunAgain() throws Exception {
    CyclicBarrier three = new CyclicBarrier(3);
    Query<String, String> meeting = Query.named("meet");
    Pipeline pipeline =
        Pipeline.builder()
            .threads(3)
            .input(Input.of(dir.resolve("in")))
            .answer(
                meeting,
                (key, context) -> {
                  three.await(30, TimeUnit.SECONDS);
                  return key + context.read("shared").text();
                })
            .generate(
                "all",
                context ->
                    context.emit(
                        Asset.of(
                            "all", "" + context.askAll(meeting.aboutEach(List.of("a", "b", "c"))))))
            .build();
    for (String text : List.of("1", "2")) {
      write("shared", text);
      assertThat(pipeline.run().orThrow().results().get("all").text())
          .isEqualTo("[a%s, b%1$s, c%1$s]".formatted(text));
    }
  }

  @Test
  void aSideInputHasPathsOfItsOwnAndErrorsNameItsFiles() throws Exception {
    write("page", "main");
    Trees.write(dir, "aside/page", "side");
    Query<Aside, String> text = Query.named("text");
    Pipeline pipeline =
        Pipeline.builder()
            .input(Input.of(dir.resolve("aside")))
            .endSideInput(ASIDE)
            .input(Input.of(dir.resolve("in")))
            .answer(
                text,
                (file, context) -> {
                  context.report(Diagnostic.warning("Seen."));
                  return context.in(file.input()).read(file.path()).text();
                })
            .transform(
                "add",
                (asset, context) ->
                    asset.withText(
                        asset.text() + context.ask(text.about(new Aside(ASIDE, "page")))))
            .build();
    assertThat(pipeline.run().warnings())
        .extracting(Diagnostic::file)
        .containsExactly(dir.resolve("aside/page").toString());
    Wave wave = pipeline.wave(List.of(Trees.write(dir, "aside/page", "new")));
    assertThat(wave.results().values()).extracting(Asset::text).containsExactly("mainnew");
  }

  private final class Previews implements Listener, Preview {
    @Override
    public void preview(List<Object> answers) {
      previews.add(answers);
    }

    @Override
    public void aboutToWrite(List<Asset> changed) {}
  }

  @Test
  void anUrgentAnswerIsShownBeforeTheJobsThatNeedItRun() throws Exception {
    write("a", "1");
    Query<String, String> urgent = Query.urgent("urgent");
    Pipeline pipeline =
        Pipeline.builder()
            .input(Input.of(dir.resolve("in")))
            .answer(urgent, (path, context) -> context.read(path).text())
            .transform(
                "count",
                (asset, context) ->
                    asset.withText(previews + context.ask(urgent.about(asset.path()))))
            .build()
            .listen(new Previews());
    assertThat(pipeline.run().results().get("a").text()).isEqualTo("[]1");
    assertThat(pipeline.wave(List.of(write("a", "2"))).results().get("a").text())
        .isEqualTo("[[2]]2");
  }

  @Test
  void aWaveThatWasInterruptedIsMadeUpForByTheNext() throws Exception {
    write("top", "a");
    write("a", "1");
    AtomicReference<Thread> victim = new AtomicReference<>();
    Pipeline pipeline =
        summing()
            .transform(
                "wait",
                (asset, context) -> {
                  Thread waiting = victim.getAndSet(null);
                  if (waiting != null) {
                    waiting.interrupt();
                    new CountDownLatch(1).await();
                  }
                  return asset;
                })
            .build();
    pipeline.run();
    victim.set(Thread.currentThread());
    assertThatThrownBy(() -> pipeline.wave(List.of(write("a", "2"))))
        .isInstanceOf(InterruptedException.class);
    Wave wave = pipeline.wave(List.of());
    assertThat(total(wave)).isEqualTo("2");
    assertThat(ran(wave)).containsExactly("wait total");
  }

  @Property(tries = 30, seed = "7")
  void afterAnyEditsAWatchAndASavedStateEqualACleanRun(@ForAll long seed) throws Exception {
    dir = Files.createTempDirectory("queries");
    Random random = new Random(seed);
    List<String> names = List.of("top", "a", "b", "c", "d", "e");
    names.forEach(name -> write(name, "1"));
    try (Pipeline warm = summing().threads(4).build()) {
      warm.run();
      for (int round = 0; round < 20; round++) {
        int file = random.nextInt(names.size());
        StringJoiner words = new StringJoiner(" ").add("" + random.nextInt(3));
        for (int later = file + 1; later < names.size(); later++) {
          words.add(
              random.nextBoolean()
                  ? names.get(later)
                  : List.of("0", "0", "0", "?", "?", "!").get(random.nextInt(6)));
        }
        Wave watched = warm.wave(List.of(write(names.get(file), words.toString())));
        Wave resumed = summing().cache(dir.resolve("cache"), "").build().run();
        Wave clean = summing().threads(1).build().run();
        for (Wave wave : List.of(watched, resumed)) {
          assertThat(wave.results()).isEqualTo(clean.results());
          assertThat(wave.errors() + "" + wave.warnings())
              .isEqualTo(clean.errors() + "" + clean.warnings());
          assertThat(ran(wave)).doesNotHaveDuplicates();
        }
      }
    } finally {
      Folders.delete(dir);
    }
  }
}

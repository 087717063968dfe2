package dev.assetline.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Each file is a little program. Its words are text or instructions: {@code <name} reads another
 * source, {@code =name} another's result, {@code +} emits, {@code -} drops and {@code !} throws.
 */
class RandomGraphTest {
  private static final int FILES = 8;

  private static Asset interpret(Asset asset, Context context) {
    StringBuilder out = new StringBuilder();
    for (String word : asset.text().split(" ", -1)) {
      String name = word.substring(1);
      switch (word.charAt(0)) {
        case '<' -> out.append(context.find(name).map(Asset::text).orElse("none"));
        case '=' -> out.append(context.result(name).map(Asset::sha256).orElse("none"));
        case '*' -> out.append(context.list("f*"));
        case '?' -> out.append(context.describeAll("f*").stream().map(Asset::path).toList());
        case '~' -> context.report(Diagnostic.warning(out.toString()));
        case '@' -> context.emit(Asset.of(name, "rival"));
        case '+' -> context.emit(Asset.of("extra/" + asset.path() + out.length(), name));
        case '!' -> throw new IllegalStateException("thrown");
        case '-' -> {
          return null;
        }
        default -> out.append(word);
      }
    }
    return asset.withText(out + ".").withExtension("out");
  }

  private static Pipeline.Builder graph(Path sources, Path output) {
    return Pipeline.builder()
        .input(Input.of(sources))
        .transform("interpret", RandomGraphTest::interpret)
        .transform("shout", "extra/**", (asset, context) -> asset.withText(asset.text() + "!"))
        .generate(
            "index",
            context ->
                context.emit(
                    Asset.of(
                        "index", "" + context.readAll("**").stream().map(Asset::sha256).toList())))
        .output(Output.to(output));
  }

  /** With {@code faults}, results may be needed in a ring and steps may throw. */
  private static void edit(Path sources, Random random, boolean faults) throws IOException {
    int file = random.nextInt(FILES);
    if (random.nextInt(6) == 0) {
      Files.deleteIfExists(sources.resolve("f" + file));
      return;
    }
    StringJoiner words = new StringJoiner(" ").add("t" + random.nextInt(3));
    for (int i = random.nextInt(4); i > 0; i--) {
      int needed = faults ? random.nextInt(FILES) : file + 1 + random.nextInt(3);
      words.add(
          switch (random.nextInt(faults ? 15 : 13)) {
            case 0, 1, 2 -> "<f" + random.nextInt(FILES);
            case 3, 4, 5, 6 -> "=f" + needed;
            case 7, 8 -> "t +e" + random.nextInt(2);
            case 9 -> "*";
            case 10 -> "-";
            case 11 -> "?";
            case 12 -> "~";
            case 13 -> "@f" + needed + ".out";
            default -> "!";
          });
    }
    Trees.write(sources, "f" + file, words.toString());
  }

  private static Map<String, String> texts(Wave wave) {
    Map<String, String> texts = new TreeMap<>();
    wave.results().forEach((path, asset) -> texts.put(path, asset.text()));
    return texts;
  }

  @Property(tries = 25, seed = "3")
  void incrementalEqualsCleanWithAnyThreadsAndAcrossRuns(@ForAll long seed, @ForAll boolean faults)
      throws Exception {
    Path dir = Files.createTempDirectory("graph");
    Random random = new Random(seed);
    Path sources = dir.resolve("in");
    try (Pipeline warm = graph(sources, dir.resolve("warm")).threads(8).build()) {
      for (int round = 0; round < 15; round++) {
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
          edit(sources, random, faults);
        }
        Path cleanOutput = dir.resolve("clean" + round);
        Wave clean = graph(sources, cleanOutput).threads(1).build().run();
        Wave incremental = warm.run();
        Wave resumed =
            graph(sources, dir.resolve("resumed")).cache(dir.resolve("cache"), "1").build().run();
        assertThat(clean.succeeded() || faults).isTrue();
        for (Wave wave : List.of(incremental, resumed)) {
          assertThat(wave.succeeded()).isEqualTo(clean.succeeded());
          assertThat(texts(wave)).isEqualTo(texts(clean));
          assertThat(wave.jobs().stream().map(Job::toString)).doesNotHaveDuplicates();
        }
        if (clean.succeeded()) {
          assertThat(Trees.read(dir.resolve("warm"))).isEqualTo(texts(clean));
          assertThat(Trees.read(dir.resolve("resumed"))).isEqualTo(texts(clean));
          assertThat(warm.run().jobs()).isEmpty();
        }
      }
    } finally {
      Folders.delete(dir);
    }
  }

  /** As in a watch, each wave is told which files have changed, and passes on only changes. */
  @Property(tries = 40, seed = "6")
  void aWaveThatVisitsOnlyWhatChangedEqualsAWholeOne(@ForAll long seed, @ForAll boolean faults)
      throws Exception {
    Path dir = Files.createTempDirectory("graph");
    Random random = new Random(seed);
    AtomicInteger chosen = new AtomicInteger();
    Function<String, Pipeline> create =
        name ->
            graph(dir.resolve("in"), dir.resolve(name))
                .input(Input.of(dir.resolve("late")).prefix("late"))
                .graft("grafted", Pipeline.builder().input(Input.of(dir.resolve("graft"))).build())
                .transform(
                    "fickle",
                    asset -> asset.path().contains("f" + chosen.get()),
                    (asset, context) -> asset.withExtension("chosen"))
                .transform(
                    "again",
                    "late/**",
                    (asset, context) ->
                        asset.withText("" + context.find("f1.out").map(Asset::text)))
                .build();
    try (Pipeline warm = create.apply("warm")) {
      Map<String, String> shown = texts(warm.run());
      for (int round = 0; round < 25; round++) {
        Path sources =
            dir.resolve(List.of("in", "in", "in", "late", "graft").get(random.nextInt(5)));
        Map<String, String> before = Trees.read(sources);
        edit(sources, random, faults && random.nextInt(3) == 0);
        chosen.set(random.nextInt(5) == 0 ? random.nextInt(FILES) : chosen.get());
        Map<String, String> after = Trees.read(sources);
        Wave wave = warm.wave(differences(before, after).stream().map(sources::resolve).toList());
        Wave clean = create.apply("clean").run();
        assertThat(wave.succeeded()).isEqualTo(clean.succeeded());
        assertThat(texts(wave)).isEqualTo(texts(clean));
        assertThat(wave.jobs().stream().map(Job::toString)).doesNotHaveDuplicates();
        if (clean.succeeded()) {
          assertThat(wave.warnings().toString()).isEqualTo(clean.warnings().toString());
          assertThat(Trees.read(dir.resolve("warm"))).isEqualTo(texts(clean));
          assertThat(Stream.concat(wave.changed().stream(), wave.removed().stream()))
              .containsAll(differences(shown, texts(clean)));
          shown = texts(clean);
        }
      }
    } finally {
      Folders.delete(dir);
    }
  }

  private static Set<String> differences(Map<String, String> a, Map<String, String> b) {
    Set<String> paths = new TreeSet<>(a.keySet());
    paths.addAll(b.keySet());
    paths.removeIf(path -> Objects.equals(a.get(path), b.get(path)));
    return paths;
  }

  private static Pipeline inMemory() {
    return Pipeline.builder().threads(8).transform("interpret", RandomGraphTest::interpret).build();
  }

  @Property(tries = 40, seed = "4")
  void aCycleIsReportedWheneverItIsIntroducedAndHeals(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(FILES);
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    Pipeline pipeline = inMemory();
    for (int file : order) {
      assertThat(pipeline.run().errors()).isEmpty();
      pipeline.add(Asset.of("f" + file, "=f" + (file + 1) % size));
    }
    String ring =
        IntStream.rangeClosed(0, size)
            .mapToObj(i -> "f" + i % size)
            .collect(Collectors.joining(" -> "));
    assertThat(pipeline.run().errors()).singleElement().asString().contains("cycle: " + ring);
    pipeline.add(Asset.of("f" + random.nextInt(size), "t"));
    assertThat(pipeline.run().orThrow().results()).hasSize(size);
  }

  @Property(tries = 30, seed = "5")
  void inADiamondTheTopRunsOnceAndAFailureSpoilsOnlyItsReaders(@ForAll long seed) throws Exception {
    int sides = 2 + new Random(seed).nextInt(FILES);
    Pipeline pipeline = inMemory();
    StringJoiner top = new StringJoiner(" ");
    for (int i = 0; i < sides; i++) {
      pipeline.add(Asset.of("side" + i, "=bottom"));
      top.add("=side" + i);
    }
    pipeline.add(Asset.of("top", top.toString()));
    pipeline.add(Asset.of("apart", "t +e"));
    pipeline.add(Asset.of("bottom", "t1"));
    pipeline.run().orThrow();

    pipeline.add(Asset.of("bottom", "t2"));
    assertThat(pipeline.run().jobs())
        .extracting(Job::path)
        .hasSize(sides + 2)
        .containsOnlyOnce("top");

    pipeline.add(Asset.of("bottom", "!"));
    Wave failed = pipeline.run();
    assertThat(failed.errors())
        .extracting(Diagnostic::asset, Diagnostic::step)
        .containsExactly(tuple("bottom", "interpret"));
    assertThat(failed.results()).containsOnlyKeys("apart.out", "extra/apart1");
  }
}

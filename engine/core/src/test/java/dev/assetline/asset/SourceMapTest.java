package dev.assetline.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.asset.SourceMap.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceMapTest {
  private static final int SIDE = 12;

  private static Position anywhere(Random random, String source) {
    String name = random.nextBoolean() ? null : "n\"" + random.nextInt(4);
    return new Position(source, random.nextInt(SIDE), random.nextInt(SIDE), name);
  }

  /** Mappings by line times SIDE plus column. */
  private static NavigableMap<Integer, Position> table(Random random, String... sources) {
    TreeMap<Integer, Position> table = new TreeMap<>();
    for (int i = 1 + random.nextInt(60); i > 0; i--) {
      table.put(
          random.nextInt(SIDE * SIDE), anywhere(random, sources[random.nextInt(sources.length)]));
    }
    return table;
  }

  private static SourceMap build(Map<Integer, Position> table, Random random) {
    List<Integer> places = new ArrayList<>(table.keySet());
    Collections.shuffle(places, random);
    SourceMap.Builder builder = SourceMap.builder();
    places.forEach(place -> builder.add(place / SIDE, place % SIDE, table.get(place)));
    return builder.build();
  }

  private static Optional<Position> lookUp(
      NavigableMap<Integer, Position> table, int line, int column) {
    return Optional.ofNullable(table.floorEntry(line * SIDE + column))
        .filter(entry -> entry.getKey() / SIDE == line)
        .map(Map.Entry::getValue);
  }

  @Property(tries = 100, seed = "1")
  void aMapSurvivesARoundTrip(@ForAll long seed) {
    Random random = new Random(seed);
    NavigableMap<Integer, Position> table = table(random, "a.ts", "é/b.ts");
    String source = table.firstEntry().getValue().source();
    SourceMap map =
        SourceMap.parse(build(table, random).withContent(source, "x\n\"→\\\t").toJson());
    assertThat(map.content(source)).contains("x\n\"→\\\t");
    for (int i = 0; i < SIDE * SIDE; i++) {
      assertThat(map.find(i / SIDE, i % SIDE)).isEqualTo(lookUp(table, i / SIDE, i % SIDE));
    }
  }

  @Property(tries = 100, seed = "2")
  void composingEqualsLookingUpTwice(@ForAll long seed) {
    Random random = new Random(seed);
    NavigableMap<Integer, Position> earlier = table(random, "a.ts", "b.ts");
    NavigableMap<Integer, Position> step = table(random, "middle.js");
    Asset asset = Asset.of("middle.js", "").withSourceMap(build(earlier, random));
    SourceMap composed = asset.withText("", build(step, random)).sourceMap().orElseThrow();
    for (int i = 0; i < SIDE * SIDE; i++) {
      Optional<Position> expected =
          lookUp(step, i / SIDE, i % SIDE).flatMap(p -> lookUp(earlier, p.line(), p.column()));
      assertThat(composed.find(i / SIDE, i % SIDE).map(SourceMapTest::place))
          .isEqualTo(expected.map(SourceMapTest::place));
    }
  }

  private static String place(Position position) {
    return position.source() + ":" + position.line() + ":" + position.column();
  }

  @Test
  void anIndexMapIsReadSectionBySection() {
    SourceMap map =
        SourceMap.parse(
            """
            {"version":3,"sections":[
              {"offset":{"line":0,"column":0},
               "map":{"version":3,"sourceRoot":"src","sources":["a.js"],"names":[],"mappings":"AAAA"}},
              {"offset":{"line":0,"column":10},
               "map":{"version":3,"sources":["b.js"],"names":["f"],"mappings":"AAgBEA;AACA"}}]}
            """);
    assertThat(map.find(0, 9)).contains(new Position("src/a.js", 0, 0, null));
    assertThat(map.find(0, 10)).contains(new Position("b.js", 16, 2, "f"));
    assertThat(map.find(1, 0)).contains(new Position("b.js", 17, 2, null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"version\":2,\"mappings\":\"\"}",
        "{\"version\":3}",
        "{\"version\":3,\"sources\":[],\"mappings\":\"AAAA\"}",
        "{\"version\":3,\"sources\":[\"a\"],\"mappings\":\"AA\"}",
        "{\"version\":3,\"sources\":[\"a\"],\"mappings\":\"A!\"}"
      })
  void aBrokenMapIsRefused(String json) {
    assertThatThrownBy(() -> SourceMap.parse(json)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void editsMoveTheMappingsAlong() {
    String text = "let a = old;\nuse(a)";
    Asset edited =
        Asset.of("a.js", text)
            .withSourceMap(SourceMap.identity("a.js", text))
            .withEdits(List.of(new Edit(8, 11, "brandNew"), new Edit(0, 0, "// banner\n")));
    assertThat(edited.text()).isEqualTo("// banner\nlet a = brandNew;\nuse(a)");
    SourceMap map = edited.sourceMap().orElseThrow();
    assertThat(map.find(0, 3)).isEmpty();
    assertThat(map.find(1, 16)).contains(new Position("a.js", 0, 11, null));
    assertThat(map.find(2, 4)).contains(new Position("a.js", 1, 4, null));
  }

  private static String someText(Random random, int longest) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(longest + 1); left > 0; left--) {
      text.append(random.nextInt(9) == 0 ? '\n' : 'x');
    }
    return text.toString();
  }

  private static int line(String text, int index) {
    return (int) text.substring(0, index).chars().filter(c -> c == '\n').count();
  }

  private static int column(String text, int index) {
    return index - text.lastIndexOf('\n', index - 1) - 1;
  }

  @Property(tries = 500, seed = "7")
  void afterAnyEditsEachPlaceLeadsWhereItsLastSurvivingMappingDid(@ForAll long seed) {
    Random random = new Random(seed);
    String text = someText(random, 80);
    List<Edit> edits = new ArrayList<>();
    for (int at = random.nextInt(20); at <= text.length(); ) {
      int end = Math.min(text.length(), at + random.nextInt(6));
      edits.add(new Edit(at, end, someText(random, 40 >> random.nextInt(6))));
      at = end + 1 + random.nextInt(25);
    }
    String after = Asset.of("a", text).withEdits(edits).text();
    SourceMap.Builder before = SourceMap.builder();
    SourceMap.Builder expected = SourceMap.builder();
    for (int at = random.nextInt(4); at <= text.length(); at += 1 + random.nextInt(4)) {
      Position origin = anywhere(random, random.nextBoolean() ? "a" : "b");
      before.add(line(text, at), column(text, at), origin);
      int moved = at;
      boolean replaced = false;
      for (Edit edit : edits) {
        moved += edit.end() <= at ? edit.text().length() - (edit.end() - edit.start()) : 0;
        replaced |= edit.start() < at && at < edit.end();
      }
      if (!replaced) {
        expected.add(line(after, moved), column(after, moved), origin);
      }
    }

    Asset edited = Asset.of("a", text).withSourceMap(before.build()).withEdits(edits);
    SourceMap actual = SourceMap.parse(edited.sourceMap().orElseThrow().toJson());
    SourceMap wanted = expected.build();
    for (int at = 0; at <= after.length(); at++) {
      assertThat(actual.find(line(after, at), column(after, at)))
          .isEqualTo(wanted.find(line(after, at), column(after, at)));
    }
  }

  @Test
  void editsAlsoMoveMappingsThatAreOutOfOrderOrLeadNowhere() {
    // Columns 6, 2 and 4, of which the last has no source.
    SourceMap map =
        SourceMap.parse(
            "{\"version\":3,\"names\":[\"mappings\"],\"sources\":[\"a\"],\"mappings\":\"MAAM,,JAAJ,E\"}");
    SourceMap moved =
        Asset.of("a", "01234567")
            .withSourceMap(map)
            .withEdits(List.of(new Edit(3, 3, "\n")))
            .sourceMap()
            .orElseThrow();
    assertThat(moved.find(0, 2)).contains(new Position("a", 0, 2, null));
    assertThat(moved.find(1, 1)).isEmpty();
    assertThat(moved.find(1, 3)).contains(new Position("a", 0, 6, null));
  }
}

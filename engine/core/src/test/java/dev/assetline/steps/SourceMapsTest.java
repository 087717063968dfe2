package dev.assetline.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.graph.Input;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Transform;
import dev.assetline.graph.Wave;
import dev.assetline.internal.Trees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceMapsTest {
  private static final String MAP =
      "{\"version\":3,\"sources\":[\"../src/a.ts\"],\"names\":[],\"mappings\":\"AAGA\"}";

  private static Wave run(String script, Transform writer) throws InterruptedException {
    Pipeline pipeline =
        Pipeline.builder()
            .transform("read", "js/*.js", SourceMaps.read())
            .transform("drop", "maps/**", (asset, context) -> null)
            .transform(
                "banner",
                "js/*.js",
                (asset, context) -> asset.withEdits(List.of(new Edit(0, 0, "// hi\n"))))
            .transform("write", "js/*.js", writer)
            .build();
    pipeline.add(Asset.of("js/a.js", script));
    pipeline.add(Asset.of("maps/a b.map", MAP));
    pipeline.add(Asset.of("src/a.ts", "original"));
    return pipeline.run().orThrow();
  }

  @Test
  void anExternalMapIsReadResolvedMovedAndWrittenElsewhere() throws Exception {
    Map<String, Asset> results =
        run("f()\n//# sourceMappingURL=../maps/a%20b.map\n", SourceMaps.writeInto("debug"))
            .results();
    assertThat(results.get("js/a.js").text())
        .isEqualTo("// hi\nf()\n//# sourceMappingURL=../debug/js/a.js.map\n");
    SourceMap map = SourceMap.parse(results.get("debug/js/a.js.map").text());
    assertThat(map.find(1, 0)).contains(new SourceMap.Position("../../src/a.ts", 3, 0, null));
    assertThat(map.content("../../src/a.ts")).contains("original");
  }

  @Test
  void anInlineMapIsReadAndWritten() throws Exception {
    String script = MapComment.append("f()", false, MapComment.dataUrl(MAP.getBytes(UTF_8)));
    String written = run(script, SourceMaps.writeInline()).results().get("js/a.js").text();
    assertThat(written).containsOnlyOnce("sourceMappingURL");
    assertThat(SourceMap.parse(MapComment.find(written).inlineJson()).sources())
        .containsExactly("../src/a.ts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing.map", "../src/a.ts", "data:application/json;base64,!!"})
  void aBrokenMapIsAWarningAndGivesWayToTheIdentity(String url) throws Exception {
    Wave wave = run("f()\n//# sourceMappingURL=" + url, SourceMaps.writeBeside());
    assertThat(wave.warnings())
        .singleElement()
        .asString()
        .contains("js/a.js:2:1: The source map is ignored");
    assertThat(SourceMap.parse(wave.results().get("js/a.js.map").text()).find(1, 1))
        .contains(new SourceMap.Position("a.js", 0, 1, null));
  }

  @Test
  void anOldMapBesideItsScriptIsReplacedAndOtherFilesGetNone(@TempDir Path dir) throws Exception {
    Trees.write(dir, "m.js", "f()\n//# sourceMappingURL=m.js.map");
    Trees.write(
        dir,
        "m.js.map",
        MAP.replace("../src/", "").replace("\"names\"", "\"ignoreList\":[0],\"names\""));
    Trees.write(dir, "data.json", "{}");
    Files.write(dir.resolve("a.png"), new byte[] {-1, 0});
    try (Pipeline pipeline =
        Pipeline.builder()
            .input(Input.of(dir))
            .transform("read", SourceMaps.read())
            .transform(
                "banner",
                "*.js",
                (asset, context) -> asset.withEdits(List.of(new Edit(0, 0, "\n"))))
            .transform("write", SourceMaps.writeBeside())
            .build()) {
      Map<String, Asset> results = pipeline.watch().orThrow().results();

      assertThat(results).containsOnlyKeys("m.js", "m.js.map", "data.json", "a.png");
      assertThat(results.get("data.json").text()).isEqualTo("{}");
      assertThat(results.get("m.js.map").text()).contains("\";AAGA\"", "\"ignoreList\":[0]");

      Files.delete(dir.resolve("m.js"));
      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () -> assertThat(pipeline.results().get("m.js.map").text()).contains("\"AAGA\""));
    }
  }

  @Test
  void anIgnoreListFollowsItsSourceAndANumberMayBePadded() {
    SourceMap library =
        SourceMap.parse(
            "{\"version\":3,\"sources\":[\"lib.js\"],\"ignoreList\":[0,7],\"mappings\":\"iggggggggggAAAA\"}");

    assertThat(library.find(0, 0)).isEmpty();
    assertThat(library.find(0, 1)).isPresent();
    SourceMap joined =
        SourceMap.builder().add(0, 0, SourceMap.identity("own.js", "a")).add(1, 0, library).build();
    assertThat(SourceMap.identity("joined.js", "a\n b").compose(joined).toJson())
        .contains("\"ignoreList\":[1]");
  }
}

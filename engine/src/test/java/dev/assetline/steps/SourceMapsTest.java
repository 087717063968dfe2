package dev.assetline.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Transform;
import dev.assetline.graph.Wave;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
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
}

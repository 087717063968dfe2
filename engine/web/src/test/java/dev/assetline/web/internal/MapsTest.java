package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.aayushatharva.brotli4j.decoder.Decoder;
import dev.assetline.asset.SourceMap;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MapsTest extends SiteFixture {
  @BeforeEach
  void writeSite() {
    settings.maps(SiteSettings.Maps.LINKED);
    write("img/a-long-name.png", "");
    write("css/parts/_p.scss", "a { b: url(../../img/a-long-name.png) }\n\n.after {\n  top: 0 }");
    write("css/app.scss", "@use 'parts/p';");
    write(
        "js/lib/x.ts",
        "import u from '../../img/a-long-name.png';\n\nexport const x = (): void => alert(u);");
    write("js/app.ts", "import '../css/app.scss';\nimport {x} from './lib/x';\nconfirm(x);");
  }

  @Test
  void mapsLeadThroughEveryStepToTheOriginalLines() throws Exception {
    build();
    assertThat(origin("css/app.css", ".after")).isEqualTo("parts/_p.scss:3");
    assertThat(origin("js/app.css", "top")).isEqualTo("../css/parts/_p.scss:4");
    assertThat(origin("js/app.js", "alert")).isEqualTo("lib/x.ts:3");
    assertThat(origin("js/app.js", "confirm")).isEqualTo("app.ts:3");
    assertThat(output("css/app.css")).endsWith("\n/*# sourceMappingURL=app.H.css.map */");
    assertThat(output("js/app.js")).endsWith("\n//# sourceMappingURL=app.H.js.map");
    assertThat(
            SourceMap.parse(file(name("css/app.css") + ".map"))
                .content("parts/_p.scss")
                .orElseThrow())
        .contains(".after {");
    assertThat(Trees.read(out()).values())
        .noneMatch(text -> text.contains(dir.toString()) || text.contains("__ASSETLINE_AT"));
  }

  @Test
  void aStylesheetsMapHasTheTextOfEachSourceWhateverItsLanguage() throws Exception {
    Map<String, String> texts =
        Map.of(
            "all.css", "@import '_one.scss'; @import '_two.scss'; u { top: 0 }",
            "_one.scss", "$q: \"\u00e9\\\"\"; i { content: $q }",
            "_two.scss", "b { left: 1px + 2px }");
    texts.forEach(this::write);
    build();
    SourceMap map = SourceMap.parse(file(name("all.css") + ".map"));
    texts.forEach((path, text) -> assertThat(map.content(path)).contains(text));
  }

  @Test
  void noNameServesTwoContents() throws Exception {
    settings.plainCopies(List.of());
    Map<String, String> served = new HashMap<>();
    for (SiteSettings.Maps maps : SiteSettings.Maps.values()) {
      for (String comment : List.of("// one", "// two")) {
        settings.maps(maps);
        write("css/app.scss", "@use 'parts/p'; " + comment);
        write("js/app.ts", "import './lib/x'; " + comment);
        build();
        Map<String, String> files = new HashMap<>(Trees.read(out()));
        files.remove("assets-manifest.json");
        files.forEach(
            (path, text) ->
                assertThat(served.computeIfAbsent(path, unused -> text)).as(path).isEqualTo(text));
        assertThat(files().contains("js/app.H.js.map"))
            .isEqualTo(maps == SiteSettings.Maps.LINKED || maps == SiteSettings.Maps.HIDDEN);
        assertThat(output("js/app.js").contains("sourceMappingURL"))
            .isEqualTo(maps == SiteSettings.Maps.LINKED || maps == SiteSettings.Maps.INLINE);
      }
    }
  }

  @Test
  void aMapThatComesWithAFileIsComposedAndNotPublishedTwice() throws Exception {
    settings.fingerprint(false);
    write("v/x/lib.js", "alert( 1 )\n//# sourceMappingURL=lib.js.map");
    write(
        "v/x/lib.js.map",
        "{\"version\":3,\"sources\":[\"lib.coffee\"],\"sourcesContent\":[\"\"],\"names\":[],\"mappings\":\"AAIA\"}");
    build();
    assertThat(origin("v/x/lib.js", "alert")).isEqualTo("lib.coffee:5");
  }

  @Test
  void compressedCopiesHoldTheSameBytes() throws Exception {
    settings.gzip(true);
    settings.brotli(true);
    build();
    Path script = out().resolve(name("js/app.js"));
    try (InputStream gzip = new GZIPInputStream(Files.newInputStream(Path.of(script + ".gz")))) {
      assertThat(script).hasBinaryContent(gzip.readAllBytes());
    }
    assertThat(script)
        .hasBinaryContent(
            Decoder.decompress(Files.readAllBytes(Path.of(script + ".br"))).getDecompressedData());
    assertThat(files()).noneMatch(path -> path.contains(".png."));
  }
}

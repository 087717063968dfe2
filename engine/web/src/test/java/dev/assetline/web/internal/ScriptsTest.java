package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import dev.assetline.asset.Asset;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptsTest extends SiteFixture {
  @Test
  void whatIsPublishedFollowsFromPathsAndImports() throws Exception {
    write(
        "js/app.ts",
        "import {n} from './lib/used.js'; import {t} from './lib/typed'; alert(n + t);");
    write("js/lib/used.js", "export const n = 1;");
    write("js/lib/typed/index.ts", "export const t: number = 2;");
    write("js/lib/alone.js", "var longGlobalName = function (argument) { return argument; };");
    for (String hidden :
        List.of(
            "js/_part.ts",
            "js/a.d.ts",
            "js/a.test.ts",
            "a.spec.js",
            ".env.local",
            "node_modules/x/i.js",
            "a.css~",
            ".a.css.swp",
            ".git/config",
            "_p.scss")) {
      write(hidden, "");
    }
    List.of(
            "package.json",
            "tsconfig.app.json",
            "sw.js",
            "robots.txt",
            ".well-known/a.txt",
            "CNAME")
        .forEach(path -> write(path, "{}"));
    build();
    assertThat(files())
        .containsExactly(
            ".well-known/a.txt",
            "CNAME",
            "js/app.H.js",
            "js/lib/alone.H.js",
            "robots.txt",
            "sw.js");
    assertThat(output("js/app.js")).startsWith("(()=>{").doesNotContain("import");
    assertThat(output("js/lib/alone.js"))
        .startsWith("var longGlobalName=function(")
        .doesNotContain("argument");
    assertThat(manifest("js/app.js").get("src").getAsString()).isEqualTo("js/app.ts");
  }

  @Test
  void classicScriptsKeepTheirGlobalsWhateverTheirCommentsSay() throws Exception {
    write("a.ts", "// import and export\nfunction greet(name: string) { return name; }");
    write(
        "umd.js",
        "/*! MIT */ (function (r) { if (typeof exports == 'object') module.exports = require('x'); else r.Lib = 1; })(this);");
    write("lib.min.js", "var  kept = 'export' ;");
    build();
    assertThat(output("a.js")).startsWith("function greet(");
    assertThat(output("umd.js")).contains("/*! MIT */", "require(\"x\")", "(this)");
    assertThat(output("lib.min.js")).isEqualTo("var  kept = 'export' ;");
  }

  @Test
  void stylesAndImagesCanBeImported() throws Exception {
    settings.publicPath("/static/");
    write(
        "js/app.ts",
        "import './app.scss'; import './ui/_b.scss'; import s from './ui/c.module.css'; import u from '../é.png'; import d from './d.json'; alert(u + s.box + d.n);");
    write("js/app.scss", "a{b:url(../é.png)}");
    write("js/ui/_b.scss", "b{top:0}");
    write("js/ui/c.module.css", ".box{left:0}");
    write("js/d.json", "{\"n\": 7}");
    write("é.png", "");
    write("index.html", "<link href=js/app.scss>");
    build();
    assertThat(output("js/app.js")).contains("\"/static/%C3%A9.H.png\"", "n:7");
    assertThat(output("js/app.css"))
        .matches("\\Qa{b:url(../%C3%A9.H.png)}b{top:0}\\E\\.\\w+\\{left:0}");
    assertThat(manifest("js/app.js").get("css").getAsString()).isEqualTo(name("js/app.css"));
    assertThat(output("index.html")).contains("js/app.H.css");
  }

  @Test
  void esmSharesChunksAndLoadsLazilyEvenInARing() throws Exception {
    settings.format(SiteSettings.Format.ESM);
    write(
        "a.ts",
        "import {s} from './lib/shared'; export const a = 1; await import('./lib/lazy'); s();");
    write("b.ts", "import {s} from './lib/shared'; s();");
    write("classic.js", "var g = 1;");
    settings.entries(List.of("*.ts", "*.js"));
    write("lib/shared.ts", "export const s = () => alert('shared');");
    write("lib/lazy.ts", "import('../a').then(alert);");
    build();
    String shared =
        manifest("b.js").getAsJsonArray("imports").asList().stream()
            .map(JsonElement::getAsString)
            .filter(chunk -> output(chunk).contains("\"shared\""))
            .findFirst()
            .orElseThrow();
    assertThat(output("b.js")).contains("from\"./" + withoutHashes(name(shared)) + "\"");
    assertThat(Trees.read(out()).toString())
        .containsPattern("import\\(\"\\./lazy\\.\\w+\\.\\w+\\.js\"\\)");
    assertThat(output("classic.js")).isEqualTo("var g=1;");
    String a = name("a.js");
    String b = name("b.js");
    write("lib/lazy.ts", "import('../a').then(confirm);");
    build();
    assertThat(name("a.js")).isNotEqualTo(a);
    assertThat(name("b.js")).isEqualTo(b);
  }

  @Test
  void modulesThatArePublishedAloneStillFindEachOther() throws Exception {
    write("v/m/a.js", "import './b.js'; import './taken.js'; import 'mapped';");
    write("v/m/b.js", "import './a.js';");
    write("v/m/taken.js", "alert('taken'); export {};");
    write("app.js", "import './v/m/taken.js';");
    build();
    assertThat(output("v/m/a.js"))
        .contains("import\"./b.H.js\"", "alert(\"taken\")", "import\"mapped\"");
    assertThat(files()).containsExactly("app.H.js", "v/m/a.H.js", "v/m/b.H.js");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "src/"})
  void aTsconfigIsHonouredInTheProjectOrTheSources(String place) throws Exception {
    settings.codeVersion("1");
    String lib = place.isEmpty() ? "src/x/lib/*" : "x/lib/*";
    Trees.write(
        dir,
        place + "tsconfig.json",
        "// why\n{\"extends\": \"./tsconfig.base\", \"compilerOptions\": {\"paths\": {\"@/*\": [\""
            + lib
            + "\"],},},}");
    Trees.write(
        dir, place + "tsconfig.base.json", "{\"compilerOptions\": {\"jsxFactory\": \"first\"}}");
    write("x/lib/n.ts", "export const n = 'aliased';");
    write("app.tsx", "import {n} from '@/n'; alert(<b>{n}</b>);");
    build();
    assertThat(output("app.js")).contains("first(\"b\"", "aliased");
    Trees.write(
        dir, place + "tsconfig.base.json", "{\"compilerOptions\": {\"jsxFactory\": \"second\"}}");
    build();
    assertThat(output("app.js")).contains("second(\"b\"");
  }

  @Test
  void librariesResolveByTheirNpmNamesAndAnotherVersionIsSeen() throws Exception {
    settings.codeVersion("1");
    library("webjars/plain/1", "plain.js", "module.exports = 'classic';");
    library(
        "_static/core/1",
        "package.json",
        "{\"name\":\"@s/core\",\"exports\":{\"./x\":{\"browser\":\"./b.js\",\"default\":\"./n.js\"}}}",
        "b.js",
        "export default 'browser';",
        "n.js",
        "export default 'node';");
    String top =
        "{\"name\":\"top\",\"main\":\"i.js\",\"browser\":{\"fs\":false,\"./off.js\":false}}";
    library(
        "webjars/top/1",
        "package.json",
        top,
        "off.js",
        "alert('off')",
        "i.js",
        "import x from '@s/core/x'; import 'fs'; import './off.js'; export default x + 1;");
    write("app.js", "import t from 'top'; import p from 'plain'; alert(t + p);");
    build();
    assertThat(output("app.js")).contains("\"browser\"", "\"classic\"").doesNotContain("\"off\"");
    jars.remove(2);
    library("webjars/top/2", "package.json", top, "i.js", "export default 'newer';");
    build();
    assertThat(output("app.js")).contains("newer");
  }

  @Test
  void aChangedParameterAndAShadowingFileAreSeen() throws Exception {
    settings.codeVersion("1");
    settings.external(List.of("host:*"));
    write("app.js", "import './a/b/x'; alert(process.env.NODE_ENV + API); import('host:y');");
    write("a/b/x.js", "alert('js')");
    write("a.scss", "a{b:c}");
    build();
    assertThat(output("app.js")).contains("\"production\"+API", "host:y");
    settings.define("API", "\"v2\"");
    build();
    assertThat(output("app.js")).contains("productionv2");
    write("a/b/x.ts", "alert('ts')");
    build();
    assertThat(output("app.js")).contains("\"ts\"");
    assertThat(compiled()).containsExactly("app.js");
  }

  @Test
  void whatATransformChangesOrEmitsIsWhatTheCompilersImport() throws Exception {
    settings.encoding(Charset.forName("windows-1252"));
    settings.transforms(
        List.of(
            (asset, context) -> {
              if (!asset.extension().equals("tokens")) {
                return asset;
              }
              context.emit(Asset.of("_t.scss", "$c: '" + asset.text() + "';"));
              return asset.withText("export default '" + asset.text() + "';").withPath("_t.ts");
            }));
    write("a.tokens", "red");
    write("a.scss", "@use 't'; /* ñ */ a{b:t.$c}".getBytes(ISO_8859_1));
    write("b.ts", "import c from './_t'; alert(c);");
    build();
    assertThat(List.of(output("a.css"), output("b.js"))).allMatch(text -> text.contains("\"red\""));
  }

  @Test
  void classicScriptsMayImportUrlsAndGetNoShortGlobalsFromLowering() throws Exception {
    settings.target("es2016");
    settings.maps(SiteSettings.Maps.HIDDEN);
    write("a.js", "\nfunction chart() { return import('https://cdn.example/c.js'); }");
    write("b.js", "\nfunction merge(x) {\n  return alert({...x, k: 1}); }");
    build();
    assertThat(output("a.js")).contains("function chart(");
    assertThat(output("b.js")).startsWith("var __defProp=");
    assertThat(origin("b.js", "alert")).isEqualTo("b.js:3");
  }

  @Test
  void jsxUsesReactsAutomaticRuntimeIfItIsThere() throws Exception {
    library(
        "_static/react/19",
        "package.json",
        "{\"name\":\"react\"}",
        "jsx-runtime.js",
        "export const jsx = () => 'automatic';");
    write("app.jsx", "alert(<b/>)");
    build();
    assertThat(output("app.js")).contains("automatic").doesNotContain("React.");
  }

  @Test
  void aSuffixGivesAFilesUrlOrItsText() throws Exception {
    write("worker.ts", "postMessage(1 as number)");
    write("note.html", "<p>note");
    write(
        "app.ts",
        "import w from './worker?url'; import n from './note.html?raw'; new Worker(w, n);");
    build();
    assertThat(output("app.js"))
        .contains("\"/worker.H.js\"", "\"<p>note\"")
        .doesNotContain("postMessage");
  }

  @Test
  void whatWouldFailOnlyInTheBrowserIsReported() throws Exception {
    settings.entries(List.of("*.ts", "src/main/assets/b.ts"));
    settings.keepNames(List.of("app.ts"));
    write("app.ts", "import c from 'https://cdn.example/c.js'; c();");
    write("packages.json", "[]");
    assertThat(errors()).contains("app.ts:1:15: In a classic script");
    write("app.ts", "alert(1)");
    build();
    assertThat(warnings()).contains("<entries>: src/main/assets/b.ts matches no");
    assertThat(files()).containsExactly("app.js", "packages.H.json");
  }

  @Test
  void aNewInputThatAnAliasLeadsIntoIsSeen() throws Exception {
    settings.codeVersion("1");
    library("webjars/kit/1", "index.js", "alert('library')");
    Trees.write(
        dir, "tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"kit\": [\"more/_kit\"]}}}");
    Trees.write(dir, "more/_kit.ts", "alert('ours')");
    write("app.ts", "import 'kit';");
    build();
    assertThat(output("app.js")).contains("library");
    settings.sources(
        List.of(
            settings.build().sources().get(0),
            new SiteSettings.Source(dir.resolve("more"), "x", List.of(), List.of())));
    build();
    assertThat(output("app.js")).contains("ours");
  }
}

package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Transform;
import dev.assetline.internal.Trees;
import dev.assetline.steps.ExternalCommand;
import dev.assetline.web.internal.log.Summary;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What cannot work gets a message with its place, and doing what the message says makes it work.
 */
class CuresTest extends SiteFixture {
  private void buildsQuietly() throws InterruptedException {
    build();
    assertThat(warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "import 'kit'|2:8: This script is published by itself, and a browser cannot import \"kit\".",
        "import './a.css'|2:8: This script is published by itself",
        "require('kit')|2:1: This script is published with require(\"kit\")"
      })
  void aScriptThatNeedsBundlingSaysSo(String code, String message) throws Exception {
    library("webjars/kit/1", "index.js", "alert('kit')");
    write("js/x/a.css", "a{b:c}");
    write("js/x/a.js", "\n" + code);
    build();
    assertThat(warnings()).contains("js/x/a.js:" + message, "with a script tag", "<entries>");

    settings.entries(List.of("js/x/a.js"));
    buildsQuietly();
    settings.entries(List.of());
    write("index.html", "<script src=js/x/a.js></script>");
    buildsQuietly();
    assertThat(output("js/x/a.js")).doesNotContain("import", "require");
  }

  @ParameterizedTest
  @ValueSource(strings = {"import './gone.js'", "import 'gone'", "const a = require('./gone.js')"})
  void aMissingImportIsAWarningUntilAPageLoadsItsScript(String code) throws Exception {
    write("js/x/a.js", "\n" + code);
    build();
    assertThat(warnings()).startsWith("js/x/a.js:2:").contains("gone");
    write("index.html", "<script src=js/x/a.js></script>");
    assertThat(errors()).startsWith("js/x/a.js:2:").contains("Cannot find", "Create the file");

    write("js/x/gone.js", "alert('found')");
    library("webjars/gone/1", "index.js", "alert('found')");
    buildsQuietly();
    assertThat(output("js/x/a.js")).contains("found");
  }

  @Test
  void aRequireForALoaderInThePageKeepsItsScriptClassic() throws Exception {
    write("a.js", "function edit() { return require('ace/range') }");
    write("b.js", "function probe() { try { return require('fs') } catch (e) {} }");
    build();
    assertThat(output("a.js")).startsWith("function edit(");
    assertThat(output("b.js")).startsWith("function probe(");
    assertThat(wave.warnings())
        .singleElement()
        .asString()
        .contains("a.js:1:26", "require(\"ace/range\")", "write an import statement");
    library("webjars/ace/1", "range.js", "export default 'range'");
    build();
    assertThat(output("a.js")).startsWith("function edit(");
    write("a.js", "import range from 'ace/range'; alert(range)");
    buildsQuietly();
  }

  @Test
  void anImportForNodeCanBeLeftAlone() throws Exception {
    write("a.js", "export {}; if (!self.window) import('node:fs')");
    assertThat(errors()).contains("a.js:1:37", "add node:* to <external>");
    settings.external(List.of("node:*"));
    buildsQuietly();
  }

  @Test
  void oneBrokenModuleIsOneMessage() throws Exception {
    write("js/p/a.js", "import './typo.js'");
    write("js/p/b.js", "export {}");
    write(
        "index.html",
        "<script type=module src=js/p/a.js></script><script type=module src=js/p/b.js></script>");
    assertThat(errors()).startsWith("js/p/a.js:1:8");
    assertThat(wave.errors()).hasSize(1);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void aClassicInlineScriptCannotImportALibraryButAFileCan() throws Exception {
    library("webjars/kit/1", "index.js", "alert('kit')");
    write("index.html", "<script>\nimport('kit')</script>");
    build();
    assertThat(warnings())
        .contains(
            "index.html:2:9: An inline script is not bundled", "Move the code into a script file");
    write("x/y/moved.js", "import 'kit'");
    write("index.html", "<script type=\"module\" src=\"x/y/moved.js\"></script>");
    buildsQuietly();
    assertThat(Trees.read(out()).toString()).contains("alert(\"kit\")");
  }

  @Test
  void aFileThatAWebJarKeepsElsewhereIsNamed() throws Exception {
    library("webjars/kit/1", "scss/kit.scss", "p { order: 4 }", "scss/kit.scss.gz", "");
    write("a.scss", "@use 'kit'");
    assertThat(errors())
        .contains("Correct the path, as to kit/scss/kit.scss.")
        .doesNotContain(".gz");
    write("a.scss", "@use 'kit/scss/kit.scss'");
    buildsQuietly();
    assertThat(output("a.css")).contains("order:4");
  }

  @Test
  void topLevelAwaitNeedsAModuleTagOrTheFormat() throws Exception {
    write("a.ts", "await 1");
    assertThat(errors()).contains("a.ts:1:1", "type=\"module\"", "<format>esm</format>");
    write("index.html", "<script type=module src=a.ts></script>");
    buildsQuietly();
    write("index.html", "");
    settings.format(SiteSettings.Format.ESM);
    buildsQuietly();
  }

  @Test
  void aClassicTagForAScriptThatAnotherPageImportsIsAnError() throws Exception {
    write("a.js", "export const a = 1");
    write("one.html", "<script type=module>import {a} from './a.js'</script>");
    write("two.html", "<script src=a.js></script>");
    assertThat(errors()).contains("two.html:1:13: a.js is built as a module", "type=\"module\"");
    write("two.html", "<script type=\"module\" src=a.js></script>");
    buildsQuietly();
  }

  @Test
  void aLanguageThatNothingCompilesIsNamedWhereItIsUsed() throws Exception {
    write("x/a.styl", "a{top:0}");
    build();
    assertThat(warnings())
        .contains("x/a.styl:1:1: Nothing compiles .styl files", "<extension>css</extension>");
    write("index.html", "\n<link rel=stylesheet href=x/a.styl>");
    write("x/B.coffee", "alert(1)");
    write("app.js", "import './x/B.coffee'");
    assertThat(errors())
        .contains(
            "index.html:2:27: Nothing compiles .styl",
            "app.js:1:8: Nothing compiles .coffee",
            "<extension>js</extension>");

    List<Transform> commands = new ArrayList<>();
    for (List<String> types : List.of(List.of("styl", "css"), List.of("coffee", "js"))) {
      ExternalCommand command =
          OS.WINDOWS.isCurrentOs() ? ExternalCommand.of("findstr", "^") : ExternalCommand.of("cat");
      command.setIncludes(List.of("**/*." + types.get(0)));
      command.setExtension(types.get(1));
      commands.add(command);
    }
    settings.transforms(commands);
    write("app.js", "import './x/B.js'");
    buildsQuietly();
    assertThat(output("index.html")).contains("x/a.H.css");
  }

  @Test
  void aVideoSegmentBelongsInThePublicDirectory() throws Exception {
    byte[] video = new byte[188 * 2];
    Arrays.fill(video, (byte) 0xff);
    video[0] = 'G';
    video[188] = 'G';
    write("media/v/seg0.ts", video);
    assertThat(errors()).contains("media/v/seg0.ts: This looks like a video", "<publicDirectory>");
    write("media/seg1.ts", video);
    assertThat(errors()).contains("media/seg1.ts", "<publicDirectory>").doesNotContain("UTF-8");

    settings.publicDirectory(dir.resolve("src/media"));
    buildsQuietly();
    assertThat(out().resolve("v/seg0.ts")).hasBinaryContent(video);
  }

  @Test
  void linksFromTheRootThatNothingServesAreOneWarning() throws Exception {
    library(
        "webjars/kit/1",
        "_k.scss",
        "$at: '/assets/' !default; a{b:url(#{$at}f/a.woff) url(#{$at}f/b.woff)}",
        "dist/assets/f/a.woff",
        "",
        "dist/assets/f/b.woff",
        "");
    write(
        "css/a.scss",
        "@use 'kit/k';\nb{c:url(../../webjars/x/y.png) url(/webjars/kit/1/dist/assets/f/a.woff)}");
    build();
    assertThat(wave.warnings()).hasSize(1);
    assertThat(warnings())
        .contains(
            "css/a.scss:1:1",
            "url(/assets/f/a.woff), nor for 1 more",
            "make the link /libraries/kit/dist/assets/f/a.woff",
            "add /assets/f/* to <external>");

    settings.external(List.of("/assets/f/*"));
    buildsQuietly();
    settings.external(List.of());
    List.of("a", "b").forEach(name -> Trees.write(dir, "static/f/" + name + ".woff", ""));
    settings.app(
        new SiteSettings.App(
            List.of(new SiteSettings.StaticFolder(dir.resolve("static"), "assets", any -> true)),
            ""));
    buildsQuietly();
    settings.app(new SiteSettings.App(List.of(), ""));
    write("css/a.scss", "@use 'kit/k' with ($at: '/libraries/kit/dist/assets/');");
    buildsQuietly();
    assertThat(output("css/a.css")).contains("url(/libraries/kit/dist/assets/f/a.H.woff)");
  }

  @Test
  void vendoredCodeGetsOneLineAndNeedNotCompile() throws Exception {
    write("vendor/old/a.css", "a{*zoom:1}\nb{*zoom:1}");
    write("vendor/old/_p.scss", "a{b:c}");
    write("vendor/old/b.scss", "@import 'p';");
    write("vendor/old/needs.scss", "@use 'its-own-build';");
    write("vendor/old/demo.html", "<script type=module src=flow.js></script>");
    write("vendor/old/flow.js", "type A = {}");
    write("vendor/old/a.scss", "a{b:source}");
    write("own.css", "a{*zoom:1}");
    build();
    assertThat(Summary.folded(wave.warnings(), dir))
        .map(Diagnostic::toString)
        .satisfiesExactly(
            own -> assertThat(own).contains("own.css:1:3"),
            rest ->
                assertThat(rest)
                    .endsWith(
                        "vendor: 5 warnings about vendored code, in 4 files. Run with -X to see them."));
    assertThat(file("vendor/old/flow.js")).isEqualTo("type A = {}");
    write("index.html", "<link rel=stylesheet href=vendor/old/needs.scss>");
    assertThat(errors()).contains("vendor/old/needs.scss, which is not published");
  }

  @Test
  void aPageThatLacksAStylesheetWhichAnotherLinksIsTold() throws Exception {
    write("a.css", "a{b:c}");
    write("main.js", "import './a.css'");
    write("one.html", "<link rel=stylesheet href=main.css><script src=main.js></script>");
    write("two.html", "<script src=main.js></script>");
    assertThat(errors()).contains("two.html:1:13: This script imports styles", "for /main.css");
    write("two.html", "<link rel=\"stylesheet\" href=/main.css><script src=main.js></script>");
    buildsQuietly();
  }

  @Test
  void aLinkToACopyOfALibrarysFileNamesTheLibrary() throws Exception {
    library("webjars/kit/1", "dist/logo.png", "a");
    write("a.html", "<img src=/vendor/kit/other.png>");
    buildsQuietly();
    write("a.html", "<img src=/vendor/kit/logo.png>");
    build();
    assertThat(warnings())
        .contains("/vendor/kit/logo.png matches no asset", "below /libraries/kit/");
  }

  @ParameterizedTest
  @CsvSource({
    "/main.css, /styles/site/main.css",
    "/site/main.css, /styles/site/main.css",
    "/css/main.css, /styles/site/main.css",
    "/img/app.js, /app.js",
    // A jar or a controller may serve these, and the third may start with the context path.
    "/css/theme.css,",
    "/swagger-ui/main.css,",
    "/shop/styles/site/main.css,",
    "/css/static.css,",
    "/built/css/looks.css, /scss/looks.css"
  })
  void aTemplatesLinkIntoTheWrongFolderNamesTheRightOne(String link, String right)
      throws Exception {
    write("styles/site/main.css", "a{top:0}");
    write("scss/looks.scss", "a{top:0}");
    write("app.js", "alert(1)");
    write("img/a.png", "a");
    Trees.write(dir, "static/css/static.css", "");
    String tag =
        link.endsWith(".js")
            ? "<script th:src='@{%s}'></script>"
            : "<link rel=stylesheet th:href='@{%s}'>";
    Trees.write(dir, "templates/a.html", tag.formatted(link));
    settings
        .app(
            new SiteSettings.App(
                List.of(new SiteSettings.StaticFolder(dir.resolve("static"), "", any -> true)), ""))
        .templates(
            List.of(
                new SiteSettings.Templates(
                    dir.resolve("templates"), any -> true, dir.resolve("pages"), null)));
    if (right != null) {
      build();
      assertThat(warnings()).contains("a.html:1:", link + " matches no asset, but " + right);
      settings.external(List.of(link));
    }
    buildsQuietly();
  }
}

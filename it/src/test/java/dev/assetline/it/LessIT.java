package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LessIT extends CompilerFixture {
  @Test
  void importsPastTheLimitOfDepthAreRefused() throws Exception {
    for (int i = 0; i < 600; i++) {
      sources.write("_" + i + ".less", "@import '_" + (i + 1) + "';");
    }
    sources.write("_600.less", "a { order: 1 }").write("a.less", "@import '_0';");
    assertThat(errors()).contains("nested deeper than the limit of 500 files");
    sources.write("a.less", "@import '_300'; @import '_0';");
    assertThat(built("a.css")).contains("order:1");
  }

  @Test
  void entriesAreCompiledWithTheirImportsLinksAndMapsAndPartialsAreNot() throws Exception {
    sources
        .write(
            "css/app.less",
            "@import 'variables';\n@import (less) 'parts/card.css';\n@import 'parts/@{theme}';\nh1 { z-index: (@n + 1); b: data-uri('parts/a.svg') data-uri('b.png') }")
        .write("css/b.png", "png")
        .write("css/variables.less", "@n: 4; @theme: dark;")
        .write("css/parts/card.css", "h2 { order: 2 }")
        .write(
            "css/parts/dark.less",
            "\nbody { order: @n; background: url(a.svg); c: data-uri('a.svg') }")
        .write("css/parts/a.svg", image(3))
        .write(
            "index.html",
            HEAD
                + """
            <link rel=stylesheet href=css/app.less><h1></h1>
            <script>look("h1", "h1", "zIndex"); show("url", getComputedStyle(document.body).backgroundImage.slice(5, -2))</script>
            """);
    works("index.html", "h1=5 url=3");
    assertThat(Project.list(output(Goal.WATCH)))
        .noneMatch(path -> path.matches(".*(variables|dark|less).*"));
    assertThat(origin("css/app.css", "background")).isEqualTo("parts/dark.less:2");
    assertThat(built("css/app.css"))
        .containsPattern("b:url\\(.?data:image/svg\\+xml,%3Csvg")
        .containsPattern("c:url\\(.?data:image/svg")
        .contains("data:image/png;base64,cG5n");
  }

  @Test
  void anErrorIsPlacedInTheUsersFile() throws Exception {
    sources
        .write("a.less", "@import 'p';")
        .write("p.less", "a {\n  b: @nope;\n}")
        .write("b.less", "\n@import 'gone';");
    assertThat(errors())
        .contains(
            "p.less:2:6: variable @nope is undefined. Correct the name, or @import",
            "b.less:2:1: Cannot find \"gone\"");
  }

  @Test
  void aPageThatRunsLessInTheBrowserKeepsWorking() throws Exception {
    sources
        .write("css/app.less", "@import '_n'; h1 { z-index: @n }")
        .write("css/_n.less", "@n: 6;")
        .write(
            "both.html",
            HEAD
                + "<link rel=stylesheet href=css/app.less><h1></h1><script>look('h1', 'h1', 'zIndex')</script>")
        .write(
            "index.html",
            HEAD
                + """
            <link rel="stylesheet/less" href=css/app.less><h1></h1><script src=libraries/less/dist/less.min.js></script>
            <script>less.pageLoadFinished.then(() => see("h1", getComputedStyle(document.querySelector("h1")).zIndex))</script>
            """);
    works("index.html", "h1=6");
    sees(output(Goal.BUILD), "both.html", "h1=6");
  }

  @Test
  void withoutTheCompilerOnlyAFileThatIsUsedIsAnError() throws Exception {
    more = settings -> settings.libraries(List.of());
    sources.write("a.less", "a { b: c }");
    assertThat(build(Goal.BUILD).warnings().toString())
        .contains("a.less:1:1: Nothing compiles", "<artifactId>less</artifactId>");
    assertThat(output(Goal.BUILD).resolve("a.less")).exists();
    sources.write("index.html", "<link rel=stylesheet href=a.less>");
    assertThat(errors())
        .contains("a.less: This needs the library less", "<groupId>org.webjars.npm</groupId>");
  }
}

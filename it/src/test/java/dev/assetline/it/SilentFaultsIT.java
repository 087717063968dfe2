package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What would build green and then fail in a browser gets a message, with and without source maps.
 */
class SilentFaultsIT extends CompilerFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "app.js | fetch(process.env.API) | app.js:1:7: Browsers have no process.env.API",
        "app.js | export const n = ref(0) | import { ref } from \"vue\"",
        "app.js | import Logo from './a.svg?component'; Logo() | Nothing here knows the query ?component",
        "app.js | import { createApp } from 'vue'; createApp({ data: () => ({}) }).mount('#app') | vue.esm-bundler.js",
        "app.ts | @Component({ templateUrl: './a.html' }) export class A {} | This is an Angular component"
      })
  void aScriptThatCannotWork(String path, String code, String error) throws Exception {
    sources.write(path, code).write("a.svg", image(1));
    assertThat(errors()).containsOnlyOnce(error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "import row from './row.hbs'; alert(row) | app.js:1:17: Nothing compiles .hbs files",
        "var user = /*[[${user}]]*/ null | app.js:1:28: Thymeleaf does not process a script file"
      })
  void aScriptThatMayBeMeantSo(String code, String warning) throws Exception {
    sources.write("app.js", code).write("row.hbs", "");
    assertThat(warnings()).containsOnlyOnce(warning);
  }

  @Test
  void aSiteInVitesLayoutThatStartsNowhere() throws Exception {
    sources.write("vite.config.js", "export default {}").write("app/index.html", "<h1>Hi</h1>");
    assertThat(errors()).contains("has Vite's layout, but no page");
  }

  @Test
  void scriptsThatOnlyLookSoGetNone() throws Exception {
    files(
        """
        --- app.js
        import { createApp, h, ref } from "vue";
        const { computed } = window.Vue, options = { watch(value) { return value } };
        function inject(what) { return what }
        createApp({ render: () => h("p", inject(computed(ref(options)))) });
        alert(typeof process == "object" ? process.env.API : "watch(" + process.env.NODE_ENV); // provide(1)
        """);
    assertThat(warnings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(
      value = SiteSettings.Maps.class,
      names = {"NONE", "LINKED"})
  void aMistakeInAComponentIsPlacedThere(SiteSettings.Maps maps) throws Exception {
    more = settings -> settings.maps(maps);
    sources.write("app.js", "import A from './A.vue'; alert(A)");
    sources.write(
        "A.vue",
        "<template><p/></template>\n<script setup>\nimport B from './Typo.vue'\nalert(B)\n</script>");
    assertThat(errors()).contains("A.vue:3:", "Typo.vue");
    sources.write("A.vue", "<template>\n<img src='./none.png'></template>");
    assertThat(errors()).contains("A.vue", "none.png");
    sources.write("A.vue", "<script setup>\n\nalert(typeof window == 'nubmer')\n</script>");
    assertThat(warnings()).contains("A.vue:3:", "nubmer");
  }

  @Test
  void thousandsOfMissingPicturesOnOneLineAreWarnings() throws Exception {
    sources.write(
        "a.css",
        IntStream.range(0, 5000)
            .mapToObj(n -> ".a" + n + "{background:url(" + n + ".png)}")
            .collect(Collectors.joining()));
    assertThat(warnings()).contains("matches no asset", "Further ones are not listed");
  }

  @Test
  void aStylesheetsErrorBringsNoFalseOneAboutAWorker() throws Exception {
    files(
        """
        --- index.html
        <script type=module src=app.js></script>
        --- app.js
        import "./x/y/a.scss"; import Start from "./x/y/one.ts?worker"; new Start(); new Worker(new URL("./x/y/two.ts", import.meta.url), { type: "module" })
        --- x/y/one.ts
        --- x/y/two.ts
        export {}
        --- x/y/a.scss
        a { top: $none }
        """);
    assertThat(run(Goal.BUILD).errors()).singleElement().asString().contains("a.scss:1:10");
  }

  @Test
  void aTemplatesImportKeepsItsExportsAndItsMistakesAreNamed() throws Exception {
    Project templates = new Project(dir.resolve("templates"));
    more =
        settings ->
            settings.templates(
                List.of(
                    new SiteSettings.Templates(
                        templates.dir, any -> true, dir.resolve("pages"), null)));
    sources.write("js/chart.js", "export const draw = () => 1").write("css/app.css", "a{top:0}");
    templates.write(
        "a.html",
        "<script type=module th:inline=javascript>import {draw} from [[@{/js/chart.js}]]; draw()</script>");
    assertThat(built("js/chart.js")).contains("export{");
    templates.write("b.html", "<link rel=stylesheet th:href=\"@{/css/ap.css}\">");
    assertThat(warnings()).contains("b.html:1:33: /css/ap.css matches no asset");
    templates.write("b.html", "\n<script type=module>alert(import.meta.env.MODE)</script>");
    assertThat(errors()).contains("b.html:2:27: A template's inline script is not built");
  }

  @Test
  void anUnusedScriptGetsOneWarningForAllThatItImports() throws Exception {
    files(
        """
        --- app.ts
        import "./x/y/a"; import "./x/y/b"
        --- x/y/a.ts
        import { html } from "lit"; alert(html)
        --- x/y/b.ts
        import { css } from "lit"; alert(css)
        --- x/y/old.js
        import "./a"; import "./b"
        """);
    assertThat(build(Goal.BUILD).warnings())
        .singleElement()
        .asString()
        .contains("old.js: No page loads this script");
  }
}

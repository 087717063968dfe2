package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TailwindIT extends CompilerFixture {
  @Test
  void themesPluginsConfigurationsAndSourcesWork() throws Exception {
    Project project = new Project(dir);
    project
        .write(
            "tailwind.config.js", "export default { theme: { extend: { zIndex: { top: '77' } } } }")
        .write("java/App.java", "class App { String css = \"order-11\\norder-12\"; }")
        .write("more/a.twig", "{{ 'order-13' }}")
        .write("more/not/b.twig", "order-14");
    more = settings -> settings.codeFolders(List.of(dir.resolve("java")));
    sources
        .write(
            "css/app.css",
            """
            @import "tailwindcss";
            @import "./parts/card.css";
            @plugin "@tailwindcss/typography";
            @config "../../tailwind.config.js";
            @source "../../more/**/*.{twig,erb}";
            @source not "../../more/not";
            @theme { --color-brand: rgb(1 2 3); }
            """)
        .write(
            "css/parts/card.css",
            ".card {\n  @apply order-3 md:order-4;\n  background: url(a.svg);\n}")
        .write("css/parts/a.svg", image(3))
        .write(
            "css/other.scss", "@reference './app.css'; $n: 5; h3 { @apply text-brand; order: $n }")
        .write("vendor/x/demo.html", "<p class=order-15>")
        .write(
            "js/app.ts",
            "import '../css/app.css'; document.querySelector('h2')!.className = 'z-[42]'")
        .write(
            "index.html",
            HEAD
                + """
            <link rel=stylesheet href=css/other.scss><script type=module src=js/app.ts></script>
            <h1 class="text-brand z-top prose card"></h1><h2></h2><h3></h3>
            <script>
              look("colour", "h1", "color"); look("config", "h1", "zIndex"); look("script", "h2", "zIndex"); look("sass", "h3", "color");
              onload = () => show("url", getComputedStyle(document.querySelector("h1")).backgroundImage.slice(5, -2));
            </script>
            """);
    works("index.html", "colour=rgb(1, 2, 3) config=77 sass=rgb(1, 2, 3) script=42 url=3");
    assertThat(built("css/app.css"))
        .contains(".order-11{", ".order-12{", ".order-13{", ".prose{")
        .doesNotContain("order-14", "order-15", "@apply");
    assertThat(origin("css/app.css", "background: url")).isEqualTo("parts/card.css:3");
    assertThat(output(Goal.BUILD).resolve("css/parts/card.css")).doesNotExist();
  }

  @Test
  void aStylesheetAndAVueComponentShareTheCompiler() throws Exception {
    sources
        .write("app.css", "@import 'tailwindcss';")
        .write(
            "main.js",
            "import {createApp} from 'vue'; import A from './ui/A.vue'; createApp(A).mount('p')")
        .write(
            "ui/A.vue",
            """
            <template><h1 class="order-2"></h1></template>
            <style>@reference "tailwindcss"; h1 { @apply z-30 }</style>
            """)
        .write(
            "index.html",
            HEAD
                + """
                <link rel=stylesheet href=app.css><p></p><script type=module src=main.js></script>
                <script>look("class", "h1", "order"); look("block", "h1", "zIndex")</script>
                """);
    works("index.html", "block=30 class=2");
  }

  @Test
  void classesAreFoundInTheSyntaxOfTemplates() throws Exception {
    sources
        .write("app.css", "@import 'tailwindcss/utilities';")
        .write(
            "a.html",
            """
            <p th:classappend="${a} ? 'order-1' : 'hover:order-2'" th:class="|order-3 ${b}|" :class="{'order-4': a, flex: b}">
            <p class="<c:if test='${a}'>order-5</c:if>${b ? 'order-6' : ''}" x-bind:class="['order-7', a&&'[&>p]:order-8']">
            <p class="{#if a}order-9{/if} {{#b}}order-10{{/b}} <#if c>order-(--n)</#if> w-1/2 order-11!" title="&quot;order-12&quot;">
            """);
    assertThat(built("app.css").replace("\\", ""))
        .contains(IntStream.rangeClosed(1, 12).mapToObj(n -> "order:" + n).toList())
        .contains(".flex{", "order:var(--n)", ".w-1/2{")
        .doesNotContain("a&&");
  }

  @Test
  void errorsArePlacedInTheUsersFile() throws Exception {
    sources
        .write("a.css", "@import 'tailwindcss';\np { @apply flex nope; }")
        .write("b.css", "@import 'tailwindcss';\n@plugin './x/y/fails.js';")
        .write("x/y/fails.js", "throw new Error('no luck')")
        .write("c.css", "@import 'tailwindcss';\n@import './gone.css';");
    assertThat(errors())
        .contains(
            "a.css:2:17: Cannot apply unknown utility class `nope`",
            "b.css:2:10: \"./x/y/fails.js\" fails as it loads: no luck",
            "c.css:2:10: Cannot find \"./gone.css\"")
        .doesNotContain("    at ");
  }

  @Test
  void version3AndAStrayRuleGetCuresThatWork() throws Exception {
    sources
        .write("a.css", "/* x */\n@tailwind base;\n@tailwind utilities;")
        .write("b.css", "p { @apply flex; }")
        .write("a.html", "<p class=grid>");
    assertThat(errors())
        .contains("a.css:2:1: This directive needs Tailwind 3", "@import \"tailwindcss\";");
    sources.write("a.css", "");
    assertThat(build(Goal.BUILD).warnings().toString())
        .contains("b.css:1:5: This rule is Tailwind's", "@reference \"tailwindcss\";");
    sources
        .write("a.css", "@import \"tailwindcss\";")
        .write("b.css", "@reference \"tailwindcss\"; p { @apply flex; }");
    assertThat(built("a.css") + built("b.css")).contains(".grid{display:grid}", "p{display:flex}");
  }

  @Test
  void anEndlessPluginMeetsTheTimeLimit() throws Exception {
    sources.write("a.css", "@import 'tailwindcss';");
    build(Goal.BUILD); // Fetching V8 takes its own time.
    more = settings -> settings.compilerTimeout(Duration.ofSeconds(3));
    sources
        .write("a.css", "@import 'tailwindcss'; @plugin './x/y/loop.js';")
        .write("x/y/loop.js", "export default () => { for (;;); }");
    assertThat(errors()).contains("a.css: Tailwind did not finish within 3 s", "endless loop");
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Code runs in a browser as it means, however it is spelled. */
class ReadingCodeIT extends WatchFixture {
  private static final String SHOW = "document.getElementById('app').textContent = ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "const App = {open() { LOAD }}",
        "let App = {open() { LOAD }}",
        "class App { static open() { LOAD } }",
        "const {a: [App]} = {a: [{open() { LOAD }}]}",
        "if (window) { var App = {open() { LOAD }} }"
      })
  void aClassicScriptKeepsItsNamesWhateverDeclaresThem(String script) throws Exception {
    sources
        .write("app.js", script.replace("LOAD", "import('./x/y/dialog.js')"))
        .write("x/y/dialog.js", "see('dialog', 'open'); export {};")
        .write("index.html", HEAD + "<script src=app.js></script><body onload=App.open()>");
    worksUnbuiltAndBuilt("index.html", "dialog=open");
  }

  @ParameterizedTest
  @CsvSource({
    "app.ts, import('./x/y/dialog.js')",
    "app.js, var lazy = import('./x/y/dialog.js')",
    "app.js, require('./x/y/dialog.js')"
  })
  void itKeepsThemEvenIfItMustBeBundled(String name, String load) throws Exception {
    sources
        .write(
            name,
            "let count = 1; const fetch = 0; class App { static open() { see('count', count) } }\n"
                + load)
        .write("x/y/a.css", "a { top: 0 }")
        .write("x/y/dialog.js", "import './a.css'; see('dialog', 'open');")
        .write(
            "index.html",
            HEAD
                + "<script src=app.js></script><script>count++; App.open(); see('fetch', typeof window.fetch)</script>");
    works("index.html", "count=2 dialog=open fetch=function");
    watch();
    browser.open(server.uri().toString()).shows("seen.count", "2");
  }

  @Test
  void aSharedModuleMayHaveUsingAndAnEntryThisBesideAnAwait() throws Exception {
    sources
        .write(
            "x/y/shared.js",
            "using held = {[Symbol.dispose]() { see('disposed', true) }};\nexport const value = 1;")
        .write("x/y/waits.js", "export const late = await 2;")
        .write(
            "a.js",
            "import {late} from './x/y/waits.js'; /*\nexport */ see('a', typeof this + late)")
        .write("b.js", "import {value} from './x/y/shared.js'; see('b', value)")
        .write("c.js", "import {value} from './x/y/shared.js'; see('c', value)")
        .write(
            "index.html",
            HEAD
                + "<script type=module src=a.js></script><script type=module src=b.js></script><script type=module src=c.js></script>");
    works("index.html", "a=undefined2 b=1 c=1 disposed=true");
  }

  @Test
  void aGlobIsNoCommentAndACommentIsNoImport() throws Exception {
    sources
        .write("views/a/b.html", "<p class=order-3>")
        .write("css/wind.css", "@source \"../views/**/*.html\"; @import \"tailwindcss\";")
        .write(
            "css/app.less",
            "// @import \"print\";\n/* @import 'print'; */ a { content: '@import \"print\"' }")
        .write("css/print.less", "b { order: 1 + 1 }");
    assertThat(built("css/wind.css")).contains(".order-3{");
    assertThat(built("css/print.css")).contains("order:2");
  }

  @Test
  void onlyTheImportsOfAComponentAreRewritten() throws Exception {
    sources
        .write(
            "tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"shop\": [\"./x/y/shop.ts\"]}}}")
        .write("x/y/shop.ts", "export interface Props { open?: boolean }")
        .write(
            "main.js",
            "import {createApp} from 'vue'; import A from './A.vue'; createApp(A).mount('#app'); see('text', app.textContent)")
        .write(
            "A.vue",
            """
            <template><p :title="`<script>`">import a from "shop" {{ text }} {{ open }}</p></template>
            <script setup lang="ts">
            import type { Props } from /* types */ "shop";
            defineProps<Props>();
            const text = 'from "shop"';
            </script>
            """)
        .write("index.html", HEAD + "<div id=app></div><script type=module src=main.js></script>");
    works("index.html", "text=import a from \"shop\" from \"shop\" false");
  }

  @Test
  void onlyACallOfEvalKeepsAModuleFromHotUpdates() throws Exception {
    modulePage("app.js");
    sources
        .write("app.js", "import './x/y/view.js';")
        .write(
            "x/y/view.js",
            "function retrieval() { return 'one eval(' }\n"
                + SHOW
                + "retrieval(); import.meta.hot?.accept();");
    watchAndOpen("one eval(");
    edit("x/y/view.js", "one", "two");
    showsInPlace("two eval(");
    edit("x/y/view.js", "retrieval();", "eval /* direct */ ('3');");
    showsAfterReload("3");
  }

  @Test
  void aModuleWithThousandsOfExportsIsUpdatedInPlace() throws Exception {
    modulePage("app.ts");
    StringBuilder icons = new StringBuilder();
    for (int i = 0; i < 7000; i++) {
      icons.append("export const icon" + i + " = 'old" + i + "';\n");
    }
    sources
        .write("x/y/icons.ts", icons.toString())
        .write(
            "app.ts",
            "import {icon6999} from './x/y/icons';"
                + SHOW
                + "icon6999; import.meta.hot?.accept();");
    watchAndOpen("old6999");
    edit("x/y/icons.ts", "old6999", "new");
    showsInPlace("new");
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A watch runs each module as a function of its own. A page must not be able to tell. */
class WatchLikeBuildIT extends CompilerFixture {
  private static final String LOG =
      "<script>var order = []; var log = (x) => order.push(x);</script>";

  /** Also requires that the watch has really made functions of these modules. */
  private void worksAlike(String tags, String expected, String... hot) throws Exception {
    sources.write("index.html", HEAD + LOG + tags);
    works("index.html", expected);
    Project output = new Project(output(Goal.WATCH));
    String all =
        Project.list(output.dir).stream()
            .filter(path -> path.endsWith(".js"))
            .map(output::read)
            .collect(Collectors.joining());
    for (String module : hot) {
      assertThat(all).contains("__assetline.run(\"" + module + "\"");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"type=module", "defer"})
  void orderRingsLiveBindingsAndStars(String loading) throws Exception {
    sources
        .write(
            "js/app.js",
            """
            import "./m/first.js";
            import {count, add, self, tagged} from "./m/all.js";
            import * as all from "./m/all.js";
            import anonymous, {early} from "./m/ring-a.js";
            import legacy, {named} from "./m/legacy.cjs";
            import {createElement} from "react";
            import React from "react";
            add(); add();
            see("live", [count, all.count, {count}.count, all.inner.count]);
            see("names", Object.keys(all).sort());
            see("self", [self() === undefined, tagged`x`]);
            see("ring", [early, anonymous()]);
            see("cjs", [legacy.named, named, React.createElement === createElement]);
            see("text", `
            import {x} from "./nothing.js";
            export {
              y
            };`.length);
            import("./m/lazy.js").then((lazy) => see("lazy", [lazy.default, order]));
            log("app");
            """)
        .write("js/m/first.js", "import 'lit'; log('first');")
        .write(
            "js/m/count.js",
            "log('count'); export let count = 0; export function add() { count++ } export default 1;")
        .write(
            "js/m/all.js",
            "export * from './count.js'; export * as inner from './count.js'; export * from './back.js'; log('all'); export function self() { 'use strict'; return this === globalThis ? undefined : this } export const tagged = function () { return this === undefined || this === globalThis };")
        .write(
            "js/m/back.js",
            "export * from './all.js'; export {add as again} from './count.js'; log('back');")
        .write(
            "js/m/ring-a.js",
            "import {fromB} from './ring-b.js'; log('a'); export const early = fromB; export const late = 1; export function hoisted() { return 'hoisted' } export default function () { return late }")
        .write(
            "js/m/ring-b.js",
            "import {hoisted, late} from './ring-a.js'; log('b'); export const fromB = hoisted() + late;")
        .write("js/m/legacy.cjs", "log('legacy'); exports.named = 'named';")
        .write(
            "js/m/lazy.js", "import {count} from './count.js'; log('lazy'); export default count;");
    sources.replace("js/m/ring-a.js", "const late = 1", "let late = log('late')");

    worksAlike(
        "<script " + loading + " src=js/app.js></script>",
        "cjs=named,named,true lazy=2,first,count,back,all,b,a,late,legacy,app,lazy live=2,2,2,2 names=add,again,count,inner,self,tagged ring=hoistedundefined,7 self=true,true text=48",
        "js/app.js",
        "js/m/count.js",
        "js/m/all.js",
        "js/m/ring-a.js",
        "js/m/lazy.js");
  }

  @Test
  void vueTakesALazyImportForAModule() throws Exception {
    sources
        .write(
            "js/app.js",
            "import {createApp, defineAsyncComponent} from 'vue'; createApp(defineAsyncComponent(() => import('./m/Late.vue'))).mount('#app');")
        .write("js/m/Late.vue", "<script setup>see('late', 1)</script><template>late</template>");

    worksAlike(
        "<div id=app></div><script type=module src=js/app.js></script>", "late=1", "js/m/Late.vue");
  }

  @Test
  void topLevelAwaitAndEntriesThatShareAModuleOrAreImported() throws Exception {
    sources
        .write(
            "js/one.js",
            "import './m/before.js'; import {value} from './m/slow.js'; log('one' + value); export const one = 1; import('./m/last.js');")
        .write(
            "js/two.js",
            "import {value} from './m/slow.js'; export {changing, change} from './m/changing.js'; export const two = value;")
        .write("js/m/before.js", "export {}; log('before');")
        .write(
            "js/m/slow.js",
            "log('slow'); export const value = await new Promise((done) => setTimeout(done, 20, 5));")
        .write(
            "js/m/changing.js", "export let changing = 1; export const change = () => changing++;")
        .write(
            "js/m/last.js",
            "await 0; export {}; see('order', order.filter((step) => step !== 'before'));");

    worksAlike(
        """
        <script type=module src=js/one.js></script>
        <script type=module>import {one} from "./js/one.js"; import {two, changing, change} from "./js/two.js"; change(); see("exports", [one, two, changing]);</script>
        """,
        "exports=1,5,2 order=slow,one5",
        "js/one.js",
        "js/two.js",
        "js/m/slow.js",
        "js/m/last.js");
  }

  @ParameterizedTest
  @ValueSource(strings = {"type=module", "defer"})
  void thePagesGlobalsStayVisibleAndNoneIsAdded(String loading) throws Exception {
    sources
        .write(
            "js/plain.js",
            "var Widget = 'page'; let lexical = 'let'; var before = Object.keys(window).length;")
        .write("js/vendor/lib.js", "export class Widget {} export const lexical = [Widget];")
        .write(
            "js/app.ts",
            """
            import {lexical as theirs} from "./vendor/lib.js";
            import {type Shape, Kind, Passed} from "./m/types";
            const mine: Passed = Kind.Round;
            see("globals", [Widget, lexical, theirs.length, mine, typeof nowhere, Object.keys(window).length - before]);
            see("url", new URL(import.meta.url).search);
            """)
        .write(
            "js/m/types.ts",
            "export interface Shape {} export const enum Kind { Round = 3 } export {Passed} from './more';")
        .write("js/m/more.ts", "export type Passed = number;");

    worksAlike(
        "<script src=js/plain.js></script><script " + loading + " src=js/app.ts?v></script>",
        "globals=page,let,1,3,undefined,0 url=?v",
        "js/app.ts",
        "js/m/types.ts");
  }
}

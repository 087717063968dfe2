package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** Orders of events in which an open page could stop following its sources. */
class StalePagesIT extends WatchFixture {
  private static final String SHOW = "document.getElementById('app').textContent = ";

  @Test
  void aVueComponentNeverGoesBackToAnEarlierVersion() throws Exception {
    modulePage("main.js");
    files(
        """
        --- main.js
        import {createApp} from 'vue'; import App from './App.vue'; createApp(App).mount('#app')
        --- App.vue
        <script setup>import Mid from './Mid.vue'; const a = 'a1'</script><template>{{ a }}<Mid/></template>
        --- Mid.vue
        <script setup>import Leaf from './Leaf.vue'</script><template>m1<Leaf/></template>
        --- Leaf.vue
        <template>l1</template>
        """);
    watchAndOpen("a1m1l1");
    edit("Leaf.vue", "l1", "l2");
    showsInPlace("a1m1l2");
    edit("Mid.vue", "m1", "m2");
    showsInPlace("a1m2l2");
    edit("Leaf.vue", "l2", "l3");
    showsInPlace("a1m2l3");
    edit("App.vue", "a1", "a2");
    showsInPlace("a2m2l3");
  }

  @Test
  void aPageWhoseChunkWasRenamedAsItLoadedReloads() throws Exception {
    modulePage("js/a.js");
    files(
        """
        --- other.html
        <script type=module src=/js/b.js></script>
        --- js/a.js
        import {word} from './lib/shared.js'; document.getElementById('app').textContent = word;
        --- js/b.js
        import './lib/shared.js';
        --- js/lib/shared.js
        export const word = 'old';
        --- js/lib/more.js
        export const more = 'new';
        """);
    watch();
    AtomicBoolean first = new AtomicBoolean(true);
    Project output = new Project(output(Goal.WATCH));
    try (StaticServer own =
        new StaticServer(
            path -> {
              if (path.startsWith("chunks/") && first.getAndSet(false)) {
                edit("js/lib/shared.js", "'old';", "more; import {more} from './more.js';");
              }
              return output.read(path);
            },
            "no-cache")) {
      browser.open(own.url()).shows(TEXT, "new");
      assertThat(browser.errors().toString()).contains("404");
    }
  }

  @Test
  void aLazyModuleFollowsAfterItsDependencyHasThrown() throws Exception {
    modulePage("js/a.js");
    files(
        """
        --- js/a.js
        import('./lib/lazy.js');
        --- js/lib/lazy.js
        import {n} from './dep.js'; document.getElementById('app').textContent = 'lazy' + n; import.meta.hot.accept();
        --- js/lib/dep.js
        export const n = boom();
        """);
    watchAndOpen("");
    await().until(() -> browser.errors().toString().contains("boom is not defined"));
    edit("js/lib/dep.js", "boom()", "1");
    open(server.uri().toString(), "lazy1");
    edit("js/lib/dep.js", "1", "boom()");
    edit("js/lib/dep.js", "boom()", "2");
    edit("js/lib/lazy.js", "'lazy'", "'edited'");
    showsInPlace("edited2");
  }

  @Test
  void aPageWhoseLibraryHasThrownTakesTheEditThatDropsIt() throws Exception {
    modulePage("js/a.js");
    sources
        .write(
            "js/a.js", "import './lib/bad.min.js'; " + SHOW + "'runs'; import.meta.hot.accept();")
        .write("js/lib/bad.min.js", "boom()");
    watchAndOpen("");
    edit("js/a.js", "import './lib/bad.min.js';", "export {};");
    showsAfterReload("runs");
  }

  @Test
  void aFileBelowAColdModuleThatChangesItsTypeReloads() throws Exception {
    modulePage("js/a.js");
    sources
        .write("js/a.js", "import b from './lib/cold.js'; " + SHOW + "b;")
        .write("js/lib/cold.js", "module.exports = require('./b').b;")
        .write("js/lib/b.js", "export const b = 'js';");
    watchAndOpen("js");
    sources.write("js/lib/b.ts", "export const b: string = 'ts';");
    Files.delete(sources.dir.resolve("js/lib/b.js"));
    showsAfterReload("ts");
  }

  @Test
  void anImportThatWasOnlyThereForItsEffectsTakesThemAlong() throws Exception {
    modulePage("js/a.js");
    sources
        .write(
            "js/a.js",
            "import './lib/b.js'; " + SHOW + "typeof effect; import.meta.hot.accept(); export {};")
        .write("js/lib/b.js", "window.effect = 1; export {};");
    watchAndOpen("number");
    edit("js/a.js", "import './lib/b.js';", "");
    showsAfterReload("undefined");
  }

  @Test
  void anEnumInARingAndAnAmbiguousExportAreAsInABuild() throws Exception {
    files(
        """
        --- index.html
        <HEAD><script type=module src=js/main.ts></script>
        --- js/main.ts
        import {early} from './lib/kinds'; import * as all from './lib/all';
        see('early', early); see('names', Object.keys(all));
        --- js/lib/kinds.ts
        export {early} from './user'; export enum Kind { A = 7 }
        --- js/lib/user.ts
        import {Kind} from './kinds'; export const early = Kind.A;
        --- js/lib/all.ts
        export * from './one'; export * from './two';
        --- js/lib/one.ts
        export const both = 1, same = 2;
        --- js/lib/two.ts
        export const both = 3; export {same} from './one';
        """);
    more =
        settings -> settings.liveReload(settings.build().purpose().isDevelopment() ? "data:," : "");
    works("index.html", "early=7 names=same");
  }

  @Test
  void vitesWholeClientApiIsThere() throws Exception {
    modulePage("js/a.js");
    files(
        """
        --- js/a.js
        import {used} from './lib/b.js';
        const hot = import.meta.hot;
        window.say = (text) => document.getElementById('app').append(text);
        hot.send('custom', {});
        hot.on('vite:beforeUpdate', () => boom());
        hot.on('vite:afterUpdate', ({updates}) => say(' ' + updates[0].type + updates[0].path));
        hot.on('vite:error', ({err}) => say(' line ' + err.loc.line));
        hot.on('vite:beforeFullReload', () => (sessionStorage.left = 'told '));
        say((sessionStorage.left ?? '') + used);
        --- js/lib/b.js
        export const used = 1, other = 2;
        import.meta.hot.acceptExports(['used'], (next) => say(' ' + next.used));
        """);
    watchAndOpen("1");
    edit("js/lib/b.js", "= 1", "= 5");
    showsInPlace("1 5 js-update/js/lib/b.js");
    edit("js/lib/b.js", "= 5", "= =");
    showsInPlace("1 5 js-update/js/lib/b.js line 1");
    edit(
        "js/lib/b.js",
        "= =, other = 2;\nimport.meta.hot.acceptExports(['used']",
        "= 6, other = 2;\nimport.meta.hot.acceptExports(['other']");
    browser.shows(TEXT + ".includes(' 6')", "true");
    edit("js/lib/b.js", "= 6", "= 7");
    showsAfterReload("told 7");
  }

  @Test
  void theOverlayHasATitleAndTheLinesAroundAndCloses() throws Exception {
    modulePage("js/a.ts");
    more = settings -> settings.typeCheck(true);
    sources.write(
        "js/a.ts",
        "// above <b>\nconst n: number = 1;\n// below\ndocument.body.append('' + n); export {};");
    watchAndOpen("");

    edit("js/a.ts", "= 1", "= = 1");
    browser.shows(OVERLAY + ".includes('The build has 1 error')", "true");
    assertThat(browser.evaluate(OVERLAY))
        .contains("a.ts:2:19: Unexpected", "1 │ // above <b>", "3 │ // below");
    browser.screenshot("build-error");
    click("#assetline-errors button");
    browser.shows(OVERLAY, "null");

    edit("js/a.ts", "= = 1", "= 'one'");
    browser
        .shows(OVERLAY + ".includes('1 type error')", "true")
        .shows("document.body.textContent.includes('one')", "true");
    browser.screenshot("type-error");
    browser.evaluate("dispatchEvent(new KeyboardEvent('keydown', {key: 'Escape'}))");
    browser.shows(OVERLAY, "null");
  }
}

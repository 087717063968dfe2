package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each script works in the way that its page loads it. */
class ScriptsIT extends BrowserFixture {
  @ParameterizedTest
  @EnumSource(SiteSettings.Format.class)
  void sloppyScriptsStayClassicAloneAndInABundle(SiteSettings.Format format) throws Exception {
    configuration =
        settings ->
            settings
                .format(format)
                .bundles(List.of(new SiteSettings.Bundle("all.js", List.of("x/y/*.js"))));
    sources
        .write(
            "js/site.js", "// important\nfunction price(n) { var package = 5; return n * package }")
        .write("js/with.js", "// exported\nfunction pick(o) { with (o) { return a } }")
        .write(
            "x/y/delete.js", "// important\nloose = 010; function drop() { return delete loose }")
        .write(
            "index.html",
            HEAD
                + """
            <script src=js/site.js></script><script src=js/with.js></script><script src=all.js></script>
            <script>see("a", price(2)); see("b", pick({a: 3})); see("c", [loose, drop()])</script>
            """);
    works("index.html", "a=10 b=3 c=8,true");
  }

  @Test
  void whatAPageLoadsIsAnEntryAtAnyDepthWithItsStylesLinked() throws Exception {
    sources
        .write(
            "js/pages/home.js", "import './home.css'; import {n} from '../lib/n'; see('deep', n)")
        .write("js/pages/home.css", "h1 { z-index: 1 }")
        .write("js/lib/n.ts", "export const n: number = 7")
        .write("js/pages/typed.ts", "see('typed', 8 as number)")
        .write("main.ts", "import './style.css'")
        .write("style.css", "h2 { z-index: 2 }")
        .write("js/app.js", "const sum = require('./lib/sum'); see('required', sum(1, 2))")
        .write("js/lib/sum.js", "module.exports = (a, b) => a + b")
        .write(
            "js/umd.js",
            "(function (f) { typeof exports == 'object' ? module.exports = f(require('x')) : self.Umd = f() })(() => 9)")
        .write("jest.config.ts", "import 'jest'")
        .write("eslint.config.js", "const rules = require('eslint')")
        .write("app.config.js", "import {n} from './js/lib/n'; see('config', n)")
        .write(
            "sub/index.html",
            HEAD
                + """
            <script src=../js/pages/home.js></script><script src=/js/pages/typed.js></script>
            <script type=module src="/main.ts?v=1"></script><script src=/js/app.js></script>
            <script src=/js/umd.js></script><script src=/app.config.js></script><h1></h1><h2></h2>
            <script>see("umd", Umd); look("h1", "h1", "zIndex"); look("h2", "h2", "zIndex")</script>
            """);
    works("sub/index.html", "config=7 deep=7 h1=1 h2=2 required=3 typed=8 umd=9");
    assertThat(Project.list(output(Goal.BUILD))).noneMatch(path -> path.matches("jest.*|eslint.*"));
  }

  @Test
  void modulesShareTheirStateKeepTheirExportsAndRunInOrder() throws Exception {
    sources
        .write("js/lib/cart.js", "order.push('cart'); export const cart = []")
        .write("js/lib/setup.js", "order.push('setup')")
        .write("js/lib/slow.js", "await 0; order.push('slow'); export {}")
        .write(
            "js/add.js",
            "import './lib/setup.js'; import {cart} from './lib/cart.js'; import './lib/slow.js'; cart.push('add')")
        .write(
            "js/deep/er/count.mjs",
            "import {cart} from '../../lib/cart.js';  import '../umd.js'; cart.push(Umd)")
        .write(
            "js/deep/umd.js",
            "typeof exports == 'object' ? module.exports = 'node' : self.Umd = 'global'")
        .write("js/greet.js", "export const greet = () => 'hello'")
        .write("js/lib/mapped/exact.js", "import {cart} from 'lib/cart.js'; export default cart")
        .write(
            "index.html",
            HEAD
                + """
            <script>var order = []</script>
            <script type=importmap>{"imports": {"exact": "./js/lib/mapped/exact.js", "lib/": "/js/lib/"}}</script>
            <script type=module src=js/add.js></script><script type=module src=js/deep/er/count.mjs></script>
            <script type=module>
              // import "./js/gone.js";
              import {greet} from "./js/greet.js"; import exact from "exact"; import {cart} from "lib/cart.js";
              await import("./js/add.js"); await import("./js/deep/er/count.mjs");
              see("greet", greet()); see("cart", cart.toSorted()); see("one", exact == cart); see("order", order);
            </script>
            """);
    worksUnbuiltAndBuilt(
        "index.html", "cart=add,global greet=hello one=true order=setup,cart,slow");
  }

  @Test
  void aClassicScriptKeepsItsGlobalsThoughItImportsLazily() throws Exception {
    sources
        .write(
            "js/app.js",
            "let LANG = 'de'; function load() { return Promise.all([import('./cart.js'), import(`./i18n/${LANG}.js`)]) }")
        .write("js/cart.js", "export const cart = []")
        .write("js/i18n/de.js", "export default 'Hallo'")
        .write("js/add.js", "import {cart} from './cart.js'; cart.push(1)")
        .write(
            "index.html",
            HEAD
                + """
            <script src=js/app.js></script><script type=module src=js/add.js></script>
            <script>onload = () => load().then(([a, b]) => see("lazy", [a.cart, b.default, LANG]))</script>
            """);
    configuration = settings -> settings.plainCopies(List.of("js/cart.js"));
    worksUnbuiltAndBuilt("index.html", "lazy=1,Hallo,de");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "type=module"})
  void urlsWorkersAndComputedImportsFollowTheirSource(String type) throws Exception {
    configuration = settings -> settings.define("import.meta.env.API", "\"v2\"");
    sources
        .write("js/app.ts", "import './lib/deep/all'")
        .write(
            "js/lib/deep/all.ts",
            """
            show("url", new URL("./a.svg", import.meta.url).href);
            const name: string = "b", lang = "de";
            show("computed", new URL(`./${name}.svg`, import.meta.url).href);
            see("text", 'new URL("./a.svg", import.meta.url)'.length);
            new Worker(new URL("./jobs/sum.ts", import.meta.url)).onmessage = (e) => see("classic", e.data);
            new Worker(new URL("./jobs/wait.ts", import.meta.url), {type: "module"}).onmessage = (e) => see("module", e.data);
            import(`./i18n/${lang}.js`).then((m) => see("lang", m.default));
            import("./i18n/" + "fr" + name.slice(1) + ".js").then((m) => see("sum", m.default));
            const env = import.meta.env;
            see("env", [import.meta.env.BASE_URL, import.meta.env.API, import.meta.env.NONE, env.DEV != env.PROD,
              import.meta.env.MODE == (import.meta.env.DEV ? "development" : "production")]);
            """)
        .write("js/lib/deep/a.svg", image(1))
        .write("js/lib/deep/b.svg", image(2))
        .write("js/lib/deep/i18n/de.js", "export default 'Hallo'")
        .write("js/lib/deep/i18n/fr.ts", "export default 'Salut' as string")
        .write("js/lib/deep/jobs/n.ts", "export const n = 3")
        .write(
            "js/lib/deep/jobs/sum.ts",
            "import {n} from './n'; fetch(new URL('../a.svg', import.meta.url)).then((r) => postMessage(n + r.status))")
        .write("js/lib/deep/jobs/wait.ts", "import {n} from './n'; postMessage(await n)")
        .write("a/b/index.html", HEAD + "<script " + type + " src=/js/app.ts></script>");
    works(
        "a/b/index.html",
        "classic=203 computed=2 env=/,v2,,true,true lang=Hallo module=3 sum=Salut text=35 url=1");
  }

  @Test
  void modulesThatOthersLoadShareTheStateOfThoseThatAreBundled() throws Exception {
    configuration = settings -> settings.keepNames(List.of("js/mod/kept.js"));
    sources
        .write("js/mod/state.js", "let n = 0; export const next = () => ++n")
        .write("js/mod/kept.js", "export const kept = []")
        .write("js/mod/plugin.js", "import {next} from './state.js'; see('plugin', next())")
        .write("js/legacy/old.js", "import dep from 'dep'; export default dep")
        .write("js/mod/d1.js", "export default 1")
        .write("js/mod/d2.js", "export default 2")
        .write("js/mod/sheet.css", "h1 { order: 1 }")
        .write(
            "js/mod/main.js",
            """
            import {next} from './state.js'; import {kept} from './kept.js';
            import dep from 'dep'; import old from '../legacy/old.js';
            import sheet from './sheet.css' with {type: 'css'};
            next(); kept.push(7); see('scopes', [dep, old]); see('sheet', sheet.cssRules.length);
            import(document.body.dataset.plugin);
            import(document.body.dataset.kept).then((m) => see('kept', m.kept));
            """)
        .write(
            "index.html",
            HEAD
                + """
            <script type=importmap>{"imports": {"dep": "./js/mod/d1.js"}, "scopes": {"./js/legacy/": {"dep": "./js/mod/d2.js"}}}</script>
            <body data-plugin=/js/mod/plugin.js data-kept=./kept.js><script type=module src=js/mod/main.js></script>
            """);
    worksUnbuiltAndBuilt("index.html", "kept=7 plugin=2 scopes=1,2 sheet=1");
  }

  @Test
  void lazyScriptsThatNeedTheirBundleStillGetIt() throws Exception {
    sources
        .write(
            "js/a.js", "const button = 1; import('./lib/n.js').then((m) => see('a', m.n + button))")
        .write(
            "js/b.js", "const button = 2; import('./lib/n.js').then((m) => see('b', m.n + button))")
        .write("js/c.js", "var c = import('./lib/styled.js')")
        .write("js/lib/n.js", "export const n = 10")
        .write("js/lib/styled.js", "import './k.css'")
        .write("js/lib/k.css", "h1 { order: 3 }")
        .write(
            "index.html",
            HEAD
                + "<script src=js/a.js></script><script src=js/b.js></script><script src=js/c.js></script><h1></h1><script>look('c', 'h1', 'order')</script>");
    works("index.html", "a=11 b=12 c=3");
  }

  @Test
  void vitesConventionsWork() throws Exception {
    sources
        .write(
            "js/app.ts",
            """
            import Sum from './x/sum?worker';
            import css from './x/look.scss?inline';
            import picture from './x/a.svg?inline';
            new Sum().onmessage = (e) => see('worker', e.data);
            document.head.append(Object.assign(document.createElement('style'), {textContent: css}));
            show('inline', getComputedStyle(document.body).backgroundImage.slice(5, -2));
            show('data', picture);
            const lazy = import.meta.glob<{n: number}>(['./pages/*.{ts,js}', '!**/skip.ts']);
            Promise.all(Object.values(lazy).map((load) => load())).then((all) => see('lazy', [Object.keys(lazy), all.map((m) => m.n)]));
            see('eager', Object.entries(import.meta.glob('/js/pages/a.*', {
              eager: true, // at once
              import: 'n',
            })));
            see('raw', Object.values(import.meta.glob('./x/*.txt', {query: '?raw', import: 'default', eager: true})));
            """)
        .write("js/x/sum.ts", "import {n} from '../pages/a'; postMessage(n + 1)")
        .write("js/x/look.scss", "body { background: url(a.svg) }")
        .write("js/x/a.svg", image(5))
        .write("js/x/note.txt", "note")
        .write("js/pages/a.ts", "export const n = 1")
        .write("js/pages/b.js", "export const n = 2")
        .write("js/pages/skip.ts", "export const n = 3")
        .write("a/index.html", HEAD + "<body><script type=module src=/js/app.ts></script>");
    works(
        "a/index.html",
        "data=5 eager=/js/pages/a.ts,1 inline=5 lazy=./pages/a.ts,./pages/b.js,1,2 raw=note worker=2");
  }

  @Test
  void theClassesOfCssModulesAreUniqueAcrossEntries() throws Exception {
    for (int n = 1; n <= 2; n++) {
      sources
          .write(
              "js/e" + n + ".js",
              "import s from './p"
                  + n
                  + "/style.module.css'; document.querySelector('h"
                  + n
                  + "').className = s.box")
          .write(
              "js/p" + n + "/style.module.css",
              ".box { composes: base from '../x/base.module.css'; z-index: " + n + " }");
    }
    sources
        .write("js/x/base.module.css", ".base { order: 5 }")
        .write(
            "index.html",
            HEAD
                + """
            <h1></h1><h2></h2><script src=js/e1.js></script><script src=js/e2.js></script>
            <script>look("a", "h1", "zIndex"); look("b", "h2", "zIndex"); look("c", "h2", "order")</script>
            """);
    works("index.html", "a=1 b=2 c=5");
  }
}

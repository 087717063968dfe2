package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.graph.Job;
import dev.assetline.graph.Listener;
import dev.assetline.watch.Watcher;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HotModulesIT extends WatchFixture {
  private static final String SHOW = "document.getElementById('app').textContent = ";
  private static final String VIEW =
      """
      import {word} from "./word";
      const runs = (import.meta.hot?.data.runs ?? 0) + 1;
      document.getElementById("app")!.textContent = `${word} one ${runs}`;
      import.meta.hot?.dispose((data) => (data.runs = runs));
      import.meta.hot?.accept();
      """;

  private void app(String tag) {
    page(tag);
    sources
        .write("js/app.ts", "import './ui/view'; window.starts = (window.starts ?? 0) + 1;")
        .write("js/ui/view.ts", VIEW)
        .write("js/ui/word.ts", "export const word = 'a';");
  }

  private void app() {
    app("<script type=module src=/js/app.ts></script>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"type=module", "defer"})
  void aChangeRunsAgainUpToTheModuleThatAcceptsItAndElseReloads(String loading) throws Exception {
    app("<script " + loading + " src=/js/app.ts></script>");
    watchAndOpen("a one 1");

    edit("js/ui/view.ts", "one", "two");
    showsInPlace("a two 2");
    edit("js/ui/word.ts", "'a'", "'é'");
    showsInPlace("é two 3");
    browser.shows("starts", "1");

    // A module that was saved before anything imported it.
    sources.write(
        "js/ui/late.ts",
        "import {word} from './word'; import data from './late.json'; export default word + data.n;");
    sources.write("js/ui/late.json", "{\"n\": 1, \"a-b\": 2}");
    edit("js/ui/view.ts", "{word} from \"./word\"", "word from './late'");
    showsInPlace("é1 two 4");
    edit("js/ui/late.json", "1", "7");
    showsInPlace("é7 two 5");

    edit("js/app.ts", "+ 1", "+ 10");
    showsAfterReload("é7 two 1");
    browser.shows("starts", "10").hasNoErrors();
  }

  @Test
  void aSaveThatKeepsTheImportsAndExportsBundlesNothing() throws Exception {
    modulePage("main.ts");
    sources
        .write(
            "main.ts",
            "import { text } from './x/y/a'; import('./x/y/b.js'); app.textContent = text;")
        .write("x/y/a.ts", "export const text = 'one';")
        .write("x/y/b.js", "import { ref } from 'vue'; export default ref('one');");
    watchAndOpen("one");
    for (String module : List.of("x/y/a.ts", "x/y/b.js")) {
      edit(module, "one", "two");
      assertThat(site.pipeline().lastWave().orElseThrow().jobs())
          .extracting(Job::step)
          .contains("compile module")
          .doesNotContain("bundle the modules");
    }
  }

  @Test
  void aModuleAcceptsItsImportsAndAnotherPassesAChangeOn() throws Exception {
    modulePage("app.js");
    sources
        .write(
            "app.js",
            """
            import {a} from "./m/a.js"; import {b} from "./m/b.js"; import "./m/c.js";
            const show = (text) => document.getElementById("app").append(text);
            show(a + b);
            import.meta.hot.accept("./m/a", (next) => show(" " + next.a + a));
            import.meta.hot.accept(["./m/b.js", "./m/c.js"], ([next, c]) => show(" " + next?.b + typeof c));
            """)
        .write("m/a.js", "export const a = 'a1';")
        .write(
            "m/b.js",
            "export const b = 'b1'; import.meta.hot.accept((next) => next.b === 'b3' && import.meta.hot.invalidate());")
        .write("m/c.js", "import './d.js';")
        .write(
            "m/d.js",
            "import.meta.hot.prune(() => document.getElementById('app').append(' pruned'));");
    watchAndOpen("a1b1");

    edit("m/a.js", "a1", "a2");
    showsInPlace("a1b1 a2a1");
    edit("m/b.js", "b1", "b2");
    edit("m/b.js", "= 'b2'", "= 'b3'");
    showsInPlace("a1b1 a2a1 b3undefined");
    edit("m/c.js", "import './d.js';", "export {}; console.log(1);");
    showsInPlace("a1b1 a2a1 b3undefined undefinedobject pruned");
    browser.hasNoErrors();
  }

  @Test
  void errorsShowInTheOverlayAndMendingThemKeepsTheState() throws Exception {
    app();
    watchAndOpen("a one 1");

    edit("js/ui/word.ts", "= 'a'", "= = 'b'");
    browser.shows(OVERLAY + ".includes('word.ts:1:21: Unexpected')", "true");
    edit("js/ui/word.ts", "= =", "=");
    showsInPlace("b one 2");
    browser.shows(OVERLAY, "null");

    edit("js/ui/word.ts", "const word", "const ward");
    browser.shows(OVERLAY + ".includes('view.ts:1:9: No matching export')", "true");
    showsInPlace("b one 2");
    edit("js/ui/word.ts", "const ward = 'b'", "const word = boom()");
    await().until(() -> browser.errors().toString().contains("boom is not defined"));
    edit("js/ui/word.ts", "boom()", "'c'");
    showsInPlace("c one 3");
  }

  @Test
  void itWorksInSeveralTabsOnTheUsersOwnServerWhoseReloadsShowTheLatestCode() throws Exception {
    app();
    watch();
    Project output = new Project(output(Goal.WATCH));
    try (StaticServer app =
        new StaticServer(path -> new String(output.read(path).getBytes(UTF_8), ISO_8859_1))) {
      open(app.url(), "a one 1");
      browser.openTab(app.url());
      open(app.url(), "a one 1");

      edit("js/ui/view.ts", "one", "two");
      browser.inEachTab(() -> showsInPlace("a two 2"));

      // The browser still has the old bundle in its cache.
      browser.open(app.url()).shows(TEXT + ".startsWith('a two')", "true");
      edit("js/app.ts", "+ 1", "+ 5");
      browser.inEachTab(() -> browser.shows("starts + " + TEXT, "5a two 1"));
    }
  }

  @Test
  void aContentSecurityPolicyWithoutEvalOrInlineStylesIsEnough() throws Exception {
    app(
        "<meta http-equiv=Content-Security-Policy content=\"default-src 'self' http://localhost:* data:\">");
    sources
        .replace("index.html", "<div id=app></div>", "")
        .replace(
            "index.html",
            "data:\">",
            "data:\"><div id=app></div><script type=module src=/js/app.ts></script>")
        .write("js/ui/a.css", "#app { z-index: 1 }")
        .replace("js/app.ts", "import ", "import './ui/a.css'; import ");
    watchAndOpen("a one 1");

    edit("js/ui/view.ts", "one", "two");
    showsInPlace("a two 2");
    edit("js/ui/a.css", "1", "2");
    browser.shows("getComputedStyle(app).zIndex", "2");
  }

  @Test
  void stylesThatAScriptImportsAreSwappedAndACssModulesNewClassIsAnUpdate() throws Exception {
    app();
    sources
        .write("js/ui/a.scss", "#app { z-index: 1; background: url(a.svg) }")
        .write("js/ui/a.svg", image(3))
        .write("js/ui/b.module.css", ".one { order: 1 }")
        .replace(
            "js/ui/view.ts",
            "const runs",
            "import './a.scss'; import css from './b.module.css'; app.className = Object.values(css).join(' '); const runs");
    watchAndOpen("a one 1");

    edit("js/ui/a.scss", "z-index: 1", "z-index: 2");
    browser
        .shows("getComputedStyle(app).zIndex", "2")
        .shows("document.querySelectorAll('link[rel=stylesheet], style').length", "1");
    edit("js/ui/b.module.css", "1", "5");
    browser.shows("getComputedStyle(app).order", "5");
    showsInPlace("a one 1");
    edit("js/ui/b.module.css", "}", "} .two { order: 6 }");
    browser.shows("getComputedStyle(app).order", "6");
    showsInPlace("a one 2");
    browser.hasNoErrors();
  }

  @Test
  void aLazyModuleIsCurrentThoughItsChunkWasRenamedAndANewLibraryReloads() throws Exception {
    app();
    sources
        .replace(
            "js/app.ts",
            "window.starts =",
            "window.load = () => import('./ui/lazy').then((m) => m.run()); window.starts =")
        .write("js/ui/lazy.ts", "export const run = () => " + SHOW + "'lazy';")
        .write("js/ui/more.ts", "export const more = 'more';");
    watchAndOpen("a one 1");

    edit("js/ui/lazy.ts", "'lazy';", "more; import {more} from './more';");
    edit("js/ui/view.ts", "one", "two");
    showsInPlace("a two 2");
    browser.evaluate("load()");
    showsInPlace("more");

    edit(
        "js/ui/view.ts",
        "const runs",
        "import {html} from 'lit'; window.kind = typeof html; const runs");
    showsAfterReload("a two 1");
    browser.shows("kind", "function");
  }

  @Test
  void aNewFileReloadsOnlyThePagesThatHaveAskedForIt() throws Exception {
    app("<script type=module src=/js/app.ts></script><img src=/late.svg>");
    watchAndOpen("a one 1");

    sources
        .write("js/ui/new.js", "export default 'n';")
        .write("js/ui/new.css", "a {}")
        .write("js/ui/new.svg", image(2));
    edit("js/ui/word.ts", "'a'", "'b'");
    edit("js/ui/new.js", "'n'", "'m'");
    edit(
        "js/ui/word.ts", "'b';", "m + url; import m from './new.js'; import url from './new.svg';");
    browser.shows(TEXT + ".startsWith('m/js/ui/new.svg') && mark", "true");

    sources.write("late.svg", image(9));
    browser.shows("document.images[0].naturalWidth", "9");
  }

  @Test
  void whatNoPageCanReplaceReloadsIt() throws Exception {
    app();
    sources
        .write("js/ui/old.cjs", "module.exports = 'old1';")
        .write("js/ui/job.ts", "import {word} from './word'; postMessage(word);")
        .replace("js/ui/view.ts", "one", "${old}")
        .replace("js/ui/view.ts", "const runs", "import old from './old.cjs'; const runs")
        .replace(
            "js/app.ts",
            "window.starts =",
            "new Worker(new URL('./ui/job.ts', import.meta.url)).onmessage = (e) => (window.said = e.data); window.starts =");
    watchAndOpen("a old1 1");
    browser.shows("window.said", "a");

    edit("js/ui/word.ts", "'a'", "'b'");
    showsAfterReload("b old1 1");
    browser.shows("window.said", "b");
    edit("js/ui/old.cjs", "old1", "old2");
    showsAfterReload("b old2 1");
  }

  @Test
  void aStackTraceLeadsToTheSourcesLineBeforeAndAfterAnUpdate() throws Exception {
    app();
    sources.replace(
        "js/ui/view.ts",
        "const runs",
        "type T = 1;\n\nwindow.trace = new Error().stack;\nconst runs");
    watchAndOpen("a one 1");
    assertThat(traced()).isEqualTo(server.uri() + "js/ui/view.ts:4");

    edit("js/ui/view.ts", "type T = 1;", "window.b = 1;\n\n");
    showsInPlace("a one 2");
    assertThat(traced()).isEqualTo(server.uri() + "js/ui/view.ts:6");
  }

  @Test
  void aLargeScriptWorksInPartsOnTheDevServerAndIsOneFileOnTheDisk() throws Exception {
    app();
    StringBuilder imports = new StringBuilder();
    for (int i = 0; i < 110; i++) {
      sources.write(
          "js/ui/m" + i + ".ts",
          "export {};\nwindow.sum = (window.sum ?? 0) + 1; window.trace = new Error().stack;");
      imports.append("import './ui/m").append(i).append("';");
    }
    sources.replace("js/app.ts", "import ", imports + "import ");
    watchAndOpen("a one 1");
    browser.shows("sum", "110").shows("trace.includes('assetline-part')", "true");
    assertThat(traced()).isEqualTo(server.uri() + "js/ui/m109.ts:2");

    edit("js/ui/view.ts", "one", "two");
    showsInPlace("a two 2");
    edit("js/ui/m7.ts", "+ 1", "+ 1000");
    showsAfterReload("a two 1");
    browser.shows("sum", "1109").hasNoErrors();
    assertThat(new Project(output(Goal.WATCH)).read("js/app.js")).contains("+ 1e3", " two ");
  }

  /** Follows the trace's first frame as a debugger does. */
  private String traced() throws IOException {
    Matcher frame = Pattern.compile("(http\\S+):(\\d+):(\\d+)").matcher(browser.evaluate("trace"));
    assertThat(frame.find()).isTrue();
    URI map =
        URI.create(frame.group(1))
            .resolve(MapComment.find(fetch(URI.create(frame.group(1)))).url());
    SourceMap.Position place =
        SourceMap.parse(fetch(map))
            .find(Integer.parseInt(frame.group(2)) - 1, Integer.parseInt(frame.group(3)) - 1)
            .orElseThrow();
    return map.resolve(place.source()) + ":" + (place.line() + 1);
  }

  private static String fetch(URI uri) throws IOException {
    try (InputStream in = uri.toURL().openConnection(java.net.Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void aHalfWrittenFileNeverShowsThoughItsJobHasRun() throws Exception {
    app("<link rel=stylesheet href=/a.css><script type=module src=/js/app.ts></script>");
    sources.write("a.css", "#app { z-index: 1 }");
    // So long that the test's own pauses cannot end it.
    watch(Watcher.builder().quietTime(Duration.ofSeconds(3)));
    open(server.uri().toString(), "a one 1");
    browser.evaluate(
        "window.shown = new Set(), setInterval(() => shown.add(app.textContent + getComputedStyle(app).zIndex), 1)");
    List<Job> jobs = new CopyOnWriteArrayList<>();
    site.pipeline()
        .listen(
            new Listener() {
              @Override
              public void jobFinished(Job job, Duration took) {
                jobs.add(job);
              }
            });

    sources.write("js/ui/word.ts", "export const word = 'half'");
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> jobs.toString().contains("compile module js/ui/word.ts"));
    sources.write("js/ui/word.ts", "export const word = 'half'.length");
    showsInPlace("4 one 2");
    sources.write("a.css", "#app { z-index: 5");
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> jobs.toString().contains("compile a.css"));
    sources.write("a.css", "#app { z-index: 50 }");

    browser.shows("[...shown].join()", "a one 11,4 one 21,4 one 250");
  }

  @Test
  void aBuildHasNoneOfIt() throws Exception {
    app();
    sources.replace(
        "js/ui/view.ts",
        "import.meta.hot?.accept();",
        "if (import.meta.hot) import.meta.hot.accept(() => alert('only hot'));");

    assertThat(built("js/app.js"))
        .contains(" one ")
        .doesNotContain("only hot", "accept", "dispose", "assetline");
  }

  @Test
  void aRouteOfASinglePageAppGetsTheIndexPage() throws Exception {
    app();
    watch();

    open(server.uri() + "orders/7", "a one 1");
    assertThat(browser.evaluate("fetch('/orders/7').then((reply) => reply.status)"))
        .isEqualTo("404");
    browser.open(server.uri() + "orders/7.pdf").shows("document.title", "Not found");
  }
}

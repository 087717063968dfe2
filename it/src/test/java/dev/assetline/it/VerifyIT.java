package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.verify.Verdict;
import dev.assetline.web.internal.verify.Verification;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What a browser finds wrong with a site that has built green, and what it must not. */
class VerifyIT extends CompilerFixture {
  private static final String PAGE = "<!doctype html><meta charset=utf-8>";

  /** By page, with paths below the sources. */
  private Map<String, String> verify(URI application, long budget, String... paths)
      throws Exception {
    build(Goal.BUILD);
    Verification.Options options =
        new Verification.Options(application, List.of(paths), null, budget, Duration.ofSeconds(12));
    Map<String, String> found = new TreeMap<>();
    for (Verdict verdict :
        new Verification(
                builder(Goal.BUILD, output(Goal.BUILD)),
                options,
                () -> SitePipeline.withMaps(builder(Goal.BUILD, output(Goal.BUILD))))
            .run()) {
      String findings =
          verdict.findings().stream()
              .map(one -> (one.isError() ? "ERROR " : "WARNING ") + one + "\n")
              .collect(Collectors.joining());
      found.put(
          verdict.page(),
          (findings + String.join("\n", verdict.notes()))
              .replace(sources.dir + File.separator, ""));
    }
    return found;
  }

  @Test
  void eachKindOfFaultIsToldWithItsPlace() throws Exception {
    files(
        """
        --- throws.html
        PAGE<h1>Hi</h1><script type=module src=js/a.ts></script>
        --- js/a.ts
        import {address} from './parts/api';
        alert(address());
        --- js/parts/api.ts
        // Reads a variable that nothing defines.
        export const address = (): string => process.env.API_URL + location.hash;
        --- inline.html
        PAGE<h1>Hi</h1>
        <script>Promise.reject(new Error('<late> & lost'))</script>
        --- missing.html
        PAGE<h1>Hi</h1><script>new Image().src = '/img/' + 'gone.png'</script>
        --- type.html
        PAGE<h1>Hi</h1><script type=module src=data.txt></script>
        --- data.txt
        --- blocked.html
        PAGE<meta http-equiv=Content-Security-Policy content="script-src 'none'"><h1>Hi</h1><script src=js/idle.js></script><script>1</script>
        --- blank.html
        PAGE<div id=app></div><script src=js/idle.js></script>
        --- js/idle.js
        window.idle = true;
        --- hangs.html
        PAGE<h1>Hi</h1><script>for (;;);</script>
        --- heavy.html
        PAGE<img src=big.svg>
        """
            .replace("PAGE", PAGE));
    sources.write("big.svg", image(1) + " ".repeat(90_000));
    more = settings -> settings.ignore(List.of("process.env"));
    Set<ProcessHandle> before = browsers();

    Map<String, String> found = verify(null, 50_000);

    assertThat(found.get("/throws.html"))
        .contains(
            "ERROR js/parts/api.ts:2:",
            "Uncaught ReferenceError: process is not defined",
            "export const address",
            "<define>");
    assertThat(found.get("/inline.html"))
        .contains("ERROR inline.html:2:", "Uncaught Error: <late> & lost");
    assertThat(found.get("/missing.html")).startsWith("ERROR /img/gone.png is missing");
    assertThat(found.get("/type.html")).contains("comes as text/plain, which is the wrong type");
    assertThat(found.get("/blocked.html"))
        .contains(".js is blocked by the Content Security Policy", "inline script");
    assertThat(found.get("/blank.html")).startsWith("ERROR The page stays blank.");
    assertThat(found.get("/hangs.html"))
        .startsWith("ERROR The page does not come to rest within 12 s.");
    assertThat(found.get("/heavy.html")).contains("its budget is 50 kB. The largest are /big.");
    assertThat(Project.list(Path.of(output(Goal.BUILD) + "-work/screenshots"))).hasSize(7);
    await().until(() -> before.containsAll(browsers()));
  }

  @Test
  void faultsThatComeLateOrInAWorkerOrAfterAFailedCallCount() throws Exception {
    files(
        """
        --- late.html
        PAGE<p>Loading</p><script>setTimeout(() => setTimeout(() => start(), 400), 400)</script>
        --- polls.html
        PAGE<p>Loading</p><script>let n = 0; const id = setInterval(() => { if (++n > 5) { clearInterval(id); start() } }, 100)</script>
        --- fades.html
        PAGE<p id=p>Loading</p><script>p.animate({opacity: 0.5}, 700).onfinish = () => start()</script>
        --- sync.html
        PAGE<h1>Hi</h1><script>fetch('/api/user'); try { const call = new XMLHttpRequest(); call.open('GET', '/api/texts', false); call.send() } catch {} start()</script>
        --- rejects.html
        PAGE<h1>Hi</h1><script>new Worker('rejects.js')</script>
        --- rejects.js
        setTimeout(async () => { setTimeout(() => postMessage(1), 100); start() }, 400);
        --- workers.html
        PAGE<h1>Hi</h1><script>new Worker('nope.js'); new SharedWorker('shared.js'); new Worker('data.txt', {type: 'module'});
        navigator.serviceWorker.register('service.js').catch(() => {})</script>
        --- data.txt
        """
            .replace("PAGE", PAGE));

    Map<String, String> found = verify(null, 0);

    for (String page : List.of("late", "polls", "fades", "sync", "rejects")) {
      assertThat(found.get("/" + page + ".html"))
          .as(page)
          .containsPattern("ERROR .*ReferenceError: start is not defined")
          .doesNotContain("Failed to fetch");
    }
    for (String script : List.of("nope.js", "shared.js", "data.txt", "service.js")) {
      assertThat(found.get("/workers.html")).contains("ERROR The worker /" + script + " does not");
    }
  }

  private static Set<ProcessHandle> browsers() {
    return ProcessHandle.current()
        .children()
        .filter(one -> one.info().commandLine().orElse("").contains("assetline-browser"))
        .collect(Collectors.toSet());
  }

  @Test
  void whatOnlyLacksItsApplicationOrAnotherHostPasses() throws Exception {
    try (Registry other = new Registry()) {
      files(
          """
          --- index.html
          PAGE<div id=app></div><script type=module src=/js/app.js></script>
          --- js/app.js
          alert('Hello');
          fetch('/api/user').then(reply => reply.json());
          new Worker(new URL('./parts/worker.js', import.meta.url));
          const late = Promise.reject(new Error('handled later')); setTimeout(() => late.catch(() => {}), 30);
          setInterval(() => fetch('/data.json'), 100);
          import('./parts/view.js');
          --- js/parts/view.js
          setTimeout(() => app.attachShadow({mode: 'open'}).append(location.pathname), 700);
          --- js/parts/worker.js
          postMessage(1);
          --- data.json
          {}
          --- waits.html
          PAGE<div id=app></div><script type=module>app.append(await (await fetch('/api/me')).text())</script>
          --- cdn.html
          PAGE<h1>Hi</h1><script src=OTHERjquery.js></script><script>$('h1')</script><img src=/avatars/7>
          --- sync.html
          PAGE<h1>Hi</h1><script>const call = new XMLHttpRequest(); call.open('GET', '/api/texts', false); call.send(); JSON.parse(call.responseText)</script>
          --- tires.html
          PAGE<h1>Hi</h1><script>fetch('/api/me', {signal: AbortSignal.timeout(50)}); setTimeout(() => location = 'form.html', 300)</script>
          --- form.html
          PAGE<form><input name=children></form><script>function getComputedStyle() {}</script>
          --- leaves.html
          PAGE<script>location = 'OTHERlogin'</script>
          --- parts/row.html
          <img src="{{ photo }}">
          """
              .replace("PAGE", PAGE)
              .replace("OTHER", other.url()));

      Map<String, String> found = verify(null, 0, "/", "/orders/1");

      assertThat(found)
          .containsKeys("/", "/orders/1", "/waits.html")
          .doesNotContainKey("/parts/row.html");
      assertThat(found.values()).noneMatch(text -> text.contains("ERROR"));
      assertThat(found.get("/")).isEqualTo("No application is there for its call of /api/user");
      assertThat(found.get("/cdn.html"))
          .contains("WARNING cdn.html:1:", "jquery.js is not loaded here");
      assertThat(other.requests).isEmpty();
    }
  }

  @Test
  void aSiteForAnotherHostIsCheckedFromItsFiles() throws Exception {
    more = settings -> settings.publicPath("https://cdn.example.test/site/");
    sources
        .write(
            "index.html",
            PAGE
                + "<div id=app></div><script type=module src=https://cdn.example.test/site/app.js></script>")
        .write("app.js", "app.append('Hi'); export {};");
    assertThat(verify(null, 0)).containsEntry("/site/", "");
  }

  @Test
  void anApplicationIsAskedForWhatItsTemplatesAndScriptsNeed() throws Exception {
    more =
        settings ->
            settings
                .gzip(true)
                .templates(
                    List.of(
                        new SiteSettings.Templates(
                            dir.resolve("templates"), any -> true, dir.resolve("classes"), null)));
    files(
        """
        --- index.html
        PAGE<h1>Hi</h1><script type=module src=js/app.js></script>
        --- js/app.js
        onclick = () => import('./parts/later.js');
        --- js/parts/later.js
        alert(1);
        --- ../templates/admin.html
                <script type=module th:src="@{/js/app.js}"></script>
        <link rel=stylesheet th:href="@{/admin.css}" href="/prototype.css"><a th:href="@{/export.pdf}">
        """
            .replace("PAGE", PAGE));
    Project output = new Project(output(Goal.BUILD));
    try (StaticServer app =
        new StaticServer(
            path ->
                path.contains("chunks/later")
                    ? null
                    : output.read(path.replaceFirst("^shop/$", "index.html").replace("shop/", "")),
            "no-store")) {
      Map<String, String> found = verify(URI.create(app.url() + "shop"), 0, "index.html");

      assertThat(found).containsEntry("/shop/index.html", "");
      assertThat(found.get("lazy chunks and the files of templates"))
          .contains(
              "admin.html:2:",
              "/shop/admin.css is missing",
              "ERROR /shop/chunks/later.",
              "may be cached for good",
              "went out uncompressed")
          .doesNotContain("export.pdf is", "prototype.css is");
    }
  }
}

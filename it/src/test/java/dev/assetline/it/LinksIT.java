package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.asset.Asset;
import dev.assetline.web.internal.links.Integrity;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A link leads somewhere, whether the build sees it or not. */
class LinksIT extends BrowserFixture {
  @Test
  void linksThatNoBuildCanSeeAreFoundUnderThePlainName() throws Exception {
    sources
        .write("img/a.svg", image(1))
        .write("img/c.svg", image(3))
        .write("css/app.css", "h1 { z-index: 4 }")
        .write(
            "sw.js",
            "oninstall = (e) => e.waitUntil(caches.open('a').then((c) => c.addAll(['/css/app.css'])))")
        .write(
            "vendor/w/w.js",
            "document.write('<link rel=stylesheet href=' + document.currentScript.src.replace(/[^/]*$/, 'skin.css') + '>')")
        .write("vendor/w/skin.css", "h1 { order: 5 }")
        .write(
            "vendor/editor/editor.js",
            "var home = [...document.getElementsByTagName('script')].find((s) => /editor\\.js$/.test(s.src))")
        .write("vendor/kit/kit.js", "import './base.js'")
        .write(
            "vendor/kit/base.js",
            "see('kit', [...document.scripts].some((s) => /kit(\\.min)?\\.js$/.test(s.src)))")
        .write(
            "vendor/m/main.js", "export {n} from './n.js'; export {greet} from '../../js/greet.js'")
        .write("vendor/m/n.js", "export const n = 6")
        .write("js/greet.js", "export const greet = 'hi'")
        .write("part.txt", "<img src=img/c.svg onload='see(\"fragment\", naturalWidth)'>")
        .write(
            "index.html",
            HEAD
                + """
            <script type=importmap>{"imports": {"m/": "./vendor/m/"}}</script>
            <script src=vendor/w/w.js></script><script src=vendor/editor/editor.js></script><script type=module src=vendor/kit/kit.js></script>
            <script type=application/ld+json>{"logo": "/img/c.svg"}</script>
            <h1 data-bg=img/a.svg></h1><img src=data:, onerror="this.src='img/c.svg'" onload="see('fallback', naturalWidth)">
            <script>
              show("script", "/img/a.svg");
              show("data", document.querySelector("h1").dataset.bg);
              show("json", JSON.parse(document.querySelector("[type$=json]").text).logo);
              look("skin", "h1", "order");
              see("home", !!home);
              fetch("part.txt").then((r) => r.text()).then((text) => document.body.insertAdjacentHTML("beforeend", text));
              import("m/" + "main.js".toString()).then((m) => see("prefix", [m.n, m.greet]));
              navigator.serviceWorker.register("sw.js");
              navigator.serviceWorker.ready.then(() => caches.match("/css/app.css")).then((r) => see("cached", r.status));
            </script>
            """);
    worksUnbuiltAndBuilt(
        "index.html",
        "cached=200 data=1 fallback=3 fragment=3 home=true json=3 kit=true prefix=6,hi script=1 skin=5");
  }

  private static String hash(String text) {
    return Integrity.of(Asset.of("source", text));
  }

  @Test
  void aTagsOwnHashIsComputedAgain() throws Exception {
    String script = "see( 'script', 1 ) // changed by minifying";
    String module = "export const  n = 3";
    String style = "h1 { z-index: 2 }";
    sources
        .write("a.js", script)
        .write("a.css", style)
        .write("x/y/m.js", module)
        .write(
            "index.html",
            HEAD
                + """
            <script type=importmap>{"imports": {"m": "/x/y/m.js"}, "integrity": {"/x/y/m.js": "%s"}}</script>
            <script src=a.js integrity="%s"></script><link rel=stylesheet integrity='%s' href=a.css>
            <h1></h1><script type=module>import {n} from "m"; see("module", n); look("style", "h1", "zIndex")</script>
            """
                    .formatted(hash(module), hash(script), hash(style)));
    worksUnbuiltAndBuilt("index.html", "module=3 script=1 style=2");
  }

  @Test
  void aCheckedFileBehindAnExpressionLoadsFromAnotherOrigin() throws Exception {
    sources.write("css/x.css", "h1 { z-index: 2 }");
    Project app = new Project(dir.resolve("app"));
    app.write(
        "templates/a.html",
        HEAD
            + "<link rel=stylesheet href=\"${cdn}/css/x.css\"><h1></h1><script>look('style', 'h1', 'zIndex')</script>");
    configuration =
        settings ->
            settings
                .integrity(true)
                .templates(
                    List.of(
                        new SiteSettings.Templates(
                            app.dir.resolve("templates"),
                            any -> true,
                            app.dir.resolve("classes"),
                            null)));
    build(Goal.BUILD);
    try (StaticServer cdn = serve(output(Goal.BUILD))) {
      assertThat(app.read("classes/a.html")).contains("integrity=");
      app.replace("classes/a.html", "${cdn}/", cdn.url());
      sees(app.dir.resolve("classes"), "a.html", "style=2");
    }
  }

  @Test
  void imageSetsDrawingsMixinsAndCustomPropertiesNeedNoPlainCopy() throws Exception {
    configuration = settings -> settings.plainCopies(List.of());
    sources
        .write("css/set.svg", image(1))
        .write("css/a.css", "h1 { background: image-set(\"set.svg\" 1x type(\"image/svg+xml\")) }")
        .write("css/tools/_mixins.scss", "@mixin picture($file) { background: url($file) }")
        .write(
            "css/card/_card.scss",
            "@use '../tools/mixins'; h2 { @include mixins.picture('card.svg') }")
        .write("css/card/card.svg", image(2))
        .write("css/vars/_vars.scss", ":root {\n  --pic: url(pic.svg);\n}")
        .write("css/vars/pic.svg", image(3))
        .write("css/b.scss", "@use 'card/card'; @use 'vars/vars'; h3 { background: var(--pic) }")
        .write(
            "img/outer.svg",
            "<svg xmlns='http://www.w3.org/2000/svg'><image href='in/inner.svg' onload='parent.see(\"drawing\", 4)'/></svg>")
        .write("img/in/inner.svg", image(4))
        .write(
            "index.html",
            HEAD
                + """
            <link rel=stylesheet href=css/a.css><link rel=stylesheet href=css/b.scss>
            <h1>1</h1><h2>2</h2><h3>3</h3><object data=img/outer.svg></object>
            <script>
              for (const h of document.querySelectorAll("h1,h2,h3"))
                show(h.localName, getComputedStyle(h).backgroundImage.match(/url\\("(.*?)"/)[1]);
            </script>
            """);
    works("index.html", "drawing=4 h1=1 h2=2 h3=3");
  }
}

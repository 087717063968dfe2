package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Folders;
import dev.assetline.web.internal.log.Summary;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A project's own configuration, run on V8. */
class ViteConfigIT extends CompilerFixture {
  private static final String PAGE =
      "--- index.html\n<HEAD><p class=a>x</p><script type=module src=/src/main.ts></script>\n";

  @Test
  void itsOptionsAreFollowed() throws Exception {
    files(
        """
        --- vite.config.ts
        import { defineConfig, loadEnv } from "vite";
        import vue from "@vitejs/plugin-vue";
        import devtools from "vite-plugin-vue-devtools";
        import { readFileSync } from "node:fs";
        import { fileURLToPath, URL } from "node:url";
        import { folder } from "./build/paths";
        const __dirname: string = fileURLToPath(new URL(".", import.meta.url));
        export default defineConfig(async ({ mode }) => ({
          root: "web", publicDir: "../static", envDir: __dirname, envPrefix: "APP_",
          plugins: [vue(), false, [devtools()], { name: "log", configureServer() {} }],
          resolve: { alias: [{ find: "@", replacement: folder("web/src") }, { find: /^~(.*)/, replacement: folder("common") + "/$1" }], extensions: [".mjs", ".ts"] },
          define: { VERSION: readFileSync("version.json", "utf8"), TITLE: JSON.stringify(loadEnv(mode, process.cwd(), "").NAME) },
          build: { rollupOptions: { input: ["index.html", "src/extra/admin.ts"] } },
          css: {
            modules: { localsConvention: "camelCaseOnly", generateScopedName: "app-[local]" },
            preprocessorOptions: { scss: { additionalData: `// all get it\\n@use "${folder("web/src/sizes")}" as *;`, loadPaths: ["web/src/more"] }, less: { modifyVars: { n: 5 } } },
          },
        }));
        --- build/paths.ts
        import path from "path";
        export const folder = (name: string) => path.resolve(__dirname, "..", name);
        --- version.json
        "1.2"
        --- .env
        NAME=shop
        APP_KEY=k
        VITE_OTHER=no
        --- static/logo.svg
        <svg xmlns='http://www.w3.org/2000/svg' width='7' height='1'/>
        --- common/shared.js
        export default "shared"
        --- common/secret.txt
        --- web/index.html
        <HEAD><p class=a>x</p><script type=module src=/src/main.ts></script>
        --- web/src/main.ts
        import which from "@/which"; import shared from "~shared"; import classes from "./b.module.css"; import "./a.scss"; import "./c.less";
        see("all", [which, shared, VERSION, TITLE, import.meta.env.APP_KEY, import.meta.env.VITE_OTHER, JSON.stringify(classes)]);
        show("logo", "/logo.svg"); look("order", "p", "order"); look("top", "p", "top"); look("z", "p", "zIndex");
        --- web/src/which.mjs
        export default "mjs"
        --- web/src/which.ts
        export default "ts"
        --- web/src/extra/admin.ts
        export const admin = 1
        --- web/src/unused.ts
        import "./nowhere"
        --- web/src/_sizes.scss
        $order: 3;
        --- web/src/more/_found.scss
        .a { top: 4px }
        --- web/src/a.scss
        @use "found"; .a { order: $order }
        --- web/src/c.less
        @n: 1; .a { z-index: @n }
        --- web/src/b.module.css
        .big-one { top: 0 }
        """);
    works("", "all=mjs,shared,1.2,shop,k,,{\"bigOne\":\"app-big-one\"} logo=7 order=3 top=4px z=5");
    assertThat(Project.list(output(Goal.BUILD)))
        .contains("src/extra/admin.js")
        .noneMatch(path -> path.contains("secret"));
  }

  @Test
  void whatNothingUsesIsLeftOutOfLazyModulesAndOfComponents() throws Exception {
    files(
        PAGE
            + """
            --- vite.config.js
            export default {}
            --- src/main.ts
            import { createApp } from "vue"; import { Used } from "./parts"; import source from "./Plain.vue?url";
            createApp(Used).mount("p"); look("order", "b", "order");
            import("./lazy").then(async ({ count, missing }) => {
              count();
              see("lazy", [(await import("./lazy")).counted, missing]);
              (await import("./other")).go();
            });
            fetch(source).then((answer) => answer.text()).then((text) => see("url", text.includes("plain</template>")));
            --- src/lazy.ts
            export let counted = 0; export const count = () => counted++, second = () => "for another", dead = () => "unused export";
            --- src/other.ts
            export const go = () => import("./lazy").then((lazy) => see("shared", lazy.counted + lazy.second()));
            --- src/parts.ts
            export { default as Used } from "./Used.vue"; export { default as Unused } from "./Unused.vue";
            --- src/Used.vue
            <script setup>
            import Unused from "./Unused.vue";
            function idle() { return Unused }
            function text() { return "x" }
            </script>
            <template><b>{{ text() }}</b></template><style scoped>b { order: 2 }</style>
            --- src/Unused.vue
            <template><i>unused markup</i></template><style scoped>.unused-rule { top: 0 }</style><style>.global { top: 0 }</style>
            --- src/Plain.vue
            <template>plain</template>
            """);
    works("", "lazy=1, order=2 shared=1for another url=true");
    Project site = new Project(output(Goal.BUILD));
    assertThat(Project.list(site.dir).stream().map(site::read).collect(Collectors.joining()))
        .contains(".global")
        .doesNotContain("unused export", "unused markup", "unused-rule");
  }

  @Test
  void whatDiffersFromVitesOwnBuildIsSaid() throws Exception {
    more = settings -> settings.ignore(List.of("build"));
    files(
        """
        --- vite.config.js
        export default { build: { manifest: true, rollupOptions: { output: { entryFileNames: "[name].js", manualChunks() {} } } } }
        --- postcss.config.js
        export default { plugins: [] }
        --- index.html
        <link rel=icon href=/favicon.ico><script type=module src=/src/main.js></script><script type=module src=/src/b.js></script>
        --- favicon.ico
        icon
        --- src/main.js
        import "./a.css?theme=dark"; import("./lazy.js"); new Worker(new URL("./worker.js", import.meta.url));
        --- src/a.css
        p { top: 0 }
        --- src/b.js
        alert(1)
        --- src/lazy.js
        import "./lazy.css"; alert(2)
        --- src/lazy.css
        @import "./part.css";
        --- src/part.css
        p { left: 0 }
        --- src/worker.js
        postMessage(1)
        --- src/old.js
        alert(3)
        --- sw.js
        skipWaiting()
        """);
    assertThat(warnings())
        .contains(
            "src/main.js:1:1: PostCSS plugins see only a stylesheet's path, and not theme=dark");
    // This second build has only saved results.
    assertThat(Summary.remarks(build(Goal.BUILD).results()))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("The pages' module scripts keep their tags"),
            line -> assertThat(line).startsWith("Not followed: manualChunks, entryFileNames. "));
    assertThat(Project.list(output(Goal.BUILD)))
        .contains("favicon.ico")
        .doesNotContain("src/old.js", "sw.js");
    assertThat(new Project(output(Goal.BUILD)).read("index.html"))
        .containsPattern("/favicon\\.\\w{10}\\.ico");

    sources.write("vite.config.js", "export default {}");
    sources.replace(
        "index.html",
        "type=module src=/src/b.js",
        "src=/src/b.js></script><script src=/src/old.js");
    assertThat(Summary.remarks(build(Goal.BUILD).results())).isEmpty();
  }

  @Test
  void aWorkerFromAnotherOriginIsAnError() throws Exception {
    files(
        PAGE
            + "--- src/main.ts\nimport W from './w?worker&inline'; new W()\n--- src/w.ts\npostMessage(1)\n");
    assertThat(warnings()).isEmpty();
    more = settings -> settings.publicPath("https://cdn.example/");
    assertThat(errors()).contains("src/main.ts:1: Browsers start no worker");
  }

  @Test
  void smallFilesAreInlinedUpToTheLimit() throws Exception {
    files(
        PAGE
            + """
            --- vite.config.js
            export default { build: { assetsInlineLimit: 200 } }
            --- src/main.ts
            import small from "./small.svg"; import large from "./large.svg"; import file from "./small.svg?no-inline";
            import "./a.css";
            show("small", small); show("large", large); show("file", file);
            see("kinds", [small, large, file].map((url) => url.startsWith("data:")));
            --- src/a.css
            a { background: url(small.svg); mask: url(small.svg#part) }
            """);
    sources.write("src/small.svg", image(3)).write("src/large.svg", image(4) + " ".repeat(200));
    build(Goal.BUILD);
    sees(output(Goal.BUILD), "index.html", "file=3 kinds=true,false,false large=4 small=3");
    assertThat(built("src/main.css"))
        .containsPattern("url\\(data:image/svg.*small\\.\\w+\\.svg#part");
  }

  @Test
  void picturesInPagesAndScriptsWithoutImportsAreInlinedToo() throws Exception {
    files(
        """
        --- index.html
        <HEAD><img src="src/small.svg"><img src="src/small.svg#part"><script type=module src=src/main.js></script>
        --- vite.config.js
        export default {}
        --- src/main.js
        import alone from "./x/alone.js?url"; import user from "./x/user.js?url"; import worker from "./x/alone.js?worker&url";
        import tagged from "./small.svg?no-inline&v=2";
        const inlined = (url) => url.startsWith("data:");
        see("scripts", [alone, user, worker].map(inlined));
        see("pictures", [...document.images].map((image) => inlined(image.src)));
        see("tagged", tagged.endsWith(".svg?v=2"));
        import(/* @vite-ignore */ alone).then((module) => see("word", module.word));
        --- src/x/alone.js
        export const word = "é"
        --- src/x/user.js
        export * from "./alone.js"
        """);
    sources.write("src/small.svg", image(3));
    build(Goal.BUILD);
    sees(
        output(Goal.BUILD),
        "index.html",
        "pictures=true,false scripts=true,false,false tagged=true word=é");
  }

  @Test
  void aComputedUrlNeedsNoPlainCopy() throws Exception {
    more = settings -> settings.plainCopies(List.of("none"));
    files(
        PAGE
            + """
            --- vite.config.js
            export default { resolve: { alias: { "@": "/src" } } }
            --- src/main.ts
            for (const name of ["small", "large"]) {
              show(name, new URL(`./flags/${name}.svg?v=1`, import.meta.url));
              show(name + "ByAlias", new URL(`@/flags/${name + ".svg"}`, import.meta.url,));
            }
            see("other", new URL(`./flags/${"no" + "ne"}.svg`, import.meta.url).pathname);
            """);
    sources
        .write("src/flags/small.svg", image(3))
        .write("src/flags/large.svg", image(4) + " ".repeat(5000));
    works("", "large=4 largeByAlias=4 other=/src/flags/none.svg small=3 smallByAlias=3");
  }

  @Test
  void stylesAreBuiltAsViteBuildsThem() throws Exception {
    files(
        """
        --- index.html
        <HEAD><style>@import url(./src/theme.scss);</style><link rel=stylesheet href=src/theme.css><p>x</p>
        <script type=module src=src/main.js></script><script vite-ignore nomodule src=elsewhere.js></script>
        --- vite.config.js
        export default { build: { cssTarget: "chrome61", copyPublicDir: false } }
        --- public/robots.txt
        --- src/theme.scss
        p { order: 1 + 1 }
        --- src/theme.css
        p { top: 3px }
        --- src/main.js
        import { used } from "./parts/index.js"; import "./parts/bare.module.css";
        document.querySelector("p").className = used();
        for (const name of ["order", "top", "left", "right"]) look(name, "p", name);
        --- src/parts/index.js
        export * from "./used.js"; export * from "./unused.js";
        --- src/parts/used.js
        import names from "./used.module.css"; export const used = () => names.a;
        --- src/parts/unused.js
        import names from "./unused.module.css"; export const unused = () => names.a;
        --- src/parts/used.module.css
        .a { left: 4px; color: #ff000080 }
        --- src/parts/unused.module.css
        .a { color: plum }
        --- src/parts/bare.module.css
        p { right: 5px }
        """);
    works("", "left=4px order=2 right=5px top=3px");
    assertThat(built("src/main.css")).contains("rgba(").doesNotContain("plum");
    assertThat(Project.list(output(Goal.BUILD)))
        .noneMatch(path -> path.matches(".*(unused|robots).*"));
  }

  @Test
  void ownPluginsAddOptionsAndAPageMayLeaveOutAnExtension() throws Exception {
    files(
        """
        --- vite.config.js
        const setting = (name, value, more) => ({ name, config: () => ({ define: { WORD: value } }), ...more });
        export default {
          plugins: [setting("late", "'late'", { enforce: "post" }), setting("usual", "'usual'"), setting("never", "'no'", { enforce: "post", apply: () => false }),
            { name: "failing", config() { throw new Error("no"); } }],
        };
        --- index.html
        <HEAD><script type=module src=src/main></script>
        --- src/main.ts
        see("word", WORD);
        """);
    assertThat(refusal()).containsOnlyOnce("The plugin ").contains("failing does not run here");
    more = settings -> settings.ignore(List.of("failing"));
    build(Goal.BUILD);
    sees(output(Goal.BUILD), "index.html", "word=late");
  }

  @Test
  void aProjectOfCreateReactAppWorksOnceItsPageIsMovedUp() throws Exception {
    sources
        .write("package.json", "{\"devDependencies\": {\"react-scripts\": \"5\"}}")
        .write("public/index.html", "<link rel=icon href=%PUBLIC_URL%/a.svg><body></body>")
        .write("public/a.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='7' height='1'/>")
        .write("src/index.tsx", "see('app', 'started' as string); show('logo', '/a.svg')");
    String tag = "<script type=\"module\" src=\"/src/index.tsx\"></script>";
    assertThat(refusal()).contains("package.json:1: Only react-scripts can make the page");

    sources.delete("public/index.html");
    files("--- index.html\n<HEAD><link rel=icon href=/a.svg><body>" + tag + "</body>\n");
    works("", "app=started logo=7");
  }

  @Test
  void itRunsAgainOnlyWhenWhatItHasReadChanges() throws Exception {
    files(
        PAGE
            + """
            --- src/main.ts
            alert(ALL)
            --- vite.config.js
            import more from "./more.json";
            export default { define: { ALL: JSON.stringify([more, process.env.WHO, Math.random()].join()) } };
            --- more.json
            "one"
            """);
    more = settings -> settings.cache(new SiteSettings.Cache(dir.resolve("cache"), 1 << 24));
    String first = built("src/main.js");
    variables.put("OTHER", "1");
    Folders.delete(Path.of(output(Goal.BUILD) + "-work"));
    assertThat(built("src/main.js")).isEqualTo(first).contains("one,,0.");
    variables.put("WHO", "me");
    assertThat(built("src/main.js")).contains("one,me,0.");
    sources.write("more.json", "\"two\"");
    assertThat(built("src/main.js")).contains("two,me,0.");
  }

  @Test
  void variablesAreReadAsViteReadsThem() throws Exception {
    files(
        """
        --- .env
        # a comment
        export VITE_A = plain # and another
        VITE_B="two
        lines # kept"
        HOST=h
        VITE_C=https://${HOST}/$NONE${NONE:-else}\\$
        VITE_D=file
        VITE_E=env
        VITE_F=env
        --- .env.local
        VITE_D='local'
        --- .env.staging
        VITE_E=staging
        --- index.html
        <HEAD><title>%VITE_A% %MODE% %BASE_URL% 5%2F%</title><script type=module>
        const { VITE_B, VITE_C, VITE_D, VITE_E, VITE_F, VITE_G, HOST } = import.meta.env;
        see("all", [document.title, VITE_B.replace("\\n", "+"), VITE_C, VITE_D, VITE_E, VITE_F, VITE_G, HOST].join("|"));
        </script>
        """);
    variables.put("VITE_F", "process");
    more =
        settings ->
            settings
                .config(ProjectConfig.none("staging"))
                .define("import.meta.env.VITE_G", "\"pom\"");
    variables.put("VITE_G", "process");
    works(
        "",
        "all=plain staging / 5%2F%|two+lines # kept|https://h/else$|local|staging|process|pom|");
    sources.replace("index.html", "%MODE%", "%VITE_NONE%");
    assertThat(warnings()).contains("Nothing defines %VITE_NONE%");
  }

  @Test
  void linksInVitesLayoutWorkBelowAnyPublicPathAndFromAnyRoute() throws Exception {
    files(
        """
        --- package.json
        { "devDependencies": { "vite": "8" } }
        --- index.html
        <HEAD><base href="/"><link rel=stylesheet href=src/a.css><img id=one src=/logo.svg><div id=app></div>
        <script type=module src=./src/main.js></script>
        --- public/logo.svg
        <svg xmlns='http://www.w3.org/2000/svg' width='7' height='1'/>
        --- src/a.css
        body { background: url(/logo.svg) }
        --- src/App.vue
        <template><img id=two src=/logo.svg><img id=three src=/src/own.svg></template>
        --- src/own.svg
        <svg xmlns='http://www.w3.org/2000/svg' width='8' height='1'/>
        --- src/main.js
        import { createApp } from "vue"; import App from "./App"; import copy from "../public/logo.svg";
        createApp(App).mount("#app");
        for (const id of ["one", "two", "three"]) show(id, document.getElementById(id).src);
        show("copy", copy);
        addEventListener("load", () => show("css", getComputedStyle(document.body).backgroundImage.slice(5, -2)));
        """);
    more = settings -> settings.publicPath("/shop/");
    for (Goal goal : Goal.values()) {
      assertThat(build(goal).warnings()).isEmpty();
      Path host = Files.createDirectories(dir.resolve("host-" + goal));
      Files.move(output(goal), host.resolve("shop"));
      new Project(host).write("shop/users/7.html", new Project(host).read("shop/index.html"));
      sees(host, "shop/users/7.html", "copy=7 css=7 one=7 three=8 two=7");
    }
  }

  @Test
  void postCssRunsAfterEachCompilerAndNamesWhatCannotRun() throws Exception {
    files(
        """
        --- postcss.config.cjs
        const double = { postcssPlugin: "double", Once: (root) => root.walkDecls("order", (one) => { one.value *= require("./factor.json") }) };
        module.exports = { plugins: [double] };
        --- factor.json
        2
        --- index.html
        <HEAD><link rel=stylesheet href=a.scss><link rel=stylesheet href=b.less><link rel=stylesheet href=c.css>
        <i></i><b></b><u></u><div id=app></div><script type=module src=main.js></script>
        --- a.scss
        $n: 1;
        i { order: $n }
        --- b.less
        b { order: (1 + 1) }
        --- c.css
        @layer first, second;
        @import "x/y/d.css" layer(second) screen;
        @layer first { u { order: 9 } }
        --- x/y/d.css
        u { order: 3; background: url(e.svg) }
        --- x/y/e.svg
        <svg xmlns='http://www.w3.org/2000/svg'/>
        --- App.vue
        <template><p>x</p></template><style scoped>p { order: 4 }</style>
        --- main.js
        import { createApp } from "vue"; import App from "./App.vue"; createApp(App).mount("#app");
        for (const tag of ["i", "b", "u", "p"]) look(tag, tag, "order");
        """);
    works("", "b=4 i=2 p=8 u=6");
    assertThat(origin("a.css", "order")).isEqualTo("a.scss:2");
    assertThat(origin("c.css", "order: 6")).isEqualTo("x/y/d.css:1");
    sources.write("factor.json", "3");
    works("", "b=6 i=3 p=12 u=9");

    sources.write(
        "postcss.config.cjs",
        "module.exports = { plugins: {\n 'postcss-none': {}, './native.cjs': {} } }");
    sources.write(
        "native.cjs",
        "module.exports = { postcssPlugin: 'native', Once() { process.binding('x') } }");
    assertThat(errors())
        .contains(
            "postcss.config.cjs:2: The PostCSS plugin postcss-none is not installed",
            "-Dassets.library=postcss-none",
            "./native.cjs cannot run here",
            "<ignore>postcss-none,./native.cjs</ignore>");
    more = settings -> settings.ignore(List.of("postcss-none", "./native.cjs"));
    works("", "b=2 i=1 p=4 u=3");
  }
}

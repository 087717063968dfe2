package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Without Node.js, a build gives what the project's own tool would, or one error with all causes.
 */
class OwnResultIT extends CompilerFixture {
  private static final String PAGE =
      "--- index.html\n<HEAD><p>x</p><script type=module src=/src/main.js></script>\n";

  @Test
  void oneErrorListsAllThatIsNotFollowedAndIgnoreLetsItPass() throws Exception {
    files(
        PAGE
            + """
        --- src/main.js
        see("a", 1)
        --- package.json
        {"scripts": {"prebuild": "npm ci && make-client api.yaml",
          "build": "CI=1 run-p check \\"bundle {@}\\" -- && cp -r dist ../out",
          "check": "vue-tsc -b", "bundle": "vite build --ssr"}}
        --- vite.config.js
        import { VitePWA } from "vite-plugin-pwa";
        import odd from "odd-thing"; import linter from "vite-plugin-linter-of-mine";
        import vue from "@vitejs/plugin-vue"; import checker from "vite-plugin-checker";
        import { version } from "vite-plugin-version"; import { writeFileSync } from "node:fs";
        try { writeFileSync("a", "b") } catch {}
        export default {
          plugins: [...VitePWA({}), odd(), checker(), { name: "mine", transform() {} },
            vue({ template: { transformAssetUrls: { "my-img": ["src"] } } })],
          define: { NOW: "Date.now()", VERSION: JSON.stringify(version()) },
          experimental: { renderBuiltUrl: () => "" },
          build: { manifest: false, sourcemap: true, rollupOptions: { plugins: [linter()] } },
          server: { anything: 1 }, test: { globals: true },
        };
        """);
    String refusal = refusal();
    assertThat(refusal.lines().filter(line -> line.startsWith("    ")).map(String::strip))
        .containsExactlyInAnyOrder(
            "package.json:1: The command make-client of the script prebuild does not run here.",
            "package.json:2: The command cp of the script build does not run here.",
            "package.json:3: Vite's argument --ssr is not followed.",
            "vite.config.js:1: The plugin vite-plugin-pwa does not run here.",
            "vite.config.js:2: The plugin odd-thing does not run here.",
            "vite.config.js:2: The plugin vite-plugin-linter-of-mine does not run here.",
            "vite.config.js:4: The package vite-plugin-version does not run here.",
            "vite.config.js:5: fs.writeFileSync needs Node.js.",
            "vite.config.js:7: The plugin mine does not run here, and has work in transform.",
            "vite.config.js:8: The option template.transformAssetUrls.my-img of @vitejs/plugin-vue is not followed.",
            "vite.config.js:9: The value of NOW is neither JSON nor a name.",
            "vite.config.js:10: The option experimental is not followed.");
    assertThat(refusal).contains("<script>build</script>");
    String names = refusal.replaceAll("(?s).*<ignore>|</ignore>.*", "");
    more = settings -> settings.ignore(List.of(names.split(",", -1)));
    works("", "a=1");
  }

  @Test
  void aRequireOfAPartOfNodeGivesAnEmptyObjectUnlessAPackageHasItsName() throws Exception {
    files(
        PAGE
            + """
        --- vite.config.js
        export default {};
        --- node_modules/docs/package.json
        {}
        --- node_modules/docs/index.js
        exports.found = [require("path").resolve, require("node:fs").read, require("events").own] + "";
        --- node_modules/events/package.json
        {}
        --- node_modules/events/index.js
        exports.own = "events";
        --- src/main.js
        import { found } from "docs";
        see("found", found + typeof require("crypto").randomBytes);
        """);
    sources.write("index.html", sources.read("index.html") + "<!-- %PUBLIC_URL% -->");
    more = settings -> settings.nodeModules(sources.dir.resolve("node_modules"));
    works("index.html", "found=,,eventsundefined");
  }

  @ParameterizedTest
  @ValueSource(strings = {"es2015", "chrome61"})
  void modulesFindTheirFilesWithAnOldTarget(String target) throws Exception {
    files(
        PAGE
            + """
        --- vite.config.js
        export default { base: "", build: { target: "%s", assetsInlineLimit: 0 } };
        --- src/note.txt
        text
        --- src/later.js
        import note from "./note.txt"; export default () => note.endsWith(".txt") + typeof import.meta.url;
        --- src/main.js
        import("./later.js").then(later => see("found", later.default()));
        """
                .formatted(target));
    works("index.html", "found=truestring");
  }

  @Test
  void aConfigurationThatFailsAndThatOfAnotherToolAreErrors() {
    files(
        PAGE
            + "--- src/main.js\n--- vite.config.js\nimport fs from 'fs';\n\n\nexport default { a: fs.readFileSync('none') };");
    assertThat(refusal()).contains("vite.config.js:4: The configuration fails: ENOENT");
    sources.write("vite.config.js", "\nexport default {");
    assertThat(refusal()).contains("vite.config.js:2: The configuration fails");
    sources
        .delete("vite.config.js")
        .delete("index.html")
        .write("rsbuild.config.ts", "")
        .write("public/index.html", "");
    assertThat(refusal()).contains("rsbuild.config.ts:1: This configuration is not followed");
    sources
        .delete("rsbuild.config.ts")
        .write("package.json", "{\"scripts\": {\"build\": \"tsc --build\"}}");
    assertThat(refusal()).contains("The command tsc of the script build");
  }

  @Test
  void theScriptsModeAndVariablesCountAndTheConfigurationSeesWhatNodeWould() throws Exception {
    files(
        PAGE
            + """
        --- package.json
        {"version": "1.2.3", "scripts": {"build": "tsc -b && VITE_FLAG='on it' npm run site -- --mode customer", "site": "vite build"}}
        --- .env
        VITE_WHO=all
        VITE_VERSION=v$npm_package_version
        --- .env.customer
        VITE_WHO=customer
        --- postcss.config.cjs
        module.exports = { plugins: [{ postcssPlugin: "brand", Once: (root) => root.walkDecls((one) => { one.value = process.env.ORDER }) }] };
        --- vite.config.js
        import { execSync } from "node:child_process";
        const { ORDER, npm_package_version } = { ...process.env };
        export default { define: {
          ALL: JSON.stringify([npm_package_version, ORDER, execSync("git log -1 --format=%s").toString().trim(), new Date().getUTCFullYear()]),
          "process.env": process.env } };
        --- src/a.css
        p { order: 0 }
        --- src/main.js
        import "./a.css"; const { env } = { env: import.meta.env };
        see("all", [ALL, env.VITE_FLAG, env.VITE_WHO, env.VITE_VERSION, process.env.ORDER, process.env.NONE]); look("order", "p", "order");
        """);
    variables.putAll(Map.of("PATH", System.getenv("PATH"), "PASSWORD", "hunter2"));
    git("init", "-q");
    for (int round = 1; round < 3; round++) {
      Instant now = Instant.parse("203" + round + "-01-02T00:00:00Z");
      more = settings -> settings.environment(new Environment(Map.of(), now, dir));
      variables.put("ORDER", "" + round);
      git(
          "-c",
          "user.name=a",
          "-c",
          "user.email=a@b",
          "commit",
          "-q",
          "--allow-empty",
          "-m",
          "commit" + round);
      assertThat(built("src/main.js")).doesNotContain("hunter2");
      sees(
          output(Goal.BUILD),
          "index.html",
          "all=1.2.3,#,commit#,203#,on it,customer,v1.2.3,#, order=#".replace("#", "" + round));
    }
  }

  private void git(String... words) throws Exception {
    List<String> command = new ArrayList<>(List.of("git"));
    Collections.addAll(command, words);
    assertThat(new ProcessBuilder(command).directory(sources.dir.toFile()).start().waitFor())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"./, shop/", "'', shop/", "/ui, ui/"})
  void theBaseIsFollowed(String base, String served) throws Exception {
    files(
        """
        --- index.html
        <HEAD><img src=/logo.svg><script type=module src="/src/main.js"></script>
        --- src/a.css
        body { background: url(/logo.svg) }
        --- src/main.js
        import big from "./big.svg"; import "./a.css";
        show("big", big); show("logo", document.images[0].src); see("base", import.meta.env.BASE_URL);
        addEventListener("load", () => show("css", getComputedStyle(document.body).backgroundImage.slice(5, -2)));
        """);
    sources
        .write("vite.config.js", "export default { base: '" + base + "' }")
        .write("src/big.svg", image(3) + " ".repeat(5000))
        .write("public/logo.svg", image(7));
    assertThat(warnings()).isEmpty();
    Path host = Files.createDirectories(dir.resolve("host"));
    Files.move(output(Goal.BUILD), host.resolve(served));
    sees(
        host,
        served + "index.html",
        "base=" + (base.isEmpty() ? "./" : base) + " big=3 css=7 logo=7");
  }

  @Test
  void optionsForScriptsPagesAndLibrariesAreFollowed() throws Exception {
    files(
        """
        --- vite.config.js
        import path from "node:path";
        export default {
          esbuild: { drop: ["console"], keepNames: true }, html: { cspNonce: "N0NCE" },
          resolve: { dedupe: ["one"], alias: { "#imports": path.resolve("src/own.js"), api: path.resolve("../target/generated-sources/api") } },
          css: { preprocessorOptions: { scss: { loadPaths: ["../shared"] } } },
          build: { rollupOptions: { external: ["settings.js"] } },
        };
        --- index.html
        <HEAD><p>x</p><template><script src="settings.js"></script></template><script type=module src=/src/main.js></script>
        --- settings.js
        window.settings = [[${settings}]];
        --- ../target/generated-sources/api/index.ts
        export const api = "generated"
        --- ../shared/_sizes.scss
        $order: 3;
        --- src/a.scss
        @use "sizes"; p { order: sizes.$order }
        --- src/own.js
        export const own = "own"
        --- node_modules/one/package.json
        {"main": "umd.js", "jsnext:main": "index.js"}
        --- node_modules/one/index.js
        export default "top"
        --- node_modules/user/package.json
        {}
        --- node_modules/user/index.js
        export { default as inner } from "one"; export { own } from "#imports";
        --- node_modules/user/node_modules/one/package.json
        {}
        --- node_modules/user/node_modules/one/index.js
        export default "nested"
        --- src/main.js
        import { inner, own } from "user"; import { api } from "api"; import "./a.scss";
        function longName() {} console.log("dropped");
        see("all", [inner, own, api, longName.name]); look("order", "p", "order");
        """);
    more = settings -> settings.nodeModules(sources.dir.resolve("node_modules"));
    works("", "all=top,own,generated,longName order=3");
    assertThat(built("src/main.js")).doesNotContain("dropped");
    assertThat(built("index.html"))
        .contains("src=\"settings.js\"", "<meta property=\"csp-nonce\" nonce=\"N0NCE\">")
        .containsPattern("<script nonce=\"N0NCE\" type=module")
        .containsPattern("<link rel=\"stylesheet\"[^>]* nonce=\"N0NCE\"");
    assertThat(Project.list(output(Goal.BUILD))).noneMatch(path -> path.contains("settings"));
  }

  @Test
  void besideThePomOnlyJavasFoldersAreLeftOutAndExcludesCountBelowARoot() throws Exception {
    sources = new Project(dir);
    files(
        PAGE
            + """
        --- src/main.js
        import "./main/page.js"; import "../style.css"; see("files", Object.keys(import.meta.glob("./*/*.js")));
        --- src/main/page.js
        see("page", 1)
        --- src/old/gone.js
        --- style.css
        p { top: 0 }
        """);
    Path site = dir.resolve("target/site");
    more =
        settings ->
            settings.sources(
                List.of(new SiteSettings.Source(dir, "", List.of(), List.of("**/old/**"))));
    try (SitePipeline built = site(Goal.BUILD, site)) {
      built.pipeline().run().orThrow();
    }
    sees(site, "index.html", "files=./main/page.js page=1");
    sources
        .write("vite.config.js", "export default { root: 'src' }")
        .write("src/index.html", HEAD + "<script type=module src=/main.js></script>")
        .replace("src/main.js", "import \"../style.css\";", "");
    try (SitePipeline built = site(Goal.BUILD, site)) {
      built.pipeline().run().orThrow();
    }
    sees(site, "index.html", "files=./main/page.js page=1");
  }

  @Test
  void withItsOutputInTargetAndARootBelowSrcNothingRunsTwice() throws Exception {
    sources = new Project(dir);
    files(
        """
        --- vite.config.js
        export default { root: "src/main/frontend", build: { outDir: "../../../target/dist" } }
        --- package.json
        {"type": "module"}
        --- node_modules/kit/package.json
        {"type": "module", "browser": {"fs": false}}
        --- node_modules/kit/index.js
        import fs from "fs"; import "./a.css"; export default () => import("./lazy.js") || fs;
        --- node_modules/kit/lazy.js
        alert(import.meta.env.MODE)
        --- node_modules/kit/a.css
        --- src/main/frontend/index.html
        <script type=module src=/main.js></script>
        --- src/main/frontend/main.js
        import kit from "kit"; kit(LIST)
        """);
    more =
        settings ->
            settings
                .libraries(List.of())
                .nodeModules(dir.resolve("node_modules"))
                .define("LIST", "[1]");
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInSameThread()
        .untilAsserted(
            () -> {
              // A build that reads a file just written cannot vouch for it, so the first may not
              // count.
              Files.createTempFile(
                  Files.createDirectories(dir.resolve("target/site-work")), "other", "");
              try (SitePipeline site = site(Goal.BUILD, dir.resolve("target/site"))) {
                assertThat(site.build().orThrow().jobs()).isEmpty();
              }
            });
  }

  @Test
  void whatOnlyAnotherCompilerGetsRightIsRefused() throws Exception {
    files(
        PAGE
            + """
        --- vite.config.js
        import jsx from "@vitejs/plugin-vue-jsx"; export default { plugins: [jsx()] }
        --- src/main.js
        import "./Form.tsx"; import(`lit/directives/${name}.js`);
        --- src/Form.tsx
        export default () => <input
        \tv-model={name} />;
        """);
    assertThat(errors()).contains("cannot import from the library lit by a computed name");
    sources.write("src/main.js", "import './Form.tsx'");
    assertThat(errors()).contains("Form.tsx:2: A directive in JSX");
  }

  @Test
  void whatVite8CompilesInAnotherWayIsRefused() throws Exception {
    files(
        PAGE
            + """
        --- package.json
        {"type": "module", "devDependencies": {"vite": "^8.1.0"}}
        --- tsconfig.json
        {"compilerOptions": {"experimentalDecorators": true, "emitDecoratorMetadata": true}}
        --- node_modules/old/package.json
        {}
        --- node_modules/old/index.js
        exports.__esModule = true; exports.default = () => {};
        --- src/main.js
        import "./a.ts"; import Both from "old"; alert(Both.default ?? Both);
        --- src/a.ts
        import Old from "old"; alert(Old.default);
        @Old class Shop {}
        """);
    more = settings -> settings.nodeModules(sources.dir.resolve("node_modules"));
    assertThat(errors())
        .contains("a.ts:1: The default import of old", "a.ts:2: Decorators get no metadata")
        .doesNotContain("main.js");
    sources.replace("package.json", "^8", "^7");
    assertThat(warnings()).isEmpty();
  }

  @Test
  void codeThatReadsNamesOrModulesWorksMinified() throws Exception {
    files(
        """
        --- index.html
        <HEAD><div id=app></div><script src=js/old.js></script><script src=js/app.js></script>
        --- js/old.js
        var angular = { module: () => ({ controller: (name, code) => see("names", /\\((.*?)\\)/.exec(code)[1]) }) };
        angular.module("shop").controller("Cart", function ($scope) { $scope.items = 1 });
        --- js/app.js
        import { createApp, defineAsyncComponent } from "vue";
        createApp(defineAsyncComponent(() => import("./parts/lazy.js"))).mount("#app");
        --- js/parts/lazy.js
        export default { render: () => "x", mounted: () => see("lazy", 1) }
        """);
    works("", "lazy=1 names=$scope");
  }
}

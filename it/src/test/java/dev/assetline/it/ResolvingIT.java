package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every kind of import finds its file by the same rules. */
class ResolvingIT extends CompilerFixture {
  private static final String PAGE =
      "--- index.html\n<HEAD><p class=a>x</p><script type=module src=main.js></script>\n";

  @BeforeEach
  void useInstalledPackages() {
    more = settings -> settings.nodeModules(sources.dir.resolve("node_modules"));
  }

  @Test
  void anAliasCountsInEveryKindOfImport() throws Exception {
    files(
        PAGE
            + """
            --- jsconfig.json
            { "compilerOptions": { "paths": { "@/*": ["./x/y/*"] } } }
            --- package.json
            { "imports": { "#own/*": { "node": "./none/*", "default": "./x/y/*" } } }
            --- main.js
            import "./x/a.scss"; import "./x/b.less"; import "./x/c.css"; import own from "#own/i18n/de.js";
            const language = "de";
            import(`@/i18n/${language}.js`).then((module) => see("lazy", module.default + own));
            see("glob", Object.keys(import.meta.glob("@/i18n/*.js")));
            show("url", new URL("@/dot.svg", import.meta.url)); show("computed", new URL(`@/${"do" + "t"}.svg`, import.meta.url));
            for (const name of ["order", "top", "left", "right"]) look(name, "p", name);
            addEventListener("load", () => show("css", getComputedStyle(document.body).backgroundImage.slice(5, -2)));
            --- x/y/i18n/de.js
            export default "ja"
            --- x/y/dot.svg
            <svg xmlns='http://www.w3.org/2000/svg' width='3' height='1'/>
            --- x/a.scss
            @use "@/sizes"; p { order: sizes.$n }
            --- x/y/_sizes.scss
            $n: 1;
            --- x/b.less
            @import "@/_top";
            --- x/y/_top.less
            p { top: 2px }
            --- x/c.css
            @import "@/left.css"; @import "@/right.css"; body { background: url(@/dot.svg) }
            --- x/y/left.css
            p { left: 3px }
            --- x/y/right.css
            @reference "@/theme.css"; p { @apply right-wide }
            --- x/y/theme.css
            @import "tailwindcss"; @theme { --spacing-wide: 4px }
            """);
    works(
        "",
        "computed=3 css=3 glob=/x/y/i18n/de.js lazy=jaja left=3px order=1 right=4px top=2px url=3");
  }

  @Test
  void librariesAreResolvedAsInVite() throws Exception {
    files(
        PAGE
            + """
            --- tsconfig.json
            { "compilerOptions": { "paths": { "heavy": ["./node_modules/light/compat/"] } } }
            --- main.js
            import user from "user"; import mode from "modes"; import { named } from "both"; import deep from "modes/deep/file"; import off from "off";
            import Start from "kit/w?worker"; import url from "kit?url";
            see("all", [user, mode == (import.meta.env.DEV ? "dev" : "prod"), named, deep, off]);
            new Start().onmessage = ({ data }) => see("worker", data);
            for (const [name, link] of [["url", url], ["new", new URL("kit/built/w.js", import.meta.url)]]) fetch(link).then((answer) => see(name, answer.ok));
            import("common").then(({ sum }) => see("sum", sum(1, 2)));
            --- node_modules/heavy/package.json
            {}
            --- node_modules/heavy/index.js
            export default "heavy"
            --- node_modules/light/package.json
            { "exports": { "./compat": "./compat/c.js", "./compat/": "./compat/c.js" } }
            --- node_modules/light/compat/c.js
            export default "light"
            --- node_modules/user/package.json
            {}
            --- node_modules/user/index.js
            import which from "heavy"; export default which + (global === window)
            --- node_modules/modes/package.json
            { "exports": { ".": { "production": "./p.js", "development": "./d.js", "default": "./none.js" }, "./deep/*": "./in/*" } }
            --- node_modules/modes/p.js
            export default "prod"
            --- node_modules/modes/d.js
            export default "dev"
            --- node_modules/modes/in/file.js
            export default "deep"
            --- node_modules/both/package.json
            { "type": "module", "browser": "umd.js", "module": "esm.js" }
            --- node_modules/both/umd.js
            (function (root) { root.both = {} })(window)
            --- node_modules/both/esm.js
            export const named = "named"
            --- node_modules/off/package.json
            { "browser": { "./util.inspect": false, "./util.inspect.js": false } }
            --- node_modules/off/index.js
            module.exports = typeof require("./util.inspect").custom
            --- node_modules/off/util.inspect.js
            module.exports = require("util").inspect
            --- node_modules/kit/package.json
            { "exports": { ".": "./built/main.js", "./w": "./built/w.js", "./built/*": "./built/*" } }
            --- node_modules/kit/built/main.js
            --- node_modules/kit/built/w.js
            postMessage("hello")
            --- node_modules/common/package.json
            {}
            --- node_modules/common/index.js
            exports.sum = (a, b) => a + b
            """);
    works("", "all=lighttrue,true,named,deep,undefined new=true sum=3 url=true worker=hello");
  }

  @Test
  void jsxGoesByEachFilesOwnTsconfigAndMayStandInAJsFile() throws Exception {
    files(
        PAGE
            + """
            --- tsconfig.json
            { "compilerOptions": { "jsx": "preserve" } }
            --- main.js
            import { own } from "./x/y/own"; import Logo from "./x/y/logo.svg?react"; import url, { ReactComponent } from "./x/y/logo.svg";
            import { createRoot } from "react-dom/client"; import { flushSync } from "react-dom";
            see("own", own); show("url", url);
            flushSync(() => createRoot(document.querySelector("p")).render(<><Logo width="9" />it's<ReactComponent /></>));
            see("svg", [...document.querySelectorAll("svg")].map((svg) => svg.getAttribute("width") + svg.getAttribute("stroke-width") + svg.firstChild.tagName));
            --- x/y/logo.svg
            <?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" width="3" height="1" stroke-width="2" style="fill-rule: evenodd"><linearGradient/></svg>
            --- x/y/tsconfig.json
            { "compilerOptions": { "jsx": "react", "jsxFactory": "make", "paths": { "near": ["./near.ts"] } } }
            --- x/y/near.ts
            export const make = (tag: string) => "made-" + tag
            --- x/y/own.tsx
            import { make } from "near"; export const own = <b />
            """);
    works("", "own=made-b svg=92linearGradient,32linearGradient url=3");
  }

  @Test
  void queriesAndGlobsMeanWhatTheyDoInVite() throws Exception {
    files(
        PAGE
            + """
            --- main.js
            import "./x/y/later.js"; import data from "./x/y/notes/a.md?url&inline"; import Shared from "./x/y/shared.js?sharedworker&name=x";
            import init from "./x/y/add.wasm?init"; import { add } from "./x/y/add.wasm";
            const name = "a";
            import(`./x/y/notes/${name}.md?raw`).then((note) => see("raw", note.default.trim() + data.startsWith("data:text/")));
            new Shared().port.onmessage = (message) => see("shared", message.data);
            init().then((instance) => see("wasm", instance.exports.add(1, 2) + add(3, 4)));
            import.meta.glob("./x/y/early.js", { eager: true });
            see("order", window.order);
            see("base", JSON.stringify(import.meta.glob("./[a-b].md", { base: "./x/y/notes", query: { raw: true }, import: "default", eager: true })));
            see("all", Object.keys(import.meta.glob(["./x/y/notes/*", "!**/b.*"], { query: "?raw" })));
            see("library", Object.keys(import.meta.glob("/node_modules/kit/!(index).js")));
            --- x/y/early.js
            export {}; window.order = "early"
            --- x/y/later.js
            export {}; window.order += "-later"
            --- x/y/shared.js
            onconnect = ({ ports }) => ports[0].postMessage("hi")
            --- x/y/notes/a.md
            A
            --- x/y/notes/b.md
            B
            --- x/y/notes/c.md
            --- x/y/notes/.hidden.md
            --- node_modules/kit/package.json
            {}
            --- node_modules/kit/index.js
            --- node_modules/kit/de.js
            export default 1
            """);
    // A module with one function, which adds two numbers.
    Files.write(
        sources.dir.resolve("x/y/add.wasm"),
        HexFormat.of()
            .parseHex(
                "0061736d01000000"
                    + "01070160027f7f017f"
                    + "03020100"
                    + "070701036164640000"
                    + "0a09010700200020016a0b"));
    works(
        "",
        "all=./x/y/notes/a.md,./x/y/notes/c.md base={\"./a.md\":\"A\\n\",\"./b.md\":\"B\\n\"} library=/node_modules/kit/de.js"
            + " order=early-later raw=Atrue shared=hi wasm=10");
  }

  @Test
  void aGlobOutsideTheSourcesIsNamedAndThenWorksAsAnInput() throws Exception {
    files(
        PAGE
            + """
            --- main.js
            see("outside", Object.keys(import.meta.glob("../common/*.js")));
            see("sheets", JSON.stringify(import.meta.glob("./x/y/*.css", { eager: true })));
            --- x/y/a.css
            p { order: 1 }
            """);
    Project common = new Project(dir.resolve("common")).write("a.js", "export default 1");
    assertThat(errors())
        .containsOnlyOnce("main.js: The pattern ../common/*.js leads out of the sources");

    configuration =
        configuration.andThen(
            settings ->
                settings.sources(
                    List.of(
                        new SiteSettings.Source(sources.dir, "", List.of(), List.of()),
                        new SiteSettings.Source(common.dir, "x/common", List.of(), List.of()))));
    works("", "outside=../common/a.js sheets={\"./x/y/a.css\":{}}");
  }

  @Test
  void aScriptThatIsImportedAlsoThroughALinkIsNamed() throws Exception {
    files(
        PAGE
            + """
            --- main.js
            import "./x/y/a.js"; import "./x/y/copy.js"; import.meta.glob("./x/node_modules/*.js");
            --- x/y/a.js
            export default alert(1)
            --- x/y/copy.js
            export default alert(1)
            """);
    Files.createSymbolicLink(sources.dir.resolve("x/z"), Path.of("y"));
    assertThat(errors())
        .contains("no node_modules counts among the sources")
        .doesNotContain("symbolic");

    // A mere copy that comes first must not hide the two.
    sources.write("main.js", "import './x/y/copy.js'; import './x/y/a.js'; import './x/z/a.js';");
    assertThat(errors())
        .contains("x/y/a.js: Through a symbolic link this is the same file as x/z/a.js");
  }

  @Test
  void theDependenciesOfAPackageInTheStoreOfAPnpmWorkspaceAreFound() throws Exception {
    files(
        PAGE
            + """
            --- main.js
            import "kit/kit.css"; import word from "kit";
            see("word", word); look("order", "html", "order");
            --- node_modules/.modules.yaml
            """);
    Path store = dir.resolve("workspace/node_modules/.pnpm");
    new Project(store.resolve("kit@1/node_modules/kit"))
        .write("package.json", "{\"browser\": {\"./node/word.js\": \"./word.js\"}}")
        .write("index.js", "export { default } from './node/word.js'")
        .write("word.js", "export { default } from 'base'")
        .write("kit.css", "@import 'base/base.css';");
    Path base = store.resolve("base@1/node_modules/base");
    new Project(base)
        .write("package.json", "{}")
        .write("index.js", "import './base.css'; export default 'base'")
        .write("base.css", "html { order: 2 }");
    Files.createSymbolicLink(store.resolve("kit@1/node_modules/base"), base);
    Files.createSymbolicLink(
        sources.dir.resolve("node_modules/kit"), store.resolve("kit@1/node_modules/kit"));
    works("", "order=2 word=base");
  }

  @Test
  void inlineModulesAreBuiltAndALinkedStylesheetMayHaveAScriptsName() throws Exception {
    files(
        """
        --- index.html
        <HEAD><link rel=stylesheet href=main.css><p>x</p><script type=module src=main.js></script>
        <script type=module>
          import "./x/y/b.css"; import data from "./x/y/data.json"; import { html } from "lit";
          see("inline", [data.n, typeof html, import.meta.env.SSR]);
          for (const name of ["order", "top", "left"]) look(name, "p", name);
        </script>
        --- main.js
        import "./x/y/a.css"
        --- main.css
        p { order: 1 }
        --- x/y/a.css
        p { top: 2px }
        --- x/y/b.css
        p { left: 3px }
        --- x/y/data.json
        { "n": 4 }
        """);
    works("", "inline=4,function,false left=3px order=1 top=2px");
    sources.replace("index.html", "data.json", "none.json");
    assertThat(errors()).contains("index.html:" + (HEAD.lines().count() + 3) + ":42: Cannot find");
  }

  @Test
  void aCssModuleExportsItsValues() throws Exception {
    files(
        PAGE
            + """
            --- main.js
            import all, { rows, tone } from "./x/a.module.scss";
            document.querySelector("p").className = all.note; see("values", [rows, tone, all.gap]); look("colour", "p", "color"); look("top", "p", "top");
            --- x/a.module.scss
            @value tone: green;
            @value wide as gap from "./b.module.css";
            :export { rows: 2 + 2 }
            .note { color: tone; top: gap }
            --- x/b.module.css
            @value wide 5px;
            """);
    works("", "colour=rgb(0, 128, 0) top=5px values=4,green,5px");
  }
}

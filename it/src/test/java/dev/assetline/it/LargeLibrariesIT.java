package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.graph.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Barrels and lazy imports, as a browser sees them. */
class LargeLibrariesIT extends WatchFixture {
  private static final String EAGER =
      "import './x/y/a.js'; import './x/y/b.js'; import('./x/y/lazy.js')";

  private Project packages;

  @BeforeEach
  void useNodeModules() {
    packages = new Project(dir.resolve("node_modules"));
    more = settings -> settings.nodeModules(packages.dir);
  }

  /**
   * Writes a module or a barrel of some, in any of the ways to pass a name on. Returns its exports.
   */
  private List<String> module(String name, int depth, Random random, Predicate<String> hasEffect) {
    List<String> exports = new ArrayList<>();
    StringBuilder code = new StringBuilder();
    for (int i = 0; depth > 0 && i < 3; i++) {
      String child = name + i;
      String from = " from './" + child + ".js';\n";
      List<String> names = module(child, random.nextInt(depth), random, hasEffect);
      int form = random.nextInt(6);
      String list = heads(names, "%s");
      code.append(
          switch (form) {
            case 0 -> "export *" + from;
            case 1 -> "export {" + list + "}" + from;
            case 2 -> "export {" + heads(names, "%s as x%<s") + "}" + from;
            case 3 -> "import {" + list + "}" + from + "export {" + list + "};\n";
            case 4 -> "export * as all" + child + from;
            default -> "import * as all" + child + from + "export {all" + child + "};\n";
          });
      names.forEach(
          one -> exports.add((form == 2 ? "x" : form > 3 ? "all" + child + "." : "") + one));
    }
    if (depth == 0 || random.nextInt(3) == 0) {
      code.append("export const " + name + " = '" + name + "';\n");
      exports.add(name);
    }
    packages.write(
        "kit/" + name + ".js", code + (hasEffect.test(name) ? "ran.push('" + name + "');\n" : ""));
    return exports;
  }

  /** What to import for these expressions, of which some are members of a namespace. */
  private static String heads(List<String> names, String format) {
    return String.join(
        ", ",
        names.stream()
            .map(name -> String.format(format, name.split("\\.", -1)[0]))
            .distinct()
            .toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 13})
  void namesAndEffectsAreThoseOfTheUnbuiltModules(int seed) throws Exception {
    runsAsUnbuilt(seed, EAGER);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3, 5})
  void soTheyAreWhereLazyModulesShareTheLibrary(int seed) throws Exception {
    runsAsUnbuilt(
        seed,
        "import('./x/y/a.js').then(() => import('./x/y/b.js')).then(() => import('./x/y/lazy.js'))");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3, 5})
  void soTheyAreWhereTwoPagesShareTheLibrary(int seed) throws Exception {
    sources.write("other.js", "import './x/y/b.js'");
    sources.write("other.html", HEAD + "<script type=module src=other.js></script>");
    runsAsUnbuilt(seed, EAGER);
  }

  private void runsAsUnbuilt(int seed, String imports) throws Exception {
    Random random = new Random(seed * 7919L);
    String field =
        List.of("", ", \"sideEffects\": false", ", \"sideEffects\": [\"./m.js\", \"m?.js\"]")
            .get(seed % 3);
    List<String> names =
        module("m", 3, random, name -> seed % 3 == 0 || (seed % 3 == 2 && name.length() <= 2));
    packages.write("kit/package.json", "{\"main\": \"m.js\"" + field + "}");
    for (String file : List.of("a", "b", "lazy")) {
      Collections.shuffle(names, random);
      String list = String.join(", ", names.subList(0, 2));
      sources.write(
          "x/y/" + file + ".js",
          "import {"
              + heads(names.subList(0, 2), "%s")
              + "} from 'kit'; ran.push('"
              + file
              + ":' + ["
              + list
              + "]);");
    }
    sources.write("app.js", imports + ".then(() => see('ran', ran.join(' ')));");
    String tags = "<script>var ran = []</script><script type=module src=app.js></script>";
    sources.write("index.html", HEAD + tags);
    new Project(dir)
        .write(
            "src.html",
            HEAD
                + "<base href=/src/><script type=importmap>{\"imports\": {\"kit\": \"/node_modules/kit/m.js\"}}</script>"
                + tags);
    String unbuilt = observe(dir, "src.html", 1);
    works("index.html", unbuilt);
    watch();
    browser.open(server.uri().toString()).shows("'ran=' + seen.ran", unbuilt);
  }

  /** Two lazy modules take "last" from a barrel of the site, which has "first" before it. */
  private void shareABarrel(String first, String last) {
    packages.write("kit/package.json", "{}").write("kit/index.js", "export const kit = String(1);");
    files(
        """
        --- index.html
        <HEAD><script type=module src=app.js></script>
        --- app.js
        import { kit } from 'kit';
        import('./x/a.js').then(a => import('./x/b.js').then(b => see('sum', a.a + b.b + kit)));
        --- x/a.js
        import { last } from './index.js'; export const a = last;
        --- x/b.js
        import { last } from './index.js'; export const b = last;
        --- x/index.js
        import './first.js'; export * from './last.js';
        """);
    sources.write("x/first.js", first).write("x/last.js", last);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "export {};", "module.exports = {};"})
  void aSharedBarrelRunsItsSetupFirst(String exports) throws Exception {
    shareABarrel("window.unit = 'px';" + exports, "export const last = String(window.unit);");
    works("index.html", "sum=pxpx1");
    watch();
    browser.open(server.uri().toString()).shows("seen.sum", "pxpx1");
  }

  @Test
  void aSharedRingIsEnteredWhereItsBarrelEntersIt() throws Exception {
    shareABarrel(
        "import { last } from './last.js'; export const first = see('first', last);",
        "import './first.js'; export const last = String(2);");
    works("index.html", "first=2 sum=221");
  }

  @Test
  void stylesComeWithTheLazyImportThatNeedsThemBeforeItResolves() throws Exception {
    sources
        .write("index.html", HEAD + "<h1></h1><script type=module src=app.js></script>")
        .write(
            "app.js",
            """
            import "./x/y/base.css";
            const style = () => getComputedStyle(document.querySelector("h1"));
            see("before", style().order + style().zIndex);
            if (location.hash) import("./x/y/unused.css");
            import("./x/y/route.js").then(({ name }) => see(name, style().order + style().zIndex))
              .then(() => import("./x/y/dark.css")).then(() => see("dark", style().order + style().zIndex));
            """)
        .write(
            "x/y/route.js",
            "import './base.css'; import './route.css'; export const name = 'route';")
        .write("x/y/base.css", "h1 { order: 1; z-index: 0 }")
        .write("x/y/route.css", "h1 { order: 2 }")
        .write("x/y/dark.css", "h1 { order: 3 }")
        .write("x/y/unused.css", "h1 { z-index: 9 !important }");
    works("index.html", "before=10 dark=30 route=20");
  }

  @Test
  void aWatchLinksOnlyTheUsedNamesOfALargeBarrelAndReloadsForAnother() throws Exception {
    StringBuilder barrel = new StringBuilder();
    for (int i = 0; i < 100; i++) {
      packages.write("kit/" + i + ".js", "export default 'icon" + i + ".';");
      barrel.append("export {default as n" + i + "} from './" + i + ".js';\n");
    }
    packages
        .write("kit/index.js", barrel.toString())
        .write("kit/package.json", "{\"sideEffects\": false}");
    modulePage("app.js");
    sources
        .write("app.js", "import {n2} from 'kit'; import './x/y/view.js'; window.other = n2;")
        .write(
            "x/y/view.js",
            "import {n1 as n} from 'kit'; document.getElementById('app').textContent = n; import.meta.hot.accept();");
    watchAndOpen("icon1.");
    assertThat(new Project(output(Goal.WATCH)).read("app.js")).doesNotContain("icon3.");
    edit("x/y/view.js", "n1", "n2");
    showsInPlace("icon2.");
    edit("x/y/view.js", "n2", "n3");
    showsAfterReload("icon3.");
    browser.hasNoErrors();
  }

  @Test
  void anEditOfOneComponentCompilesNoOther() throws Exception {
    sources
        .write("app.js", "import A from './x/A.vue'; import B from './x/B.vue'; console.log(A, B)")
        .write("x/A.vue", "<template>one</template>")
        .write("x/B.vue", "<template>two</template><style scoped>p { top: 0 }</style>");
    build(Goal.BUILD);
    sources.replace("x/A.vue", "one", "edited");
    assertThat(build(Goal.BUILD).jobs())
        .filteredOn(job -> job.step().equals("compile component"))
        .extracting(Job::path)
        .containsExactly("x/A.vue");
    assertThat(built("app.js")).contains("edited", "two");
  }
}

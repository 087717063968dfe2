package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A build goes by what code means, and not by how it is spelled. */
class ReadingCodeTest extends SiteFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "import.meta\n  .glob('./x/y/*.ts', {eager: !0})",
        "import /* ( */ . meta?.glob<Record<string, () => 1>>([`./x/y/*.ts`, /* ) */], {'eager': true,} as const)"
      })
  void aGlobIsReadAsJavaScriptReadsIt(String call) throws Exception {
    settings.maps(SiteSettings.Maps.HIDDEN);
    write("x/y/a.ts", "export const a = 'found';");
    write("app.ts", "alert(" + call + ");\nconfirm('import.meta.glob(no)')");
    build();
    assertThat(output("app.js"))
        .contains("\"found\"", "\"import.meta.glob(no)\"")
        .doesNotContain("Promise");
    assertThat(origin("app.js", "confirm")).isEqualTo("app.ts:" + (call.lines().count() + 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "name",
        "'./a' + b",
        "'./*.ts', {eager}",
        "'./*.ts', {eager: isEager}",
        "'./*.ts', {...more}",
        "{}"
      })
  void aGlobThatIsComputedIsRefused(String arguments) throws Exception {
    write("app.ts", "\nalert(import.meta.glob(" + arguments + "))");
    assertThat(errors())
        .contains("app.ts:2:23: The arguments of import.meta.glob must be literals");
  }

  @Test
  void anInlineScriptsImportIsFoundAmongRegularExpressionsAndTemplates() throws Exception {
    write("x/y/a.ts", "alert(1 as number)");
    write("x/y/b.ts", "alert(2 as number)");
    write(
        "index.html",
        "<script>const q=/`/; import(\"./x/y/a.ts\"); log(`hi ${`import('./x/y/b.ts')`}`)</script>");
    build();
    assertThat(files()).containsExactly("index.html", "x/y/a.H.js");
    assertThat(output("index.html")).contains("import(\"./x/y/a.H.js\")");
  }

  @Test
  void aWorkerIsFoundThroughCommentsAndNotInThem() throws Exception {
    write("x/y/a.ts", "postMessage(1 as number)");
    write("x/y/b.ts", "postMessage(2 as number)");
    write(
        "app.ts",
        "new Worker(new URL(/* a */ './x/y/a.ts', // b\n import\n.meta.url)); // import b from './x/y/b.ts?worker'");
    build();
    assertThat(files()).containsExactly("app.H.js", "x/y/a.H.js");
  }

  @Test
  void aBundleLosesItsFingerprintOnlyIfOneModuleLooksForItsOwnTag() throws Exception {
    write(
        "x/y/tags.js",
        "export const tags = () => document.getElementsByTagName('script'); // 'main.js'");
    write("x/y/about.js", "export const about = 'dist/main.js';");
    write(
        "main.js",
        "import {tags} from './x/y/tags.js'; import {about} from './x/y/about.js'; alert(tags() + about)");
    write("index.html", "<script src=main.js></script>");
    build();
    assertThat(output("index.html")).contains("main.H.js");

    write(
        "x/y/tags.js",
        "export const tags = () => [...document . scripts].find((tag) => /main\\.js$/.test(tag.src));");
    build();
    assertThat(output("index.html")).contains("src=main.js");
  }

  @Test
  void partialsMayMeanDifferentFilesByOneName() throws Exception {
    for (String folder : List.of("a", "b")) {
      write(
          folder + "/x/_p.scss", "@import 'own.css'; ." + folder + "{b:url(i.png);c:'url(i.png)'}");
      write(folder + "/x/own.css", ".own-" + folder + "{top:0}");
      write(folder + "/x/i.png", folder);
    }
    write("app.scss", "@use 'a/x/p' as a; @use 'b/x/p' as b;");
    build();
    assertThat(output("app.css"))
        .contains(
            ".own-a", ".own-b", ".a{b:url(a/x/i.H.png);c:\"url(i.png)\"}", ".b{b:url(b/x/i.H.png)");
  }

  @Test
  void aLibraryThatIsOnlyRunSetsItsGlobalHoweverTheImportIsSpelled() throws Exception {
    write("x/y/umd.js", "typeof exports == 'object' ? module.exports = 1 : this.Lib = 1;");
    write("app.js", "// Needs ./x/y/umd.js\nimport /* for its global */ './x/y/umd.js'");
    build();
    assertThat(output("app.js")).contains(".call(globalThis)");
  }
}

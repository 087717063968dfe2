package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.web.internal.SitePipeline;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TypeCheckIT extends CompilerFixture {
  @BeforeEach
  void checkTypes() {
    more = settings -> settings.typeCheck(true);
  }

  @Test
  void errorsFailTheBuildAndLibrariesAndOurOwnImportsHaveTypes() throws Exception {
    sources
        .write(
            "tsconfig.json",
            "{\"compilerOptions\": {\"strict\": true, \"paths\": {\"@/*\": [\"./js/lib/*\"]}}}")
        .write("js/lib/n.ts", "export const n = 1")
        .write("js/lib/a.module.css", ".a { top: 0 }")
        .write("js/lib/a.svg", "")
        .write("js/app.test.ts", "describe()")
        .write(
            "js/app.ts",
            """
            import {html} from 'lit'; import {ref} from 'vue'; import {n} from '@/n';
            import classes from './lib/a.module.css'; import url from './lib/a.svg?url'; import text from './lib/a.svg?raw';
            const all: string[] = [classes.a, url, text, import.meta.env.MODE, html`a`.strings[0], ref(n).value.toFixed()];
            alert(all);
            """);
    String good = built("js/app.js");
    assertThat(Project.list(dir.resolve("BUILD-work/types")))
        .contains("assetline.d.ts", "libraries/lit/index.d.ts", "libraries/vue/package.json");

    sources
        .write("js/lib/n.ts", "export const n = 'one'")
        .replace("js/app.ts", ".strings[0]", ".nope");
    assertThat(errors())
        .contains(
            "js/app.ts:3:76: Property 'nope' does not exist on type 'TemplateResult<1>'. (TS2339)",
            "Property 'toFixed' does not exist");
    assertThat(new Project(output(Goal.BUILD)).read("js/app.js")).isEqualTo(good);
  }

  @Test
  void aWatchUpdatesFirstAndChecksAfterwards() throws Exception {
    sources.write("app.ts", "const n: number = 'text'; alert(n)");
    List<Wave> checks = new CopyOnWriteArrayList<>();
    try (SitePipeline site = site(Goal.WATCH, output(Goal.WATCH))) {
      site.checkTypesBehind(
          new Listener() {
            @Override
            public void waveFinished(Wave wave) {
              checks.add(wave);
            }
          });
      assertThat(site.pipeline().watch().errors()).isEmpty();
      await().atMost(Running.PATIENCE).until(() -> !checks.isEmpty());
      assertThat(checks.get(0).errors().toString())
          .contains("app.ts:1:7: Type 'string' is not assignable");
      sources.write("app.ts", "const n: number = 1; alert(n)");
      await().atMost(Running.PATIENCE).until(() -> checks.get(checks.size() - 1).succeeded());
    }
  }

  @Test
  void aMissingOrUnfitCompilerSaysWhatToAdd() throws Exception {
    more = settings -> settings.typeCheck(true).libraries(List.of());
    assertThat(errors())
        .contains("<typeCheck>: This needs the library typescript", "<version>6.0.3</version>");
    new Project(dir).write("node_modules/typescript/package.json", "{\"version\": \"4.9.5\"}");
    more =
        settings ->
            settings.typeCheck(true).libraries(List.of()).nodeModules(dir.resolve("node_modules"));
    assertThat(errors())
        .contains("The project has typescript 4.9.5, but only versions 5 to 7 can be used");
  }
}

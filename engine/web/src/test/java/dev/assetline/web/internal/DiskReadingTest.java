package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.graph.Job;
import dev.assetline.graph.Listener;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.Executables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Where esbuild reads the sources by itself, the result is the one that the graph would give. */
class DiskReadingTest extends SiteFixture {

  /** A watch has every file go through the graph. */
  private void buildsAsTheGraphDoes() throws InterruptedException {
    settle(dir.resolve("src"));
    build();
    SettingsBuilder graph =
        settingsFor(dir, dir.resolve("src"), "graph")
            .sources(settings.build().sources())
            .libraries(jars)
            .maps(SiteSettings.Maps.LINKED)
            .purpose(BuildPurpose.WATCH);
    run(graph).orThrow();
    assertThat(Trees.read(out())).isEqualTo(Trees.read(graph.build().output()));
  }

  @BeforeEach
  void writeSite() throws IOException {
    settings.codeVersion("1").maps(SiteSettings.Maps.LINKED);
    library("webjars/kit/1", "index.js", "import './more'", "more.js", "alert('kit')");
    write("index.html", "<script type=module src=app.ts></script>");
    write(
        "app.ts",
        "import 'kit'; import './x/y/a'; import './x/y/a.css'; import d from './x/y/d'; alert(d); import './x/y/late.js'");
    write("x/y/a.js", "import './é.js'; import './url'; alert('js')");
    write("x/y/é.js", "alert('é')\r\n");
    write("x/y/url.ts", "import './b'; alert('ü')");
    write("x/y/b/index.ts", "alert('b')");
    write("x/y/late.ts", "alert('late')");
    write("x/y/a.css", "a{b:c}");
    write("x/y/d.json", "7");
  }

  @Test
  void anEditAndAShadowingFileAreSeen() throws Exception {
    buildsAsTheGraphDoes();
    assertThat(files()).doesNotContain("x/y/a.H.js");
    write("x/y/b/index.ts", "alert('edited')");
    buildsAsTheGraphDoes();
    write("x/y/late.ts", "alert(new URL('./a.css', import.meta.url))");
    buildsAsTheGraphDoes();
    write("x/y/late.ts", "");
    write("x/y/b.ts", "alert('shadow')");
    buildsAsTheGraphDoes();
    assertThat(output("app.js")).contains("shadow");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs a shell script")
  void esbuildAsksOnlyForTheScriptsThatNeedCare() throws Exception {
    String real = Esbuild.bundled(Executables.forThisMachine(dir), coordinates -> dir).get(0);
    Path answers = dir.resolve("answers");
    Path tap = Trees.write(dir, "tap", "#!/bin/sh\ntee '" + answers + "' | '" + real + "' \"$@\"");
    tap.toFile().setExecutable(true);
    settings.executable("esbuild", tap);
    settle(dir.resolve("src"));
    build();
    assertThat(Files.readString(answers, ISO_8859_1))
        .contains("import './b'")
        .doesNotContain("alert('b')");
    assertThat(output("app.js")).contains("alert(\"b\")");
  }

  @Test
  void anExcludedFileIsNotUsedThoughItIsOnTheDisk() throws Exception {
    write("x/y/a.ts", "alert('excluded')");
    settings.sources(
        List.of(new SiteSettings.Source(dir.resolve("src"), "", List.of(), List.of("x/y/a.ts"))));
    buildsAsTheGraphDoes();
    assertThat(output("app.js")).doesNotContain("excluded");
  }

  @Test
  void aFileThatChangesAfterItWasHashedIsNotTakenFromTheDisk() throws Exception {
    settle(dir.resolve("src"));
    Path file = dir.resolve("src/x/y/b/index.ts");
    FileTime modified = Files.getLastModifiedTime(file);
    try (SitePipeline site = new SitePipeline(settings)) {
      site.pipeline()
          .listen(
              new Listener() {
                @Override
                public void jobStarted(Job job) {
                  if (job.step().equals("bundle the modules")) {
                    write("x/y/b/index.ts", "alert('X')");
                    file.toFile().setLastModified(modified.toMillis());
                  }
                }
              })
          .run()
          .orThrow();
    }
    write("x/y/b/index.ts", "alert('b')");
    buildsAsTheGraphDoes();
  }
}

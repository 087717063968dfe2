package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Json;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends SiteFixture {
  @Test
  void everyErrorIsListedWithItsPlaceAndTheOutputStays() throws Exception {
    write("good.css", "a{b:c}");
    build();
    Map<String, String> before = Trees.stamps(out());
    write("good.css", "a{b:d}");
    write("_p.scss", "a {\n  b: $nope;\n}");
    write("a.scss", "@use 'p';");
    write("twin.scss", "@use 'p';");
    write("b.scss", "\n@use 'gone';");
    write("c.css", "@import 'gone.css';");
    write("d.ts", "import './x/y/broken';\nimport '@scope/lib';");
    write("x/y/broken.ts", "const é = 'é' +;");
    write("e.js", "var = 1");
    write("index.html", "<script src=d.ts></script>\n<a    href=x/y/broken.ts></a>");
    assertThat(errors())
        .contains(
            "_p.scss:2:6: Undefined variable.\n      b: $nope;\n         ^",
            "b.scss:2:1: Cannot find \"gone\".\n    @use 'gone';",
            "c.css:1:9: Cannot find \"gone.css\".",
            "x/y/broken.ts:1:16: Unexpected \";\"",
            "d.ts:2:8: Cannot find \"@scope/lib\".",
            "-Dassets.library=@scope/lib",
            "e.js:1:5: ",
            "index.html:2:12: This links to x/y/broken.ts, which is not published.",
            "<entries>");
    assertThat(wave.errors()).hasSize(7);
    assertThat(Trees.stamps(out())).isEqualTo(before);
  }

  @Test
  void cyclesAreErrors() throws Exception {
    write("a.css", "a{b:url(b.css)}");
    write("b.css", "a{b:url(a.css)}");
    write("c.scss", "@use 'd';");
    write("_d.scss", "@use 'c';");
    assertThat(errors()).contains("a.css -> b.css -> a.css", "_d.scss:1:1: Module loop");
  }

  @ParameterizedTest
  @CsvSource({"app.scss, app.css, false", "app.ts, app.js, false", "app.ts, app.js, true"})
  void twoSourcesForOneOutputAreBothNamed(String one, String other, boolean esm) throws Exception {
    settings.format(esm ? SiteSettings.Format.ESM : SiteSettings.Format.AS_LOADED);
    write(one, one.endsWith("ss") ? "" : "export {}");
    write(other, one.endsWith("ss") ? "" : "export {}");
    assertThat(errors()).contains("Two sources", one, other, "Rename or exclude");
  }

  @Test
  void noEntryOfALibraryLandsOutsideItsFolder() throws Exception {
    library(
        "webjars/bad/1",
        "package.json",
        "{\"name\":\"../../up\"}",
        "index.js",
        "",
        "../../../../../../escaped.js",
        "");
    write("app.js", "import 'bad';");
    assertThat(errors()).contains("app.js:1:8", "leads out of the package");
    assertThat(Trees.read(dir).keySet()).noneMatch(path -> path.contains("escaped"));
  }

  @Test
  void aPackageOnTheDiskThatIsNoDependencyIsNotUsed() throws Exception {
    Trees.write(dir, "node_modules/stray/index.js", "alert(1)");
    library("webjars/lib/1", "index.js", "import 'stray';");
    write("app.js", "import 'lib';");
    assertThat(errors()).contains("Could not resolve \"stray\"", "-Dassets.library=stray");
    library(
        "webjars/other/1",
        "index.js",
        "import " + Json.quote(dir.resolve("node_modules/stray/index.js").toString()));
    write("app.js", "import 'other';");
    assertThat(errors()).contains("no dependency of the project supplies");
  }

  @Test
  void aLibraryThatDeclaresMoreThanTheLimitIsRefused() throws Exception {
    library("webjars/big/1", "index.js", "");
    byte[] jar = Files.readAllBytes(jars.get(0));
    int directory = new String(jar, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(jar).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 0xF0000000);
    Files.write(jars.get(0), jar);
    write("app.js", "import 'big';");
    assertThat(errors()).contains("limit of 2 GB");
  }

  @Test
  void textBeyondTheLimitIsRefusedUnread() throws Exception {
    write("huge.js", "");
    try (RandomAccessFile file = new RandomAccessFile(dir.resolve("src/huge.js").toFile(), "rw")) {
      file.setLength(100L << 30);
    }
    assertThat(errors()).contains("huge.js: This has 102400 MB. The limit for text is 64 MB.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"scss|@use \"./_N_\" as n;", "ts|import \"./_N_\";"})
  void importsBeyondTheDepthLimitAreRefused(String type, String statement) throws Exception {
    write("app.ts", "import './_first." + type + "';");
    write("_first." + type, statement.replace("N", "0"));
    for (int i = 0; i < 510; i++) {
      write("_" + i + "_." + type, statement.replace("N", "" + (i + 1)));
    }
    write("_510_." + type, "");
    assertThat(errors()).contains("deeper than the limit of 500");
  }

  private Path executable(String script) {
    Path file = Trees.write(dir, "compiler", "#!/bin/sh\n" + script);
    file.toFile().setExecutable(true);
    return file;
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs a shell script")
  void aCompilerThatDiesGivesAnErrorWithItsLastWords() throws Exception {
    settings.executable("esbuild", executable("echo out of luck >&2; exit 7"));
    write("a.js", "1");
    assertThat(errors())
        .contains("a.js: esbuild ended with status 7", "out of luck", "<esbuildExecutable>");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs a shell script")
  void compilersThatHangAreEnded() throws Exception {
    Set<ProcessHandle> before = ProcessHandle.current().children().collect(Collectors.toSet());
    settings.compilerTimeout(Duration.ofSeconds(1));
    settings.executable("esbuild", executable("exec sleep 600"));
    write("a.js", "1;".repeat(500_000));
    assertThat(errors()).contains("esbuild did not finish within 1 s");
    Files.delete(dir.resolve("src/a.js"));
    settings.executable("esbuild", null);
    write("a.scss", "@while true {}");
    assertThat(errors()).contains("did not finish within 1 s", "<compilerTimeout>");
    assertThat(ProcessHandle.current().children()).allMatch(before::contains);
  }

  @Test
  void compilersThatWereKilledStartAgain() throws Exception {
    Set<ProcessHandle> before = ProcessHandle.current().children().collect(Collectors.toSet());
    settings.purpose(BuildPurpose.WATCH);
    write("_a.scss", "a{top:1px}");
    write("app.ts", "import './_a.scss';");
    try (SitePipeline site = new SitePipeline(settings)) {
      site.pipeline().run().orThrow();
      List<ProcessHandle> compilers =
          ProcessHandle.current().children().filter(child -> !before.contains(child)).toList();
      assertThat(compilers).hasSize(2).allMatch(ProcessHandle::destroyForcibly);
      compilers.forEach(compiler -> compiler.onExit().join());
      write("_a.scss", "a{top:2px}");
      site.pipeline().run().orThrow();
    }
    assertThat(output("app.css")).isEqualTo("a{top:2px}");
  }

  @Test
  void aBadDefineNamesTheParameter() throws Exception {
    settings.define("API", "https://x");
    write("a.js", "API");
    assertThat(errors()).contains("<define>", "needs its quotes");
  }
}

package dev.assetline.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
import dev.assetline.web.host.Host;
import java.io.File;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForkedBuildTest {
  private static final List<Path> CLASS_PATH =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .map(Path::of)
          .toList();

  private final List<String> log = new CopyOnWriteArrayList<>();
  @TempDir Path dir;

  private void write(String path, String text) throws IOException {
    Files.createDirectories(dir.resolve(path).getParent());
    Files.writeString(dir.resolve(path), text);
  }

  private Settings settings(String build) throws IOException {
    write("src/main/assets/a.js", "alert([WORD, import.meta.env.VITE_HOST]); export {}");
    write("more/b.js", "alert(2)");
    write(
        "src/main/resources/templates/page.html",
        "<p>@name@</p><script type=module src=/a.js></script>");
    Path classes = dir.resolve(build).resolve("classes");
    CopyRule rule =
        new CopyRule(
            dir.resolve("src/main/resources"),
            List.of("**/*.html"),
            List.of("none"),
            classes,
            (file, bytes) -> new String(bytes, UTF_8).replace("@name@", "Zoë").getBytes(UTF_8));
    return Settings.of(dir)
        .set("buildDirectory", build)
        .set("cache", "false")
        .define("WORD", "\"word\"")
        .input(Path.of("more"), "x", List.of(), List.of())
        .bundle("all.js", List.of("x/b.js"))
        .application(
            new Application("shop", dir.resolve("java"), classes, List.of(rule), null, true, false))
        .host(
            new Host() {
              @Override
              public void log(Level level, String message) {
                log.add(level + " " + message);
              }

              @Override
              public Map<String, String> variables() {
                return Map.of("VITE_HOST", "given");
              }
            });
  }

  @Test
  void itWritesAndTellsWhatThisJvmWould() throws Exception {
    Result here = new Site(settings("here")).build();
    log.clear();
    Result forked = new Site(settings("forked").fork(CLASS_PATH)).build();

    assertThat(List.of(here.jobs() > 0, forked.jobs() > 0)).containsExactly(true, false);
    assertThat(Trees.read(dir.resolve("forked/classes")))
        .isEqualTo(Trees.read(dir.resolve("here/classes")));
    assertThat(forked.files().get(dir.resolve("forked/classes/META-INF/resources/a.js")).text())
        .contains("word", "given");
    assertThat(forked.templates().values())
        .singleElement()
        .satisfies(
            page -> {
              assertThat(page.text()).contains("Zoë");
              assertThat(page.file())
                  .contains(dir.resolve("src/main/resources/templates/page.html"));
            });
    assertThat(forked.written()).hasSameSizeAs(here.written());
    assertThat(forked.inputs()).isEqualTo(here.inputs());
    assertThat(log).anyMatch(line -> line.startsWith("INFO Wrote "));
  }

  @Test
  void itsErrorsKeepTheirPlaces() throws Exception {
    Settings settings = settings("target");
    write("src/main/assets/a.js", "\nlet = = 1");
    Result forked = new Site(settings.fork(CLASS_PATH)).build();
    assertThat(forked.succeeded()).isFalse();
    assertThat(forked).hasToString(new Site(settings).build().toString());
  }

  @Test
  void aJvmThatFailsLeavesTheBuildToThisOne() throws Exception {
    Result result = new Site(settings("target").fork(List.of(dir.resolve("none.jar")))).build();
    assertThat(result.succeeded()).isTrue();
    assertThat(result.jobs()).isPositive();
  }
}

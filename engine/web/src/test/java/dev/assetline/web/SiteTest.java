package dev.assetline.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Trees;
import dev.assetline.web.host.Host;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteTest {
  @TempDir Path dir;
  private final List<String> log = new CopyOnWriteArrayList<>();
  private Settings settings;

  @BeforeEach
  void writeProject() {
    write("index.html", "<script src=js/app.ts></script>");
    write("js/app.ts", "const word: string = 'first'; alert(word, N)");
    settings =
        Settings.of(dir)
            .set("cache", "false")
            .define("N", "7")
            .host(
                new Host() {
                  @Override
                  public void log(Level level, String message) {
                    log.add(level + " " + message);
                  }
                });
  }

  private void write(String path, String text) {
    Trees.write(dir.resolve("src/main/assets"), path, text);
  }

  private Map<String, String> site() {
    return Trees.read(dir.resolve("target/classes/META-INF/resources"));
  }

  @Test
  void aBuildWritesTheSiteAndTheTemplatesWhereMavenWould() throws Exception {
    Trees.write(dir, "src/main/resources/templates/a.html", "<script src=/js/app.js></script>");
    Result result = new Site(settings).build();
    assertThat(result.succeeded()).as("%s", result).isTrue();
    assertThat(site().get("js/app.js")).contains("first", "7");
    assertThat(result.templates()).containsOnlyKeys(dir.resolve("target/classes/templates/a.html"));
    assertThat(Files.readString(dir.resolve("target/classes/templates/a.html")))
        .containsPattern("app\\.\\w{10}\\.js");
    assertThat(result.written()).containsExactlyInAnyOrderElementsOf(result.files().keySet());
    assertThat(new Site(settings).build().written()).isEmpty();
    assertThat(new Site(settings).clear().deleted()).hasSameElementsAs(result.written());
  }

  @Test
  void errorsAreDataAndLeaveTheOutputAlone() throws Exception {
    new Site(settings).build();
    Map<String, String> before = site();
    write("js/app.ts", "\nimport './gone';");
    for (Result result :
        List.of(
            new Site(settings).build(), new Site(settings).check(), new Site(settings).report())) {
      assertThat(result.errors())
          .singleElement()
          .extracting(Diagnostic::file, Diagnostic::line)
          .containsExactly(dir.resolve("src/main/assets/js/app.ts").toString(), 2);
    }
    assertThat(log).filteredOn(line -> line.startsWith("ERROR")).hasSize(2);
    assertThat(site()).isEqualTo(before);
  }

  @Test
  void badParametersAreAllNamedWithTheirCure() {
    Settings bad =
        settings
            .set("format", "umd")
            .set("minify", "yes")
            .set("cache", "no")
            .set("target", "es2020,netscape4")
            .set("publicPath", "/\"x")
            .bundle("a.txt", List.of("a"))
            .input(dir, "../up", List.of(), List.of());
    assertThatThrownBy(new Site(bad)::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(
            "<format> is \"umd\". Use one of: iife, esm.",
            "<minify> is \"yes\"",
            "<cache> is \"no\"",
            "<target> is \"netscape4\"",
            "<publicPath> is",
            "<name> is \"a.txt\"",
            "<targetPath> is");
    assertThatThrownBy(new Site(settings.set("outputDirectory", "src/main/assets/out"))::build)
        .hasMessageContainingAll("<outputDirectory>", "is inside the sources");
    assertThatThrownBy(
            () -> new Site(settings.set("port", "x").set("minify", "1")).watch(result -> {}))
        .hasMessageContainingAll("<port>", "<minify>");
    assertThatThrownBy(new Site(settings.set("budget", "0").set("url", "here"))::verify)
        .hasMessageContainingAll("<budget>", "<url>");
    assertThatThrownBy(() -> settings.set("sourcemaps", "none"))
        .hasMessageContaining("Did you mean sourceMaps?");
  }

  @Test
  void aWatchServesEachSaveTakesNewSettingsAndIsAloneInThat() throws Exception {
    Site site = new Site(settings.set("port", "0"));
    Path own = Trees.write(dir, "own.txt", "7");
    List<Result> results = new CopyOnWriteArrayList<>();
    try (Watch watch = site.watch(results::add)) {
      assertThat(results).singleElement().matches(Result::succeeded);
      assertThat(site.isWatched()).isTrue();
      assertThatThrownBy(() -> site.watch(result -> {})).hasMessageContaining("already watched");
      write("js/app.ts", "alert('second', N)");
      await().untilAsserted(() -> assertThat(served(watch)).contains("second"));
      watch.follow(
          List.of(own),
          Instant.now().plusSeconds(1),
          () -> settings.define("N", Trees.read(dir).get("own.txt")));
      Trees.write(dir, "own.txt", "4711");
      await().ignoreExceptions().untilAsserted(() -> assertThat(served(watch)).contains("4711"));
    }
    assertThat(site.isWatched()).isFalse();
    assertThat(site.hasOutputOfWatch()).isTrue();
    site.build();
    assertThat(site.hasOutputOfWatch()).isFalse();
  }

  private static String served(Watch watch) throws IOException {
    try (InputStream in = watch.uri().orElseThrow().resolve("js/app.js").toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}

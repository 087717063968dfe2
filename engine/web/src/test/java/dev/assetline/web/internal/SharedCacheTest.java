package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.graph.Job;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedCacheTest extends SiteFixture {
  private Path cache;

  @BeforeEach
  void writeSite() throws IOException {
    cache = dir.resolve("cache");
    library("webjars/kit/1", "index.js", "alert('kit')");
    write(
        "app.scss",
        "@use 'sass:math'; @for $i from 1 through 500 { .a#{$i} { b: url(none.png) } }");
    write("app.ts", "import 'kit'; class A { b }; alert(A)");
    write("index.html", "<link rel=stylesheet href=app.scss><script src=app.ts></script>");
    Trees.write(dir, "tsconfig.json", "{}");
    share(settings);
  }

  private SettingsBuilder share(SettingsBuilder builder) {
    return builder.codeVersion("1").cache(new SiteSettings.Cache(cache, 1 << 20));
  }

  private void cleanAndBuild() throws Exception {
    Folders.delete(dir.resolve("work"));
    Folders.delete(out());
    build();
  }

  @Test
  void afterACleanNoJobRunsAndAnEarlierStateIsFoundAgain() throws Exception {
    build();
    Map<String, String> first = Trees.read(out());
    cleanAndBuild();
    assertThat(wave.jobs()).isEmpty();
    assertThat(Trees.read(out())).isEqualTo(first);

    write("app.ts", "alert(2)");
    cleanAndBuild();
    assertThat(compiled()).containsExactly("app.ts");
    write("app.ts", "import 'kit'; class A { b }; alert(A)");
    build();
    assertThat(wave.jobs()).isEmpty();
    assertThat(Trees.read(out())).isEqualTo(first);
  }

  @Test
  void aWaveThatIsRecalledWholeKeepsItsWarningsAndLaterWavesGoOnFromIt() throws Exception {
    write("Aa.txt", "same");
    build();
    String warnings = warnings();
    try (SitePipeline site = new SitePipeline(settings)) {
      wave = site.pipeline().run();
      assertThat(warnings()).isNotEmpty().isEqualTo(warnings);

      Files.delete(dir.resolve("src/Aa.txt"));
      write("app.ts", "alert(2)");
      wave = site.pipeline().run().orThrow();
      assertThat(wave.jobs())
          .isNotEmpty()
          .filteredOn(job -> job.explanation().equals("it is new"))
          .extracting(Job::path)
          .containsExactly(name("app.js"));
      assertThat(output("app.js")).contains("alert(2)");
      assertThat(files()).doesNotContain("Aa.H.txt");
    }
  }

  @Test
  void sourcesThatOnlyLookLikeThoseOfASnapshotAreBuilt() throws Exception {
    write("Aa.txt", "same");
    build();
    // The two names have one hash code.
    Files.move(dir.resolve("src/Aa.txt"), dir.resolve("src/BB.txt"));
    cleanAndBuild();
    assertThat(files()).contains("BB.H.txt").doesNotContain("Aa.H.txt");
  }

  @Test
  void anotherCheckoutGainsTooButGoesByItsOwnFiles() throws Exception {
    build();
    Path other = dir.resolve("some/other");
    Trees.read(dir.resolve("src"))
        .forEach((path, text) -> Trees.write(other.resolve("src"), path, text));
    Trees.write(other, "tsconfig.json", "{}");
    Path jar = Files.copy(jars.get(0), other.resolve("copy.jar"));
    settings = share(settingsFor(other, other.resolve("src"))).libraries(List.of(jar));
    build();
    assertThat(wave.jobs()).isEmpty();
    assertThat(wave.warnings())
        .isNotEmpty()
        .allMatch(warning -> Path.of(warning.file()).startsWith(other));

    Trees.write(
        other, "tsconfig.json", "{\"compilerOptions\":{\"useDefineForClassFields\":false}}");
    build();
    assertThat(compiled()).contains("app.ts");

    jars.clear();
    library("webjars/kit/1", "index.js", "alert('kat')");
    build();
    assertThat(output("app.js")).contains("kat");
  }

  @Test
  void aUsersTransformRunsAgainAfterAClean() throws Exception {
    AtomicInteger unseen = new AtomicInteger(1);
    write("n.txt", "");
    settings.transforms(
        List.of(
            (asset, context) ->
                asset.name().equals("n.txt") ? asset.withText("" + unseen) : asset));
    build();
    unseen.set(2);
    build();
    assertThat(output("n.txt")).isEqualTo("1");
    cleanAndBuild();
    assertThat(output("n.txt")).isEqualTo("2");
    assertThat(compiled()).isEmpty();
  }

  @Test
  void aFilteredTemplateStaysOutOfIt() throws Exception {
    Trees.write(dir, "templates/a.html", "<script src=/app.ts></script>@password@");
    settings.templates(
        List.of(
            new SiteSettings.Templates(
                dir.resolve("templates"),
                path -> true,
                dir.resolve("classes"),
                (asset, context) ->
                    asset.withText(asset.text().replace("@password@", "hunter2")))));
    build();
    assertThat(dir.resolve("classes/a.html")).content().contains("hunter2");
    assertThat(Trees.read(cache).values()).isNotEmpty().noneMatch(text -> text.contains("hunter2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"content", "snapshots"})
  void aDamagedCacheCostsOneBuildAndHeals(String part) throws Exception {
    build();
    Map<String, String> first = Trees.read(out());
    Path folder = cache.resolve("results-3").resolve(part);
    Trees.read(folder)
        .forEach((path, text) -> Trees.write(folder, path, "x".repeat(text.length())));
    cleanAndBuild();
    assertThat(compiled()).contains("app.scss");
    assertThat(Trees.read(out())).isEqualTo(first);
    cleanAndBuild();
    assertThat(wave.jobs()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"content", "snapshots", ""})
  void foldersInThePlaceOfItsFilesCostOneBuild(String part) throws Exception {
    build();
    Map<String, String> first = Trees.read(out());
    Path folder = cache.resolve("results-3").resolve(part);
    for (String path : Trees.read(folder).keySet()) {
      Files.delete(folder.resolve(path));
      Trees.write(folder, path + "/inside", "");
    }
    cleanAndBuild();
    assertThat(compiled()).contains("app.scss");
    assertThat(Trees.read(out())).isEqualTo(first);
    cleanAndBuild();
    assertThat(wave.jobs()).isEmpty();
  }

  @Test
  void withACacheThatCannotBeWrittenTheProjectKeepsItsOwnResults() throws Exception {
    Trees.write(dir, "cache", "a file");
    build();
    build();
    assertThat(wave.jobs()).isEmpty();
  }

  @Test
  void buildsAtOnceKeepItWithinItsLimitAndLeaveOtherFilesAlone() throws Exception {
    Trees.write(cache, "mine.txt", "kept");
    int limit = 400_000;
    List<Callable<Void>> builds = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Path project = dir.resolve("project" + i);
      SettingsBuilder own =
          settingsFor(project, project.resolve("src"))
              .codeVersion("1")
              .cache(new SiteSettings.Cache(cache, limit));
      builds.add(
          () -> {
            for (int round = 0; round < 12; round++) {
              String text = ("" + round).repeat(30_000);
              Trees.write(project, "src/index.html", "<img src=a.png>" + text);
              Trees.write(project, "src/a.png", "");
              Folders.delete(project.resolve("work"));
              run(own).orThrow();
              assertThat(project.resolve("out/index.html")).content().endsWith(".png>" + text);
            }
            return null;
          });
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    for (Future<Void> build : threads.invokeAll(builds)) {
      build.get();
    }
    threads.shutdown();
    builds.get(0).call();
    assertThat(Trees.read(cache).values().stream().mapToLong(String::length).sum())
        .isBetween(30_000L, (long) limit);
    assertThat(cache.resolve("mine.txt")).hasContent("kept");
  }
}

package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.graph.Wave;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a site came to be, its output is that of a clean build in another folder. */
class RandomEditsTest extends SiteFixture {
  private static final List<String> FILES =
      List.of(
          "css/app.scss",
          "css/_p.scss",
          "_p.scss",
          "css/plain.css",
          "js/app.ts",
          "js/two.ts",
          "js/lib/m.ts",
          "js/lib/m.js",
          "js/lib/x/loose.js",
          "img/a.png",
          "img/b.png",
          "index.html",
          "tsconfig.json");

  private void edit(Random random) throws IOException {
    String path = FILES.get(random.nextInt(FILES.size()));
    if (random.nextInt(7) == 0) {
      Files.deleteIfExists(dir.resolve("src").resolve(path));
    } else {
      write(path, content(path, random));
    }
  }

  private static String content(String path, Random random) {
    int n = random.nextInt(3);
    String image = "/img/" + (random.nextBoolean() ? "a" : "b") + ".png";
    boolean imports = random.nextBoolean();
    return switch (path) {
      case "css/app.scss" -> (imports ? "@use 'p';" : "") + "a{top:" + n + "px}";
      case "css/_p.scss", "_p.scss", "css/plain.css" ->
          "p{b:url(" + image + ");c:" + path.length() + n + "}";
      case "js/app.ts", "js/two.ts" ->
          (imports ? "import './lib/m';" : "import '../css/plain.css';")
              + "class C { f }; alert(C, "
              + n
              + ")";
      case "js/lib/m.ts", "js/lib/m.js" ->
          (imports ? "import './x/loose.js';" : "") + "alert('" + path + n + "')";
      case "index.html" ->
          "<link href=css/app.css><img src="
              + image
              + ">"
              + (imports
                  ? "<script type=module src=js/app.js></script>"
                  : "<script src=js/app.js></script>")
              + List.of(
                      "",
                      "<script type=module src=js/lib/m.js></script>",
                      "<script src=js/lib/x/loose.js></script>")
                  .get(n);
      case "tsconfig.json" -> "{\"compilerOptions\":{\"useDefineForClassFields\":" + imports + "}}";
      default -> "alert(" + n + ")";
    };
  }

  private SettingsBuilder configured(Path project, long seed) {
    SettingsBuilder configured = settingsFor(project, dir.resolve("src"));
    configured.maps(SiteSettings.Maps.LINKED);
    configured.format(seed % 2 == 0 ? SiteSettings.Format.ESM : SiteSettings.Format.AS_LOADED);
    configured.fingerprint(seed % 3 != 0);
    configured.minify(seed % 3 != 0);
    return configured;
  }

  /** Two checkouts share a cache that is small enough to lose files, and are cleaned at random. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void buildsThatShareACacheEqualACleanBuild(long seed) throws Exception {
    Random random = new Random(seed);
    FILES.forEach(path -> write(path, content(path, random)));
    for (int round = 0; round < 14; round++) {
      for (int i = random.nextInt(3); i > 0; i--) {
        edit(random);
      }
      Path checkout = dir.resolve(random.nextBoolean() ? "one" : "deeper/two");
      Folders.delete(checkout.resolve("src"));
      Trees.read(dir.resolve("src"))
          .forEach((path, text) -> Trees.write(checkout.resolve("src"), path, text));
      if (random.nextBoolean()) {
        Folders.delete(checkout.resolve("work"));
        Folders.delete(checkout.resolve("out"));
      }
      List<SiteSettings.Source> sources =
          settingsFor(checkout, checkout.resolve("src")).build().sources();
      SettingsBuilder shared =
          configured(checkout, seed)
              .sources(sources)
              .codeVersion("1")
              .cache(new SiteSettings.Cache(dir.resolve("cache"), 100_000));
      SettingsBuilder clean = configured(checkout.resolveSibling("clean" + round), seed);
      Trees.read(dir.resolve("src"))
          .forEach((path, text) -> Trees.write(clean.build().project().resolve("src"), path, text));
      clean.sources(
          settingsFor(checkout, clean.build().project().resolve("src")).build().sources());
      Wave expected = run(clean);
      Wave wave = run(shared);
      assertThat(wave.errors() + "" + wave.warnings())
          .isEqualTo(
              (expected.errors() + "" + expected.warnings())
                  .replace(clean.build().project().toString(), checkout.toString()));
      if (expected.succeeded()) {
        assertThat(Trees.read(shared.build().output()))
            .isEqualTo(Trees.read(clean.build().output()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 6})
  void aWatchAndSeparateRunsBothEqualACleanBuild(long seed) throws Exception {
    Random random = new Random(seed);
    FILES.forEach(path -> write(path, content(path, random)));
    SettingsBuilder watched = configured(dir.resolve("watched"), seed);
    watched.purpose(BuildPurpose.WATCH);
    SettingsBuilder resumed = configured(dir.resolve("resumed"), seed);
    resumed.codeVersion("1");
    int compared = 0;
    try (SitePipeline site = new SitePipeline(watched)) {
      site.pipeline().watch();
      for (int round = 0; round < 12; round++) {
        for (int i = 1 + random.nextInt(4); i > 0; i--) {
          edit(random);
        }
        SettingsBuilder clean = configured(dir.resolve("clean" + round), seed);
        clean.threads(1);
        Wave expected = run(clean);
        assertThat(run(resumed).errors().toString()).isEqualTo(expected.errors().toString());
        if (expected.succeeded()) {
          compared++;
          Map<String, String> files = Trees.read(clean.build().output());
          assertThat(Trees.read(resumed.build().output())).isEqualTo(files);
          // A watch's bundles are built in another way.
          SettingsBuilder started =
              configured(dir.resolve("started" + round), seed).purpose(BuildPurpose.WATCH);
          run(started).orThrow();
          Map<String, String> hot = Trees.read(started.build().output());
          await()
              .untilAsserted(() -> assertThat(Trees.read(watched.build().output())).isEqualTo(hot));
        }
      }
    }
    assertThat(compared).isGreaterThan(3);
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.SitePipeline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a site in Less, Tailwind and Vue came to be, its output is that of a clean build. */
class RandomLanguageEditsIT extends CompilerFixture {
  private static final List<String> FILES =
      List.of(
          "src/a.less",
          "src/p.less",
          "src/t.css",
          "src/index.html",
          "src/js/x/A.vue",
          "src/js/x/props.ts",
          "java/App.java");

  private static String content(String path, Random random) {
    int n = random.nextInt(4);
    boolean more = random.nextBoolean();
    return switch (AssetPaths.name(path)) {
      case "a.less" -> (more ? "@import 'p';" : "") + "a { order: (" + n + " + 1) }";
      case "p.less" -> "p { order: " + n + " }";
      case "t.css" -> "@import 'tailwindcss';" + (more ? "@theme { --color-own: red }" : "");
      case "index.html" ->
          "<script type=module src=js/main.js></script><p class='p-"
              + n
              + (more ? " text-own 2xl:flex" : "")
              + "'>";
      case "A.vue" ->
          "<script setup lang=ts>import type {P} from './props'; defineProps<P>()</script><template><p class=m-"
              + n
              + " /></template>"
              + (more ? "<style scoped lang=less>@import '../../p';</style>" : "");
      case "props.ts" -> "export interface P { p" + n + ": " + (more ? "boolean" : "string") + " }";
      default -> "class App { String css = \"bg-red-" + (n + 1) + "00\"; }";
    };
  }

  private static Map<String, String> files(Path root) {
    Map<String, String> files = new TreeMap<>();
    Project.list(root)
        .forEach(path -> files.put(path, Hashes.sha256(Project.bytes(root.resolve(path)))));
    return files;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aWatchAndSeparateRunsBothEqualACleanBuild(long seed) throws Exception {
    Random random = new Random(seed);
    Project project =
        new Project(dir).write("src/js/main.js", "import A from './x/A.vue'; alert(A)");
    FILES.forEach(path -> project.write(path, content(path, random)));
    more = settings -> settings.codeFolders(List.of(dir.resolve("java"))).external(List.of("vue"));
    try (SitePipeline site = site(Goal.WATCH, dir.resolve("watched"))) {
      site.pipeline().watch().orThrow();
      for (int round = 0; round < 4; round++) {
        for (int i = 0; i < 4; i++) {
          String path = FILES.get(random.nextInt(FILES.size()));
          project.write(path, content(path, random));
        }
        Path clean = dir.resolve("clean" + round);
        try (SitePipeline fresh = site(Goal.WATCH, clean)) {
          fresh.pipeline().run().orThrow();
        }
        build(Goal.WATCH);
        assertThat(files(output(Goal.WATCH)))
            .containsKeys("a.css", "t.css")
            .isEqualTo(files(clean));
        await()
            .atMost(Duration.ofSeconds(60))
            .ignoreExceptions()
            .untilAsserted(() -> assertThat(files(dir.resolve("watched"))).isEqualTo(files(clean)));
      }
    }
  }
}

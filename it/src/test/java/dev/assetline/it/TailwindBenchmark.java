package dev.assetline.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Tailwind on 200 templates, beside Vite with its Tailwind plugin. */
final class TailwindBenchmark {
  private static final int ROUNDS = Race.ROUNDS;
  private static final String PAGE = Project.ASSETS + "index.html";
  private static final List<String> COLOURS =
      List.of("red", "amber", "lime", "teal", "sky", "indigo", "pink", "slate");
  private static final List<String> VARIANTS =
      List.of("", "", "", "hover:", "md:", "lg:", "dark:", "focus:");

  private final Project ours;
  private final Project peers;
  private int version = (int) (System.currentTimeMillis() % 1_000_000);

  /** {@code installed} is a folder whose node_modules has the peers. */
  TailwindBenchmark(Path work, Path installed) throws IOException {
    ours = write(work.resolve("tailwind"));
    peers = write(work.resolve("tailwind-peers")).add("benchmark/node").add("benchmark/tailwind");
    if (!Files.exists(peers.dir.resolve("node_modules"))) {
      Files.createSymbolicLink(
          peers.dir.resolve("node_modules"), installed.resolve("node_modules"));
    }
  }

  private static Project write(Path dir) {
    Project project = BenchmarkSite.project(dir);
    Random random = new Random(1);
    for (int template = 0; template < 200; template++) {
      StringBuilder html = new StringBuilder("<!doctype html><html><body>\n");
      for (int row = 0; row < 40; row++) {
        html.append(
            "<div class=\"flex %sp-%d %sbg-%s-%d00\" th:classappend=\"${on} ? 'w-%d' : 'hidden'\">Row %d</div>\n"
                .formatted(
                    any(VARIANTS, random),
                    random.nextInt(12),
                    any(VARIANTS, random),
                    any(COLOURS, random),
                    1 + random.nextInt(9),
                    random.nextInt(64),
                    row));
      }
      project.write(
          "src/main/resources/templates/t" + template + ".html", html + "</body></html>\n");
    }
    return project
        .write(
            Project.ASSETS + "app.css",
            "@import \"tailwindcss\";\n@source \"../resources/templates\";\n")
        .write(PAGE, page(0));
  }

  private static String any(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The page notes when its new class has taken effect. */
  private static String page(int version) {
    return """
        <!doctype html><html><head><link rel="icon" href="data:,"><link rel="stylesheet" href="/app.css"></head>
        <body><h1 class="z-[%d]">Page</h1><script>
        const timer = setInterval(() => {
          if (getComputedStyle(document.querySelector("h1")).zIndex == %1$d) {
            Object.assign(window, { styled: %1$d, shownAt: Date.now() });
            clearInterval(timer);
          }
        }, 2);
        </script></body></html>
        """
        .formatted(version);
  }

  void builds() throws Exception {
    ours.mvn("process-resources", "-Passetline-tailwind");
    peers.mvn("process-resources", "-Pvite");
    Race builds =
        new Race()
            .add("ours", () -> BuildBenchmark.clean(ours, "-Passetline-tailwind"))
            .add(
                "skipped",
                () -> BuildBenchmark.clean(ours, "-Passetline-tailwind", "-Dassets.skip"))
            .add("vite", () -> BuildBenchmark.clean(peers, "-Pvite"))
            .add("vite skipped", () -> BuildBenchmark.clean(peers, "-Pvite", "-Dexec.skip"))
            .run(ROUNDS);
    Race.print(
        "cold build with Tailwind",
        builds.excess("ours", "skipped"),
        "Vite",
        builds.excess("vite", "vite skipped"));
  }

  void saves() throws Exception {
    try (Running watch = ours.watch("-Passetline-tailwind");
        Running vite =
            new Running(
                List.of("node", "node_modules/vite/bin/vite.js"),
                peers.dir,
                Map.of("NO_COLOR", "1"));
        Browser first = new Browser();
        Browser second = new Browser()) {
      first.open(watch.url()).shows("styled", "0");
      second.open(vite.awaitLog("Local: +(\\S+)")).shows("styled", "0");
      Race saves =
          new Race()
              .add("ours", () -> save(ours, first))
              .add("vite", () -> save(peers, second))
              .run(ROUNDS);
      Race.print(
          "save of a page with a new Tailwind class",
          saves.median("ours"),
          "Vite dev",
          saves.median("vite"));
    }
  }

  private double save(Project project, Browser browser) throws InterruptedException {
    version++;
    return WatchBenchmark.timeSave(
        () -> project.write(PAGE, page(version)), browser, "styled", version);
  }
}

package dev.assetline.it;

import dev.assetline.web.internal.pictures.Webp;
import dev.assetline.web.internal.tools.Executables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Pictures beside cwebp by hand, and the time of the check in a browser. */
final class PageBenchmark {
  private static final int PHOTOS = 12;
  private static final String BYTES =
      "performance.getEntriesByType('resource').reduce((sum, r) => sum + r.decodedBodySize, 0)";

  private final Project site;

  PageBenchmark(Path work) {
    site = new Project(work.resolve("pictures"), "projects/plain");
    site.mavenVersion = "3.9.16";
    site.environment.put("MAVEN_OPTS", "-Xmx512m");
  }

  private Path photo(int number) {
    return site.dir.resolve(Project.ASSETS + number + ".jpg");
  }

  void pictures() throws Exception {
    StringBuilder page = new StringBuilder("<!doctype html><link rel=icon href=data:,>");
    for (int i = 0; i < PHOTOS; i++) {
      Files.write(photo(i), Photos.encoded(Photos.quarters(4000, 3000, i), "jpg"));
      page.append("<img width=400 src=").append(i).append(".jpg>");
    }
    site.write(Project.ASSETS + "index.html", page.toString())
        .mvn("process-resources", "-Dassets.images=**");
    Race race =
        new Race()
            .add("without", () -> BuildBenchmark.clean(site))
            .add("with", () -> BuildBenchmark.clean(site, "-Dassets.images=**"))
            .add("by hand", () -> Race.time(this::byHand))
            .run(Math.min(5, Race.ROUNDS));
    Race.print(
        "12 photos in two widths",
        race.excess("with", "without"),
        "cwebp by hand",
        race.median("by hand"));
    try (Browser browser = new Browser();
        StaticServer before = BrowserFixture.serve(site.dir.resolve(Project.ASSETS));
        StaticServer after = BrowserFixture.serve(site.dir.resolve(Project.OUTPUT))) {
      System.out.println(
          "their page loads "
              + browser.open(after.url()).evaluate(BYTES)
              + " bytes, and before "
              + browser.open(before.url()).evaluate(BYTES));
    }
  }

  /** As many at once as there are cores. */
  private long byHand() {
    String cwebp =
        new Webp(Executables.forThisMachine(site.dir), coordinates -> site.dir, Duration.ZERO)
            .executable("cwebp")
            .toString();
    return IntStream.range(0, 2 * PHOTOS)
        .parallel()
        .mapToObj(
            i ->
                List.of(
                    cwebp,
                    "-quiet",
                    "-q",
                    "80",
                    "-resize",
                    i % 2 == 0 ? "400" : "800",
                    "0",
                    photo(i / 2).toString(),
                    "-o",
                    "target/" + i + ".webp"))
        .mapToLong(command -> new Running(command, site.dir, Map.of()).finish(0).length())
        .sum();
  }

  /** On the site with 20 pages. */
  static void verify(Project ours) throws Exception {
    ours.mvn("process-resources", "-Passetline");
    Race race =
        new Race()
            .add(
                "skipped",
                () -> Race.time(() -> ours.mvn("-o", "assets:verify", "-Passetline", "-DskipITs")))
            .add("verify", () -> Race.time(() -> ours.mvn("-o", "assets:verify", "-Passetline")))
            .run(Math.min(3, Race.ROUNDS));
    System.out.printf(
        Locale.ROOT,
        "verify on 20 pages: %.0f ms, and %.0f ms with Maven's start%n",
        race.excess("verify", "skipped"),
        race.median("verify"));
  }
}

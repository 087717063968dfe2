package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.internal.Folders;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** One of the {@link BenchmarkApps}, beside Vite started directly. */
final class AppBenchmark {
  private static final List<String> VITE = List.of("node", "node_modules/vite/bin/vite.js");
  private static final String BYTES =
      "performance.getEntriesByType('resource').filter(r => /\\.(js|css)$/.test(r.name)).reduce((sum, r) => sum + r.decodedBodySize, 0)";

  private final String name;
  private final Project app;
  private final String component;
  private int edits;

  AppBenchmark(Path work, String name) {
    this.name = name;
    this.app = new Project(work.resolve(name), "benchmark/app", "benchmark/" + name);
    app.mavenVersion = "3.9.16";
    app.environment.remove("MAVEN_OPTS");
    this.component = name.equals("app-vue") ? BenchmarkApps.vue(app) : BenchmarkApps.react(app);
  }

  void run() throws Exception {
    new Running(List.of("npm", "install", "--no-audit", "--no-fund"), app.dir, Map.of()).finish(0);
    app.mvn("process-resources");
    Race builds =
        new Race()
            .add("skipped", () -> BuildBenchmark.run(app, "-Dassets.skip"))
            .add("cold", () -> BuildBenchmark.clean(app))
            .add("warm", () -> BuildBenchmark.run(app))
            .add("edit", this::edit)
            .add("no change", () -> BuildBenchmark.run(app))
            .add("vite", () -> Race.time(() -> vite("build").finish(0)))
            .run(Race.ROUNDS);
    for (String row : List.of("cold", "edit", "no change")) {
      Race.print(name + ": " + row, builds.excess(row, "skipped"), "Vite", builds.median("vite"));
    }
    printRenamed();
    try (Browser browser = new Browser()) {
      double ours = bytes(browser, Project.OUTPUT);
      double theirs = bytes(browser, "target/vite");
      System.out.printf(
          Locale.ROOT,
          "%s: first page %.0f kB | Vite %.0f kB | ratio %.2f%n",
          name,
          ours / 1000,
          theirs / 1000,
          ours / theirs);
      Race starts =
          new Race()
              .add("skipped", () -> BuildBenchmark.run(app, "-Dassets.skip"))
              .add(
                  "ours",
                  () -> start(browser, this::coldWatch, watch -> watch.awaitLog(" at (http:\\S+)")))
              .add("whole", () -> start(browser, this::coldWatch, AppBenchmark::urlWhenWritten))
              .add(
                  "vite",
                  () -> start(browser, () -> vite("dev"), vite -> vite.awaitLog("Local: +(\\S+)")))
              .run(Math.min(5, Race.ROUNDS));
      Race.print(
          name + ": cold watch until the page shows",
          starts.excess("ours", "skipped"),
          "Vite dev",
          starts.median("vite"));
      Race.print(
          name + ": cold watch until all is written and the page shows",
          starts.excess("whole", "skipped"),
          "Vite dev",
          starts.median("vite"));
    }
  }

  /**
   * The project's own build among 5,000 sources, beside npm's install and build started by hand.
   */
  void withScript() throws Exception {
    app.replace(
        "package.json",
        "\"private\": true,",
        "\"scripts\": {\"build\": \"vite build --outDir dist\"},");
    for (int file = Project.list(app.dir.resolve("src")).size(); file < 5000; file++) {
      app.write(
          "src/more/" + file / 50 + "/m" + file + ".ts",
          ("export const m" + file + " = " + file + ";\n").repeat(60));
    }
    List<String> install = List.of("npm", "install", "--no-audit", "--no-fund");
    List<String> build = List.of("npm", "run", "build");
    new Running(install, app.dir, Map.of()).finish(0);
    String script = "-Dassets.script=build";
    app.mvn("process-resources", script);
    Race race =
        new Race()
            .add("skipped", () -> BuildBenchmark.run(app, "-Dassets.skip"))
            .add(
                "edit",
                () -> {
                  app.write(component, app.read(component) + "\n// " + edits++);
                  return BuildBenchmark.run(app, script);
                })
            .add("no change", () -> BuildBenchmark.run(app, script))
            .add("after clean", () -> BuildBenchmark.afterClean(app, script))
            .add("build", () -> Race.time(() -> new Running(build, app.dir, Map.of()).finish(0)))
            .run(Race.ROUNDS);
    // Apart, since an install by hand has us install again.
    double installing =
        new Race()
            .add("npm", () -> Race.time(() -> new Running(install, app.dir, Map.of()).finish(0)))
            .run(3)
            .median("npm");
    for (String row : List.of("no change", "after clean")) {
      Race.print(
          "script: " + row,
          race.excess(row, "skipped"),
          "npm install and build",
          installing + race.median("build"));
    }
    Race.print(
        "script: after an edit",
        race.excess("edit", "skipped"),
        "npm run build",
        race.median("build"));
  }

  /**
   * A fresh clone with empty caches, beside npm and Vite. Then the same with the packages at hand.
   */
  void fromLockFile() throws Exception {
    new Running(List.of("npm", "install", "--no-audit", "--no-fund"), app.dir, Map.of()).finish(0);
    Project clone =
        new Project(app.dir.resolveSibling("clone"), "benchmark/app", "benchmark/" + name);
    BenchmarkApps.react(clone.write("package-lock.json", app.read("package-lock.json")));
    Path caches = app.dir.resolveSibling("caches");
    clone.mavenVersion = app.mavenVersion;
    clone.environment.remove("MAVEN_OPTS");
    clone.environment.put("XDG_CACHE_HOME", caches.resolve("ours").toString());
    clone.environment.put(
        "npm_config_registry",
        new Running(List.of("npm", "config", "get", "registry"), app.dir, Map.of())
            .finish(0)
            .strip());
    List<String> install =
        List.of(
            "npm", "ci", "--no-audit", "--no-fund", "--cache", caches.resolve("npm").toString());
    Race race =
        new Race()
            .add("skipped", () -> BuildBenchmark.run(clone, "-Dassets.skip"))
            .add(
                "first",
                () -> {
                  Folders.delete(caches);
                  Folders.delete(clone.dir.resolve("target"));
                  return Race.time(() -> clone.mvn("process-resources"));
                })
            .add("at hand", () -> BuildBenchmark.clean(clone))
            .add("installed", () -> BuildBenchmark.clean(app))
            .add(
                "npm",
                () -> {
                  Folders.delete(app.dir.resolve("node_modules"));
                  return Race.time(
                      () ->
                          new Running(install, app.dir, Map.of()).finish(0)
                              + vite("build").finish(0));
                })
            .run(Math.min(3, Race.ROUNDS));
    Race.print(
        "a fresh clone with empty caches",
        race.excess("first", "skipped"),
        "npm ci and Vite",
        race.median("npm"));
    Race.print(
        "a cold build, packages at hand",
        race.excess("at hand", "skipped"),
        "ours from node_modules",
        race.excess("installed", "skipped"));
  }

  private Running coldWatch() {
    return app.start("assets:watch", "-o", "-Dassets.port=0", "-Dassets.cache=false");
  }

  private static String urlWhenWritten(Running watch) {
    watch.awaitLog("Watching for changes");
    return watch.url();
  }

  private double edit() throws Exception {
    String text = app.read(component);
    return BuildBenchmark.run(
        app.write(component, text.replaceFirst("(range|<number>)\\(\\d+", "$1(" + ++edits)));
  }

  /** The share of the gzipped scripts and styles that a visitor downloads again after an edit. */
  private void printRenamed() throws Exception {
    Path site = app.dir.resolve(Project.OUTPUT);
    List<String> before = Project.list(site);
    edit();
    double all = 0;
    double renamed = 0;
    for (String path : Project.list(site)) {
      if (path.matches(".*\\.(js|css)")) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
          Files.copy(site.resolve(path), out);
        }
        all += packed.size();
        renamed += before.contains(path) ? 0 : packed.size();
      }
    }
    System.out.printf(Locale.ROOT, "%s: renamed by an edit %.3f%n", name, renamed / all);
  }

  private Running vite(String command) {
    return new Running(
        Stream.concat(VITE.stream(), Stream.of(command)).toList(),
        app.dir,
        Map.of("NO_COLOR", "1"));
  }

  private double bytes(Browser browser, String folder) throws Exception {
    try (StaticServer server =
        new StaticServer(
            path -> new String(Project.bytes(app.dir.resolve(folder).resolve(path)), ISO_8859_1),
            "no-store")) {
      return Double.parseDouble(
          browser.open(server.url()).shows(BenchmarkApps.READY, "true").evaluate(BYTES));
    }
  }

  private double start(Browser browser, Supplier<Running> start, Function<Running, String> url)
      throws Exception {
    browser.reset();
    Folders.delete(app.dir.resolve("target"));
    long before = System.nanoTime();
    try (Running server = start.get()) {
      browser.open(url.apply(server)).shows(BenchmarkApps.READY, "true");
      return (System.nanoTime() - before) / 1e6;
    }
  }

  /** With types, beside the commands that a Vite template has for its build. */
  void withTypes() throws Exception {
    app.replace(
            "package.json",
            "\"dependencies\": {",
            "\"dependencies\": {\"typescript\": \"7.0.2\", \"@types/react\": \"19.3.0\", \"@types/react-dom\": \"19.3.0\", \"@types/lodash-es\": \"4.17.12\",")
        .write(
            "tsconfig.json",
            "{\"compilerOptions\": {\"module\": \"esnext\", \"moduleResolution\": \"bundler\", \"jsx\": \"react-jsx\", \"strict\": false, \"noEmit\": true, \"skipLibCheck\": true, \"types\": [\"vite/client\"]}, \"include\": [\"src\"]}");
    new Running(List.of("npm", "install", "--no-audit", "--no-fund"), app.dir, Map.of()).finish(0);
    app.replace("pom.xml", "<configuration>", "<configuration><typeCheck>true</typeCheck>")
        .mvn("process-resources");
    List<String> tsc = List.of("node", "node_modules/typescript/bin/tsc", "-b");
    Race race =
        new Race()
            .add("skipped", () -> BuildBenchmark.run(app, "-Dassets.skip"))
            .add("edit", this::edit)
            .add("no change", () -> BuildBenchmark.run(app))
            .add(
                "theirs",
                () ->
                    Race.time(
                        () ->
                            new Running(tsc, app.dir, Map.of()).finish(0)
                                + vite("build").finish(0)))
            .run(Race.ROUNDS);
    for (String row : List.of("edit", "no change")) {
      Race.print(
          "with types: " + row,
          race.excess(row, "skipped"),
          "tsc -b and Vite",
          race.median("theirs"));
    }
  }
}

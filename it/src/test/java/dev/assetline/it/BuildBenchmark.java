package dev.assetline.it;

import dev.assetline.internal.Folders;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Own cost: the wall time of {@code mvn -o process-resources}, less that with the step skipped. */
final class BuildBenchmark {
  private static final int ROUNDS = Race.ROUNDS;

  private final Project ours;
  private final Project peers;
  private int edits;

  BuildBenchmark(Project ours, Project peers) {
    this.ours = ours;
    this.peers = peers;
  }

  static double run(Project project, String... arguments) throws Exception {
    String[] all =
        Stream.concat(Stream.of("-o", "process-resources"), Stream.of(arguments))
            .toArray(String[]::new);
    return Race.time(() -> project.start(all).finish(0));
  }

  /** With nothing left of earlier builds. */
  static double clean(Project project, String... arguments) throws Exception {
    return afterClean(
        project,
        Stream.concat(Stream.of(arguments), Stream.of("-Dassets.cache=false"))
            .toArray(String[]::new));
  }

  static double afterClean(Project project, String... arguments) throws Exception {
    Folders.delete(project.dir.resolve("target"));
    return run(project, arguments);
  }

  void builds() throws Exception {
    ours.mvn("process-resources", "-Passetline");
    peers.mvn("process-resources", "-Pvite");
    // It brings its own node_modules, and fails beside a package.json.
    Project apart = BenchmarkSite.write(peers.dir.resolveSibling("esbuild"), 1);
    apart.write(
        Project.ASSETS + "_all.js",
        "import './js/app.ts';\nimport './css/app.scss';\nimport './css/theme.scss';\n");
    // It also looks up a partial's url() from the entry alone.
    for (String partial : Project.list(apart.dir.resolve(Project.ASSETS + "css/parts"))) {
      String path = Project.ASSETS + "css/parts/" + partial;
      apart.write(path, apart.read(path).replace("../../img", "../img"));
    }
    apart.mvn("process-resources", "-Pesbuild");
    Race race =
        new Race()
            .add("clean", () -> clean(ours, "-Passetline"))
            .add("after clean", () -> afterClean(ours, "-Passetline"))
            .add("skipped", () -> run(ours, "-Passetline", "-Dassets.skip"))
            .add("no change", () -> run(ours, "-Passetline"))
            .add(
                "edit",
                () ->
                    run(
                        ours.write(BenchmarkSite.MARKER, BenchmarkSite.marker(++edits)),
                        "-Passetline"))
            .add("vite skipped", () -> run(peers, "-Pvite", "-Dexec.skip"))
            .add("vite", () -> clean(peers, "-Pvite"))
            .add("no plugin", () -> run(peers))
            .add("esbuild", () -> clean(apart, "-Pesbuild"))
            .add("by hand", this::byHand)
            .run(ROUNDS);
    double vite = race.excess("vite", "vite skipped");
    double clean = race.excess("clean", "skipped");
    Race.print("cold build", clean, "Vite", vite);
    Race.print("cold build", clean, "esbuild-maven-plugin", race.excess("esbuild", "no plugin"));
    Race.print("cold build", clean, "the compilers by hand", race.median("by hand"));
    Race.print("build after mvn clean", race.excess("after clean", "skipped"), "Vite", vite);
    Race.print("build with no change", race.excess("no change", "skipped"), "Vite", vite);
    Race.print("build after one TypeScript edit", race.excess("edit", "skipped"), "Vite", vite);
    Race.print(
        "Maven's loading of the skipped plugin",
        race.excess("skipped", "no plugin"),
        "exec-maven-plugin",
        race.excess("vite skipped", "no plugin"));
  }

  /** The floor: both compilers at once, on files that are on the disk, with no linking. */
  private double byHand() throws Exception {
    String script =
        """
        tools="${XDG_CACHE_HOME:-$HOME/.cache}/assetline"
        "$tools"/dart-sass-*/dart-sass/sass -q -I node_modules -s compressed src/main/assets/css:target/css &
        "$tools"/esbuild-*/bin/esbuild src/main/assets/js/app.ts --bundle --minify --sourcemap --outdir=target/js
        wait $!
        """;
    return Race.time(
        () -> new Running(List.of("sh", "-ec", script), peers.dir, Map.of()).finish(0));
  }

  void bundle() throws Exception {
    for (Project project : List.of(ours, peers)) {
      project.write(
          "src/main/classic/js/1-popper.js",
          peers.read("node_modules/@popperjs/core/dist/umd/popper.js"));
      project.write(
          "src/main/classic/js/2-bootstrap.js",
          peers.read("node_modules/bootstrap/dist/js/bootstrap.js"));
    }
    ours.mvn("process-resources", "-Passetline-bundle");
    peers.mvn("process-resources", "-Pclosure");
    Race race =
        new Race()
            .add("skipped", () -> run(ours, "-Passetline-bundle", "-Dassets.skip"))
            .add("ours", () -> clean(ours, "-Passetline-bundle"))
            .add("closure skipped", () -> run(peers, "-Pclosure", "-Dskip"))
            .add("closure", () -> clean(peers, "-Pclosure"))
            .run(ROUNDS);
    Race.print(
        "bundle of Popper and Bootstrap",
        race.excess("ours", "skipped"),
        "Closure",
        race.excess("closure", "closure skipped"));
  }

  void scale(Project ten) throws Exception {
    ten.environment.put("MAVEN_OPTS", "-Xmx512m");
    ten.mvn("process-resources", "-Passetline");
    Race race =
        new Race()
            .add("skipped", () -> run(ours, "-Passetline", "-Dassets.skip"))
            .add("one", () -> clean(ours, "-Passetline"))
            .add("ten", () -> clean(ten, "-Passetline"))
            .run(5);
    Race.print(
        "cold build at scale 10, -Xmx512m",
        race.excess("ten", "skipped"),
        "scale 1",
        race.excess("one", "skipped"));
  }
}

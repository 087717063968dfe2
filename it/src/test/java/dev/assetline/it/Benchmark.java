package dev.assetline.it;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs us and our peers side by side, and prints medians and ratios. See docs/performance.md. */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    Path work = Path.of("target/benchmark").toAbsolutePath();
    // Or Maven would take the options that the checkout has for its own JVM.
    Files.createDirectories(work.resolve(".mvn"));
    Project installed = new Project(work.resolve("peers"), "benchmark/node");
    new Running(List.of("npm", "install", "--no-audit", "--no-fund"), installed.dir, Map.of())
        .finish(0);
    for (String part : args[0].split(",", -1)) {
      Project peers = BenchmarkSite.write(installed.dir, 1);
      Project ours = BenchmarkSite.write(work.resolve("ours"), 1);
      switch (part) {
        case "app-react", "app-vue" -> new AppBenchmark(work, part).run();
        case "lock" -> new AppBenchmark(work, "app-react").fromLockFile();
        case "script" -> new AppBenchmark(work.resolve("script"), "app-react").withScript();
        case "types" -> new AppBenchmark(work.resolve("types"), "app-react").withTypes();
        case "pictures" -> new PageBenchmark(work).pictures();
        case "serve" -> ServingBenchmark.run(work);
        case "reactor" -> ReactorBenchmark.run(work.resolve("reactor"));
        case "verify" -> PageBenchmark.verify(ours);
        case "build" -> new BuildBenchmark(ours, peers).builds();
        case "bundle" -> new BuildBenchmark(ours, peers).bundle();
        case "scale" ->
            new BuildBenchmark(ours, peers).scale(BenchmarkSite.write(work.resolve("ten"), 10));
        case "watch" -> WatchBenchmark.saves(ours, peers);
        case "react" -> WatchBenchmark.react(ours, peers);
        case "watch-scale" ->
            WatchBenchmark.scale(ours, BenchmarkSite.write(work.resolve("ten"), 10));
        case "tailwind" -> new TailwindBenchmark(work, peers.dir).builds();
        case "tailwind-watch" -> new TailwindBenchmark(work, peers.dir).saves();
        case "soak" -> WatchBenchmark.soak(ours);
        case "watcher" -> EngineBenchmark.watcher(work.resolve("tree"), peers);
        case "edit" -> EngineBenchmark.edit(work.resolve("edit"));
        case "merge" -> EngineBenchmark.merge(work.resolve("merge"));
        default -> throw new IllegalArgumentException("There is no part " + part);
      }
    }
    // Idle Mavens would keep this JVM alive.
    System.exit(0);
  }
}

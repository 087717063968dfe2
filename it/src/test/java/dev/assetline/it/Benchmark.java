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
    Project peers = BenchmarkSite.write(work.resolve("peers"), 1).add("benchmark/node");
    if (!Files.exists(peers.dir.resolve("node_modules"))) {
      new Running(List.of("npm", "install", "--no-audit", "--no-fund"), peers.dir, Map.of())
          .finish(0);
    }
    Project ours = BenchmarkSite.write(work.resolve("ours"), 1);
    for (String part : args[0].split(",", -1)) {
      switch (part) {
        case "build" -> new BuildBenchmark(ours, peers).builds();
        case "bundle" -> new BuildBenchmark(ours, peers).bundle();
        case "scale" ->
            new BuildBenchmark(ours, peers).scale(BenchmarkSite.write(work.resolve("ten"), 10));
        case "watch" -> WatchBenchmark.saves(ours, peers);
        case "tailwind" -> new TailwindBenchmark(work, peers.dir).builds();
        case "tailwind-watch" -> new TailwindBenchmark(work, peers.dir).saves();
        case "soak" -> WatchBenchmark.soak(ours);
        case "watcher" -> EngineBenchmark.watcher(work.resolve("tree"), peers);
        case "edit" -> EngineBenchmark.edit(work.resolve("edit"));
        case "merge" -> EngineBenchmark.merge(work.resolve("merge"));
        default -> throw new IllegalArgumentException("There is no part " + part);
      }
    }
  }
}

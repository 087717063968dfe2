package dev.assetline.it;

import dev.assetline.graph.Input;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import dev.assetline.internal.Folders;
import dev.assetline.merge.Chunk;
import dev.assetline.merge.ChunkStore;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;

/** The watcher and the chunk store, without Maven. */
final class EngineBenchmark {
  private static final int ROUNDS = 5;

  private EngineBenchmark() {}

  static void watcher(Path tree, Project peers) throws Exception {
    for (int folder = 0; folder < 5000; folder++) {
      Path dir = Files.createDirectories(tree.resolve(folder / 100 + "/" + folder));
      for (int file = 0; file < 20; file++) {
        Files.writeString(dir.resolve(file + ".txt"), "file " + file);
      }
    }
    String java = System.getProperty("java.home") + "/bin/java";
    String classPath = System.getProperty("java.class.path");
    Race race =
        new Race()
            .add(
                "ours",
                () ->
                    ready(
                        peers,
                        java,
                        "-Xmx128m",
                        "-cp",
                        classPath,
                        Ready.class.getName(),
                        "" + tree))
            .add("chokidar", () -> ready(peers, "node", "watchers.js", "chokidar", "" + tree))
            .add("parcel", () -> ready(peers, "node", "watchers.js", "@parcel/watcher", "" + tree))
            .run(ROUNDS);
    Race.print(
        "watcher ready on 100,000 files, -Xmx128m",
        race.median("ours"),
        "chokidar",
        race.median("chokidar"));
    Race.print(
        "watcher ready on 100,000 files, -Xmx128m",
        race.median("ours"),
        "Parcel",
        race.median("parcel"));
    Folders.delete(tree);
  }

  private static double ready(Project peers, String... command) {
    try (Running process = new Running(List.of(command), peers.dir, Map.of())) {
      return Double.parseDouble(process.awaitLog("ready (\\d+)"));
    }
  }

  static final class Ready {
    public static void main(String[] args) throws InterruptedException {
      long start = System.nanoTime();
      Watcher.builder()
          .root(WatchRoot.of(Path.of(args[0])))
          .onChanges(changes -> {})
          .start()
          .awaitReady();
      System.out.println("ready " + (System.nanoTime() - start) / 1_000_000);
    }
  }

  /** From a save until its output is written, among few files and among many. */
  static void edit(Path dir) throws Exception {
    try (Edited few = new Edited(dir.resolve("few"), 1000);
        Edited many = new Edited(dir.resolve("many"), 100_000)) {
      Race race = new Race().add("few", few::save).add("many", many::save).run(40);
      Race.print(
          "one edit among 100,000 watched files",
          race.median("many"),
          "among 1,000",
          race.median("few"));
    }
    Folders.delete(dir);
  }

  private static final class Edited implements Listener, AutoCloseable {
    private final Path sources;
    private final Pipeline pipeline;
    private final Semaphore written = new Semaphore(0);
    private int edits;

    Edited(Path dir, int files) throws Exception {
      sources = dir.resolve("in");
      for (int file = 0; file < files; file++) {
        Files.writeString(
            Files.createDirectories(sources.resolve("" + file / 100)).resolve(file + ".txt"),
            "file " + file);
      }
      pipeline =
          Pipeline.builder()
              .input(Input.of(sources))
              .transform(
                  "shout", "**/*.txt", (asset, context) -> asset.withText(asset.text() + "!"))
              .output(Output.to(dir.resolve("out")))
              .cache(dir.resolve("cache"), "")
              .build();
      pipeline.watch().orThrow();
      pipeline.listen(this);
    }

    @Override
    public void waveFinished(Wave wave) {
      written.release(wave.written().size());
    }

    double save() throws Exception {
      Thread.sleep(150);
      return Race.time(
          () -> {
            Files.writeString(sources.resolve("0/" + edits % 100 + ".txt"), "edit " + edits++);
            written.acquire();
            return null;
          });
    }

    @Override
    public void close() {
      pipeline.close();
    }
  }

  static void merge(Path dir) throws Exception {
    for (int count : List.of(200, 10_000)) {
      byte[] chunk = new byte[(1 << 30) / count];
      new Random(1).nextBytes(chunk);
      Race race =
          new Race()
              .add("ours", () -> store(dir, chunk, count))
              .add("cat", () -> cat(dir, chunk, count))
              .run(ROUNDS);
      Race.print(
          "merge of 1 GB in " + count + " chunks",
          race.median("ours"),
          "cat, sync and rm",
          race.median("cat"));
    }
    Folders.delete(dir);
  }

  /** The whole last put: it stores a chunk, merges, syncs and deletes the chunks. */
  private static double store(Path dir, byte[] chunk, int count) throws Exception {
    Folders.delete(dir);
    ChunkStore store = ChunkStore.open(dir.resolve("staging"), dir.resolve("target"));
    for (int number = 1; number < count; number++) {
      store.put(Chunk.of("file", number, count, chunk.length), new ByteArrayInputStream(chunk));
    }
    shell(dir, "sync");
    return Race.time(
        () ->
            store.put(
                Chunk.of("file", count, count, chunk.length), new ByteArrayInputStream(chunk)));
  }

  private static double cat(Path dir, byte[] chunk, int count) throws Exception {
    Folders.delete(dir);
    for (int number = 0; number < count; number++) {
      Files.write(Files.createDirectories(dir).resolve(number + ".part"), chunk);
    }
    shell(dir, "sync");
    return Race.time(() -> shell(dir, "cat *.part > file && sync file && rm *.part"));
  }

  private static String shell(Path dir, String script) {
    return new Running(List.of("sh", "-c", script), dir, Map.of()).finish(0);
  }
}

package dev.assetline.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.merge.ChunkStore.Outcome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A store in a fresh folder, and the few words that its tests are written in. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class StoreFixture {
  @TempDir Path folder;
  Path staging;
  Path target;
  ChunkStore store;
  final ExecutorService threads = Executors.newCachedThreadPool();

  @BeforeEach
  void openTheStore() throws IOException {
    staging = folder.resolve("staging");
    target = folder.resolve("target");
    store = ChunkStore.open(staging, target);
  }

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  Outcome put(String name, int number, int total, String text) throws IOException {
    return put(store, name, number, total, text);
  }

  static Outcome put(ChunkStore store, String name, int number, int total, String text)
      throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    return store.put(Chunk.of(name, number, total, bytes.length), new ByteArrayInputStream(bytes));
  }

  ChunkStore watchedStore(Consumer<Step> steps) throws IOException {
    return new ChunkStore(staging, target, ChunkLimits.defaults(), steps);
  }

  List<Integer> missing(String name) throws IOException {
    return store.progress(name).orElseThrow().missing();
  }

  List<String> recover() throws IOException {
    List<String> merged = new ArrayList<>();
    store.recover(merged::add);
    return merged;
  }

  Path staged(String name, String file) {
    return staging.resolve("files").resolve(StagingFolder.keyOf(name)).resolve(file);
  }

  /** The names of all files below a folder. */
  static List<String> filesIn(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.filter(Files::isRegularFile).map(p -> p.getFileName().toString()).toList();
    }
  }
}

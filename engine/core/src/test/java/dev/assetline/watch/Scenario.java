package dev.assetline.watch;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder to watch, and ways to change it in single steps that no load can split in two. */
abstract class Scenario {
  @TempDir Path temp;
  Path root;
  private final List<Probe> probes = new ArrayList<>();
  private final Semaphore gate = new Semaphore(0);

  @BeforeEach
  void makeRoot() throws IOException {
    root = Files.createDirectory(temp.resolve("root"));
  }

  @AfterEach
  void closeAndFindNoUnexpectedError() {
    releaseListener();
    probes.forEach(Probe::close);
    probes.forEach(probe -> assertThat(probe.errors).isEmpty());
  }

  Probe watch(Watcher.Builder builder, WatchRoot what) throws Exception {
    Probe probe = new Probe(builder.root(what), root, temp);
    probes.add(probe);
    return probe;
  }

  Probe watch(Watcher.Builder builder) throws Exception {
    return watch(builder, WatchRoot.of(root));
  }

  /** Returns once the listener is stuck on the addition of the file "hold". */
  void holdListener(Probe probe) throws IOException {
    probe.hook =
        batch -> {
          probe.hook = later -> {};
          gate.acquireUninterruptibly();
        };
    put("hold", "");
    Probe.await().until(gate::hasQueuedThreads);
  }

  void releaseListener() {
    gate.release();
  }

  Path at(String name) {
    return root.resolve(name).normalize();
  }

  Path put(String name, String text) throws IOException {
    Files.createDirectories(at(name).getParent());
    Path draft = Files.writeString(temp.resolve("draft"), text);
    return Files.move(draft, at(name), ATOMIC_MOVE);
  }

  void append(String name) throws IOException {
    Files.writeString(at(name), "+", APPEND);
  }

  void move(String from, String to) throws IOException {
    Files.move(at(from), at(to), ATOMIC_MOVE);
  }

  void link(String name, String target) throws IOException {
    Path draft = Trees.link(temp.resolve("draft"), Path.of(target));
    Files.move(draft, at(name), ATOMIC_MOVE);
  }

  void delete(String name) throws IOException {
    try (Stream<Path> all = Files.walk(at(name))) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  void run(String... command) throws Exception {
    Process process = new ProcessBuilder(command).directory(root.toFile()).start();
    assertThat(process.waitFor()).isZero();
  }
}

package dev.assetline.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** A running watcher and what it has said. Sentinel files in a root of their own prove silence. */
final class Probe implements AutoCloseable {
  final Watcher watcher;
  final Queue<Change> changes = new ConcurrentLinkedQueue<>();
  final Queue<Exception> errors = new ConcurrentLinkedQueue<>();

  /** Runs inside the listener, for each batch that has more than sentinels. */
  volatile Consumer<List<Change>> hook = batch -> {};

  private final Path base;
  private final Path sentinels;
  private final Set<Path> sentinelsSeen = ConcurrentHashMap.newKeySet();

  Probe(Watcher.Builder builder, Path base, Path scratch) throws Exception {
    this.base = base;
    this.sentinels = Files.createTempDirectory(scratch, "sentinels");
    watcher =
        builder.root(WatchRoot.of(sentinels)).onChanges(this::hear).onError(errors::add).start();
    watcher.awaitReady();
    await().until(watcher::isIdle);
  }

  static ConditionFactory await() {
    return Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(3))
        .atMost(Duration.ofSeconds(60));
  }

  private void hear(List<Change> batch) {
    List<Change> real = batch.stream().filter(c -> !c.path().startsWith(sentinels)).toList();
    changes.addAll(real);
    batch.stream()
        .map(Change::path)
        .filter(p -> p.startsWith(sentinels))
        .forEach(sentinelsSeen::add);
    if (!real.isEmpty()) {
      hook.accept(real);
    }
  }

  /** Asserts that exactly these changes came since the last call, such as "ADDED css/". */
  void expect(String... expected) throws IOException {
    await().untilAsserted(() -> assertThat(heard()).containsAll(List.of(expected)));
    catchUp();
    assertThat(heard()).containsExactlyInAnyOrder(expected);
    changes.clear();
  }

  void expectNothing() throws IOException {
    expect();
  }

  /** Returns once all that happened before the call has been delivered. */
  void catchUp() throws IOException {
    // The poll that finds the first sentinel may have passed the other roots too early.
    passSentinel();
    passSentinel();
    await().until(watcher::isIdle);
  }

  void passSentinel() throws IOException {
    Path sentinel = Files.createTempDirectory(sentinels, "sentinel");
    await().until(() -> sentinelsSeen.contains(sentinel));
  }

  List<String> heard() {
    List<String> lines = new ArrayList<>();
    for (Change change : changes) {
      assertThat(change.path().startsWith(base)).as("%s is under %s", change, base).isTrue();
      String name = base.relativize(change.path()).toString().replace('\\', '/');
      lines.add(change.kind() + " " + name + (change.isFolder() ? "/" : ""));
    }
    return lines;
  }

  @Override
  public void close() {
    watcher.close();
  }
}

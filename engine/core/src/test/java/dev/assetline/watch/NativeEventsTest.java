package dev.assetline.watch;

import static dev.assetline.watch.Probe.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class NativeEventsTest extends Scenario {

  /** The system's events, with a limit on watches that a test can reach. */
  private record Limited(Events real, AtomicInteger left) implements Events {
    @Override
    public void watch(Path folder) throws IOException {
      if (left.decrementAndGet() < 0) {
        throw new IOException("User limit of inotify watches reached");
      }
      real.watch(folder);
    }

    @Override
    public void watchOnTheWay(Path folder) throws IOException {
      real.watchOnTheWay(folder);
    }

    @Override
    public void resume() {
      real.resume();
    }

    @Override
    public void close() {
      real.close();
    }
  }

  private static Watcher.Builder limitedTo(AtomicInteger left) {
    return Watcher.builder().events(hints -> new Limited(Events.open(hints), left));
  }

  @Test
  void atTheWatchLimitFromTheStartItWarnsOnceAndPolls() throws Exception {
    put("a/f", "1");
    Probe probe = watch(limitedTo(new AtomicInteger(1)));
    assertThat(probe.errors.remove())
        .hasMessageContainingAll(at("a").toString(), "polls", "fs.inotify.max_user_watches");
    append("a/f");
    probe.expect("CHANGED a/f");
  }

  @Test
  void atTheWatchLimitLaterItWarnsOnceAndPolls() throws Exception {
    AtomicInteger left = new AtomicInteger(1000);
    Probe probe = watch(limitedTo(left));
    left.set(0);
    put("a/f", "1");
    probe.expect("ADDED a/", "ADDED a/f");
    assertThat(probe.errors.remove()).hasMessageContaining("fs.inotify.max_user_watches");
    append("a/f");
    probe.expect("CHANGED a/f");
  }

  @EnabledOnOs(OS.LINUX)
  @Test
  void anOverflowLosesNothingAndAFolderMadeMeanwhileIsWatched() throws Exception {
    AtomicInteger opened = new AtomicInteger();
    // While a scan runs, events pile up in the watch service, which keeps 512 for a folder.
    WatchRoot flooding =
        WatchRoot.of(root)
            .excluding(
                path -> {
                  if (path.endsWith("trigger/f") && !Files.exists(at("meanwhile"))) {
                    flood();
                  }
                  return false;
                });
    Probe probe =
        watch(
            Watcher.builder()
                .events(
                    hints -> {
                      opened.incrementAndGet();
                      return Events.open(hints);
                    }),
            flooding);
    put("../trigger/f", "1");
    move("../trigger", "trigger");
    await().until(() -> probe.changes.size() >= 2004);
    probe.catchUp();
    assertThat(probe.heard()).hasSize(2004).allMatch(line -> line.startsWith("ADDED"));
    assertThat(opened).hasValueGreaterThan(1);
    probe.changes.clear();
    append("meanwhile/f");
    probe.expect("CHANGED meanwhile/f");
  }

  private void flood() {
    try {
      for (int i = 0; i < 2000; i++) {
        Files.createFile(at("f" + i));
      }
      put("meanwhile/f", "1");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @EnabledOnOs(OS.LINUX)
  @Test
  void anEventThreadThatEndsUnexpectedlyIsReplaced() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Probe probe = watch(Watcher.builder());
    Thread events =
        Thread.getAllStackTraces().keySet().stream()
            .filter(
                thread ->
                    !before.contains(thread) && thread.getName().equals("assetline-watch-events"))
            .findAny()
            .orElseThrow();
    events.interrupt();
    events.join();
    put("a", "1");
    probe.expect("ADDED a");
    append("a");
    probe.expect("CHANGED a");
  }

  @EnabledOnOs(OS.LINUX)
  @Test
  void watchesOfFoldersThatWereMovedAwayDoNotPileUp() throws Exception {
    Probe probe = watch(Watcher.builder());
    for (int round = 0; round < 4; round++) {
      Path tree = Files.createDirectory(at("../tree"));
      for (int i = 0; i < 600; i++) {
        Files.createDirectory(tree.resolve("d" + i));
      }
      move("../tree", "tree");
      probe.catchUp();
      move("tree", "../away" + round);
      probe.catchUp();
    }
    assertThat(inotifyWatches()).isBetween(1L, 4 * 600L - 1);
  }

  private static long inotifyWatches() throws IOException {
    long count = 0;
    try (Stream<Path> files = Files.list(Path.of("/proc/self/fdinfo"))) {
      for (Path file : files.toList()) {
        if (Files.exists(file)) {
          count +=
              Files.readAllLines(file).stream().filter(line -> line.startsWith("inotify")).count();
        }
      }
    }
    return count;
  }

  @Test
  void wholeTreeWatchesFollowAReplacedRoot() throws Exception {
    put("a/f", "1");
    Probe probe = watch(Watcher.builder().events(hints -> new TreeEvents(hints, false)));
    append("a/f");
    probe.expect("CHANGED a/f");
    move(".", "../previous");
    probe.expect("REMOVED /", "REMOVED a/", "REMOVED a/f");
    put("../next/g", "1");
    move("../next", ".");
    probe.expect("ADDED /", "ADDED g");
    append("g");
    probe.expect("CHANGED g");
  }
}

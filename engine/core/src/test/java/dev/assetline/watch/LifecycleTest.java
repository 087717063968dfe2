package dev.assetline.watch;

import static dev.assetline.watch.Probe.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Mode.class)
class LifecycleTest extends Scenario {
  @Parameter Mode mode;

  @Test
  void twoWatchersOnOneTreeAreIndependent() throws Exception {
    Probe first = watch(mode.builder());
    Probe second = watch(mode.builder());
    put("a", "1");
    first.expect("ADDED a");
    second.expect("ADDED a");
    first.close();
    append("a");
    second.expect("CHANGED a");
    assertThat(first.changes).isEmpty();
  }

  @Test
  void aListenerThatThrowsIsReportedAndCalledAgain() throws Exception {
    Probe probe = watch(mode.builder());
    RuntimeException failure = new IllegalStateException("broken");
    probe.hook =
        batch -> {
          throw failure;
        };
    put("a", "1");
    probe.expect("ADDED a");
    assertThat(probe.errors.remove()).isSameAs(failure);
    probe.hook =
        batch -> {
          throw new AssertionError("worse");
        };
    put("b", "1");
    probe.expect("ADDED b");
    assertThat(probe.errors.remove()).hasRootCauseMessage("worse");
  }

  @Test
  void aPredicateThatThrowsIsReportedOnceAndHidesNothing() throws Exception {
    Probe probe =
        watch(
            mode.builder(),
            WatchRoot.of(root)
                .excluding(
                    path -> {
                      throw new IllegalStateException("broken");
                    }));
    put("a", "1");
    probe.expect("ADDED a");
    assertThat(probe.errors.remove()).hasMessageContaining(at("a").toString());
  }

  @Test
  void aSlowListenerGetsWhatHappenedMeanwhileFolded() throws Exception {
    put("edited", "1");
    Probe probe = watch(mode.builder());
    holdListener(probe);
    put("new", "1");
    append("new");
    put("brief", "1");
    delete("brief");
    delete("edited");
    put("edited", "2");
    releaseListener();
    probe.expect("ADDED hold", "ADDED new", "CHANGED edited");
  }

  @EnabledOnOs(OS.LINUX)
  @Test
  void anUnreadableFolderIsReportedOnceAndDoesNotStopTheRest() throws Exception {
    // Permissions do not stop the superuser, but a path of more than 4,096 bytes does.
    String half = ("x".repeat(250) + "/").repeat(10);
    put("deep/" + half + "f", "1");
    put("../more/" + half + "f", "1");
    move("../more", "deep/" + half + "more");
    try {
      Probe probe = watch(mode.builder());
      put("a", "1");
      probe.expect("ADDED a");
      assertThat(probe.errors.remove())
          .hasMessageStartingWith("Cannot read " + at("deep"))
          .hasMessageEndingWith("or exclude it.");
      probe.close();
    } finally {
      move("deep/" + half + "more", "../more");
    }
  }

  @Test
  void closingTwiceIsHarmlessAndLeavesNoThread() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Probe probe = watch(mode.builder());
    put("a/f", "1");
    probe.expect("ADDED a/", "ADDED a/f");
    probe.close();
    probe.close();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("assetline-watch"));
    // The JDK's own thread ends just after its watch service has closed.
    await().until(() -> before.containsAll(Thread.getAllStackTraces().keySet()));
    assertThat(probe.watcher.snapshot()).isEmpty();
    assertThatThrownBy(() -> probe.watcher.add(WatchRoot.of(root))).hasMessageContaining("closed");
  }

  @Test
  void theListenerMayCloseTheWatcher() throws Exception {
    Probe probe = watch(mode.builder());
    AtomicReference<Thread> thread = new AtomicReference<>();
    probe.hook =
        batch -> {
          probe.close();
          thread.set(Thread.currentThread());
        };
    put("a", "1");
    await().until(() -> thread.get() != null && !thread.get().isAlive());
    assertThat(probe.heard()).containsExactly("ADDED a");
  }

  @Test
  void closeWaitsForTheListenerAndNothingFollows() throws Exception {
    Probe probe = watch(mode.builder());
    holdListener(probe);
    put("late", "1");
    Thread closer = new Thread(probe::close);
    closer.start();
    await().until(() -> closer.getState() == Thread.State.WAITING);
    releaseListener();
    closer.join();
    assertThat(probe.heard()).containsExactly("ADDED hold");
  }

  @Test
  void aWatcherClosedAtOnceKeepsNobodyWaiting() throws Exception {
    Watcher watcher = mode.builder().root(WatchRoot.of(root)).start();
    watcher.close();
    watcher.awaitReady();
    assertThat(watcher.snapshot()).isEmpty();
  }
}

package dev.assetline.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WatcherTest extends Scenario {

  @Test
  void aScanListsWhatTheRootsCover() throws Exception {
    put("a/f.css", "123");
    put("a/g.js", "1");
    Map<Path, Attributes> found =
        Watcher.builder()
            .root(WatchRoot.of(root).excludes("**/*.js"))
            .root(WatchRoot.of(at("../missing")))
            .scan();
    assertThat(found.keySet()).containsExactly(root, at("a"), at("a/f.css"));
    assertThat(found.get(at("a/f.css")).size()).isEqualTo(3);
  }

  @Test
  void aRootKeepsItsSpellingEvenWithDots() throws Exception {
    put("a/f", "1");
    Path spelled = root.resolve("a/../a/.");
    try (Probe probe = new Probe(Watcher.builder().root(WatchRoot.of(spelled)), spelled, temp)) {
      append("a/f");
      probe.catchUp();
      assertThat(probe.changes).extracting(Change::path).containsExactly(spelled.resolve("f"));
    }
  }

  @Test
  void aSnapshotWaitsForTheInitialScan() throws Exception {
    put("a", "1");
    try (Watcher watcher = Watcher.builder().root(WatchRoot.of(root)).start()) {
      assertThat(watcher.snapshot()).containsOnlyKeys(root, at("a"));
    }
  }

  @Test
  void impossibleSettingsAreRefusedByName() {
    Watcher.Builder builder = Watcher.builder();
    Duration negative = Duration.ofMillis(-1);
    assertThatThrownBy(() -> builder.quietTime(negative)).hasMessageContaining("quietTime");
    assertThatThrownBy(() -> builder.longestWait(negative)).hasMessageContaining("longestWait");
    assertThatThrownBy(() -> builder.settleTime(negative)).hasMessageContaining("settleTime");
    assertThatThrownBy(() -> builder.polling(Duration.ZERO)).hasMessageContaining("polling");
    assertThatThrownBy(() -> builder.contentLimit(-1)).hasMessageContaining("contentLimit");
    assertThatThrownBy(() -> WatchRoot.of(root).maxDepth(-1)).hasMessageContaining("maxDepth");
  }
}

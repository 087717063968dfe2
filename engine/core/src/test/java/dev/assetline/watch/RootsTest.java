package dev.assetline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Mode.class)
class RootsTest extends Scenario {
  @Parameter Mode mode;

  @Test
  void aRootMayAppearLaterBeDeletedWithItsParentsAndComeBack() throws Exception {
    Probe probe = watch(mode.builder(), WatchRoot.of(at("target/out")));
    for (int i = 0; i < 2; i++) {
      put("target/out/f", "1");
      probe.expect("ADDED target/out/", "ADDED target/out/f");
      append("target/out/f");
      probe.expect("CHANGED target/out/f");
      delete("target");
      probe.expect("REMOVED target/out/", "REMOVED target/out/f");
    }
  }

  @Test
  void aReplacedRootIsComparedWithTheOldOneAndWatched() throws Exception {
    put("old", "1");
    put("both", "1");
    put("../next/both", "2");
    put("../next/new", "1");
    Probe probe = watch(mode.builder());
    holdListener(probe);
    move(".", "../previous");
    move("../next", ".");
    releaseListener();
    probe.expect("ADDED hold", "REMOVED hold", "REMOVED old", "CHANGED both", "ADDED new");
    append("new");
    append("../previous/old");
    probe.expect("CHANGED new");
  }

  @Test
  void aRootGoesWhenAFolderAboveItIsRenamed() throws Exception {
    put("a/b/c/f", "1");
    Probe probe = watch(mode.builder(), WatchRoot.of(at("a/b/c")));
    move("a", "z");
    probe.expect("REMOVED a/b/c/", "REMOVED a/b/c/f");
  }

  @Test
  void oneFileIsWatchedAmongIgnoredSiblings() throws Exception {
    Probe probe = watch(mode.builder(), WatchRoot.of(at("pom.xml")));
    put("other", "1");
    put("pom.xml", "1");
    probe.expect("ADDED pom.xml");
    append("other");
    append("pom.xml");
    probe.expect("CHANGED pom.xml");
    put("pom.xml", "2");
    probe.expect("CHANGED pom.xml");
    delete("pom.xml");
    probe.expect("REMOVED pom.xml");
  }

  @Test
  void rootsAreAddedAndRemovedWhileItRuns() throws Exception {
    put("a/f", "1");
    put("b/f", "1");
    Probe probe = watch(mode.builder(), WatchRoot.of(at("a")).excludes("*.tmp"));
    probe.watcher.add(WatchRoot.of(at("b")));
    put("b/g", "1");
    probe.expect("ADDED b/g");
    probe.watcher.remove(WatchRoot.of(at("a")).excludes("*.tmp"));
    append("a/f");
    append("b/g");
    probe.expect("CHANGED b/g");
    assertThat(probe.watcher.snapshot()).containsKey(at("b/f")).doesNotContainKey(at("a/f"));
  }

  @Test
  void theListenerMayAddARoot() throws Exception {
    put("a/f", "1");
    put("b/f", "1");
    Probe probe = watch(mode.builder(), WatchRoot.of(at("a")));
    probe.hook = batch -> probe.watcher.add(WatchRoot.of(at("b")));
    append("a/f");
    probe.expect("CHANGED a/f");
    append("b/f");
    probe.expect("CHANGED b/f");
  }

  @Test
  void overlappingRootsReportAChangeOnceABatch() throws Exception {
    put("a/f", "1");
    Probe probe = watch(mode.builder().root(WatchRoot.of(at("a"))));
    holdListener(probe);
    put("a/g", "1");
    releaseListener();
    probe.expect("ADDED hold", "ADDED a/g");
  }

  @Test
  void theInitialScanIsReportedIfAskedForAlsoOfARootAddedLater() throws Exception {
    put("a/f", "1");
    put("b/g", "1");
    Probe probe = watch(mode.builder().reportInitialScan(true), WatchRoot.of(at("a")));
    assertThat(probe.heard()).containsExactly("ADDED a/", "ADDED a/f");
    probe.watcher.add(WatchRoot.of(at("b")));
    probe.expect("ADDED a/", "ADDED a/f", "ADDED b/", "ADDED b/g");
  }

  @Test
  void globsChooseWhatIsReported() throws Exception {
    Probe probe =
        watch(mode.builder(), WatchRoot.of(root).includes("**/*.css").excludes("**/_*", "vendor/"));
    put("a/b.css", "1");
    put("a/_c.css", "1");
    put("a/d.js", "1");
    put("vendor/e.css", "1");
    put("_f/g.css", "1");
    probe.expect("ADDED a/b.css", "ADDED _f/g.css");
    delete("a");
    probe.expect("REMOVED a/b.css");
  }

  @Test
  void anExcludedFolderIsNeverEntered() throws Exception {
    put("byGlob/f", "1");
    put("byPredicate/f", "1");
    Set<Path> asked = ConcurrentHashMap.newKeySet();
    Probe probe =
        watch(
            mode.builder(),
            WatchRoot.of(root)
                .excludes("byGlob/**")
                .excluding(
                    path -> {
                      asked.add(path);
                      return path.endsWith("byPredicate");
                    }));
    append("byGlob/f");
    append("byPredicate/f");
    put("a", "1");
    probe.expect("ADDED a");
    assertThat(asked).containsExactlyInAnyOrder(at("byPredicate"), at("a"));
  }

  @Test
  void nothingBelowTheDepthLimitIsReported() throws Exception {
    Probe probe = watch(mode.builder(), WatchRoot.of(root).maxDepth(2));
    put("a/f", "1");
    put("a/b/g", "1");
    probe.expect("ADDED a/", "ADDED a/f", "ADDED a/b/");
  }
}

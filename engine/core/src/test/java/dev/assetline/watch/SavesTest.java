package dev.assetline.watch;

import static dev.assetline.watch.Probe.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Mode.class)
class SavesTest extends Scenario {
  @Parameter Mode mode;

  @Test
  void aSaveIsOneChangeHoweverTheEditorWritesIt() throws Exception {
    put("vim", "old");
    put("jetbrains", "old");
    put("sed", "old");
    put("a", "old");
    // Long enough that a busy machine does not stall a save for all of it.
    Probe probe = watch(mode.builder().quietTime(Duration.ofMillis(400)));

    Files.createFile(at("4913"));
    Files.delete(at("4913"));
    move("vim", "vim~");
    Files.writeString(at("vim"), "new");
    Files.delete(at("vim~"));

    Files.writeString(at("jetbrains___jb_tmp___"), "new");
    move("jetbrains", "jetbrains___jb_old___");
    move("jetbrains___jb_tmp___", "jetbrains");
    Files.delete(at("jetbrains___jb_old___"));

    Files.writeString(at("sedX1b2c3"), "new");
    move("sedX1b2c3", "sed");

    Files.writeString(at("a"), "");
    append("a");

    probe.expect("CHANGED vim", "CHANGED jetbrains", "CHANGED sed", "CHANGED a");
  }

  @Test
  void theSameContentAgainATouchAndAReadAreNoChange() throws Exception {
    put("a", "1");
    put("empty", "");
    Probe probe = watch(mode.builder());
    put("b", "2");
    probe.expect("ADDED b");
    put("a", "1");
    put("b", "2");
    Files.setLastModifiedTime(at("empty"), FileTime.fromMillis(1000));
    assertThat(at("a")).hasContent("1");
    probe.expectNothing();
  }

  @Test
  void aFileAboveTheContentLimitIsReportedWheneverItIsWritten() throws Exception {
    put("small", "123");
    put("large", "1234");
    Probe probe = watch(mode.builder().contentLimit(3));
    put("small", "123");
    put("large", "1234");
    probe.catchUp();
    assertThat(probe.heard()).containsOnly("CHANGED large");
  }

  @Test
  void contentThatIsSpoiledAndRestoredWhileTheListenerRunsIsReported() throws Exception {
    Probe probe = watch(mode.builder());
    holdListener(probe);
    put("hold", "spoiled");
    put("hold", "");
    releaseListener();
    probe.expect("ADDED hold", "CHANGED hold");
  }

  @Test
  void anEditThatKeepsSizeAndModificationTimeIsSeen() throws Exception {
    FileTime time = Files.getLastModifiedTime(put("a", "0"));
    Probe probe = watch(mode.builder());
    for (int i = 1; i <= 3; i++) {
      Files.writeString(at("a"), Integer.toString(i), StandardOpenOption.WRITE);
      Files.setLastModifiedTime(at("a"), time);
      probe.catchUp();
      assertThat(probe.heard()).containsOnly("CHANGED a");
      probe.changes.clear();
    }
  }

  @Test
  void aTimestampInTheFutureNeitherHidesNorInventsChanges() throws Exception {
    Instant future = Instant.parse("2200-01-01T00:00:00Z");
    Files.setLastModifiedTime(put("a", "1"), FileTime.from(future));
    Probe probe = watch(mode.builder());
    probe.expectNothing();
    Files.setLastModifiedTime(put("../next", "2"), FileTime.from(future));
    move("../next", "a");
    probe.expect("CHANGED a");
  }

  @Test
  void aSlowWriteIsReportedOnceItHasSettledAndHoldsUpNothingElse() throws Exception {
    Probe probe =
        watch(mode.builder().settleTime(Duration.ofSeconds(1)).longestWait(Duration.ofMillis(20)));
    put("slow", "");
    put("abandoned", "");
    for (int i = 0; i < 5; i++) {
      append("slow");
      append("abandoned");
      probe.passSentinel();
    }
    delete("abandoned");
    probe.catchUp();
    assertThat(probe.heard()).containsExactly("ADDED slow");
    assertThat(probe.changes.element().attributes().size()).isEqualTo(5);
  }

  @Test
  void aFileThatIsDeletedDuringASlowWriteIsOnlyRemoved() throws Exception {
    put("a", "1");
    Probe probe = watch(mode.builder().settleTime(Duration.ofDays(1)));
    try (OutputStream out = Files.newOutputStream(at("a"))) {
      out.write(1);
      probe.passSentinel();
      delete("a");
      out.write(2);
    }
    probe.expect("REMOVED a");
  }

  @Test
  void aFileThatIsWrittenWithoutPauseIsReportedAfterTheLongestWait() throws Exception {
    put("log", "");
    Probe probe =
        watch(mode.builder().quietTime(Duration.ofDays(1)).longestWait(Duration.ofMillis(50)));
    await()
        .until(
            () -> {
              append("log");
              return probe.changes.size() >= 3;
            });
    assertThat(probe.heard()).containsOnly("CHANGED log");
  }
}

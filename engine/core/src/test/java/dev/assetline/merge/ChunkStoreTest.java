package dev.assetline.merge;

import static dev.assetline.merge.ChunkStore.Outcome.ALREADY_MERGED;
import static dev.assetline.merge.ChunkStore.Outcome.INCOMPLETE;
import static dev.assetline.merge.ChunkStore.Outcome.MERGED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.merge.ChunkStore.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChunkStoreTest extends StoreFixture {
  @Test
  void chunksInAnyOrderBecomeOneFile() throws IOException {
    assertThat(store.progress("a/b.txt")).isEmpty();
    assertThat(put("a/b.txt", 3, 3, "three")).isEqualTo(INCOMPLETE);
    assertThat(store.progress("a/b.txt")).contains(new Progress(3, List.of(1, 2), false));
    assertThat(put("a/b.txt", 1, 3, "one ")).isEqualTo(INCOMPLETE);
    assertThat(target).isEmptyDirectory();
    assertThat(put("a/b.txt", 2, 3, "")).isEqualTo(MERGED);

    assertThat(target.resolve("a/b.txt")).hasContent("one three");
    assertThat(store.progress("a/b.txt")).contains(new Progress(3, List.of(), true));
    assertThat(filesIn(staging)).containsExactlyInAnyOrder("format", "about", "index", "merged");
  }

  @Test
  void theSameChunkAgainIsHarmlessEvenAfterTheTargetWasTakenAway() throws IOException {
    put("f", 1, 2, "a");
    assertThat(put("f", 1, 2, "a")).isEqualTo(INCOMPLETE);
    assertThat(put("f", 2, 2, "b")).isEqualTo(MERGED);
    Files.delete(target.resolve("f"));

    assertThat(put("f", 1, 2, "a")).isEqualTo(ALREADY_MERGED);
    assertThat(put("f", 2, 2, "b")).isEqualTo(ALREADY_MERGED);
    assertThat(target).isEmptyDirectory();
  }

  @Test
  void aNameIsFreeAgainOnceCancelledAndTheOldTargetStaysUntilTheNewMerge() throws IOException {
    put("f", 1, 1, "old");
    assertThat(store.cancel("f")).isTrue();
    assertThat(put("f", 1, 2, "ne")).isEqualTo(INCOMPLETE);
    assertThat(target.resolve("f")).hasContent("old");
    assertThat(put("f", 2, 2, "w")).isEqualTo(MERGED);
    assertThat(target.resolve("f")).hasContent("new");
  }

  @Test
  void cancellingLeavesNothingBehind() throws IOException {
    put("f", 1, 2, "a");
    assertThat(store.cancel("f")).isTrue();
    assertThat(store.cancel("f")).isFalse();
    assertThat(store.progress("f")).isEmpty();
    assertThat(filesIn(staging)).containsExactly("format");
    assertThat(staging.resolve("files")).isEmptyDirectory();
  }

  @Test
  void aCancellationThatWasCutShortLendsNoChunkToTheNextFile() throws IOException {
    put("f", 1, 2, "old");
    Files.delete(staged("f", "about"));
    assertThat(put("f", 2, 2, "new")).isEqualTo(INCOMPLETE);
    assertThat(missing("f")).containsExactly(1);
  }

  @Test
  void onlyIdleFilesExpire() throws IOException {
    put("done", 1, 1, "a");
    for (String name : List.of("abandoned", "repeated", "continued")) {
      put(name, 1, 3, "a");
    }
    for (String name : List.of("done", "abandoned", "repeated", "continued")) {
      Files.setLastModifiedTime(staged(name, "index"), FileTime.from(Instant.EPOCH));
    }
    put("repeated", 1, 3, "a");
    put("continued", 2, 3, "b");

    assertThat(store.expire(Duration.ofDays(1))).containsExactly("abandoned");
    assertThat(store.progress("done")).isEmpty();
    assertThat(store.expire(Duration.ZERO)).containsExactlyInAnyOrder("repeated", "continued");
    assertThat(filesIn(staging)).containsExactly("format");
    assertThat(target.resolve("done")).hasContent("a");
  }

  @Test
  void aFailedMergeKeepsItsChunksAndHoldsUpNoOther() throws IOException {
    for (String name : List.of("f", "g")) {
      ChunkStore obstructed =
          watchedStore(
              step -> {
                if (step == Step.COPYING) {
                  assertThat(target.resolve(name).toFile().mkdir()).isTrue();
                }
              });
      assertThatThrownBy(() -> put(obstructed, name, 1, 1, name))
          .isExactlyInstanceOf(IOException.class)
          .hasMessageContainingAll("Cannot merge \"" + name, "chunks are kept");
    }
    assertThat(store.expire(Duration.ZERO)).isEmpty();

    Files.delete(target.resolve("g"));
    assertThatThrownBy(this::recover).hasMessageContaining("Cannot merge \"f\"");
    assertThat(target.resolve("g")).hasContent("g");
    Files.delete(target.resolve("f"));
    assertThat(recover()).containsExactly("f");
    assertThat(target.resolve("f")).hasContent("f");
  }

  @Test
  void aChunkThatWasDeletedOrCutInStagingIsMissingAgain() throws IOException {
    put("f", 1, 4, "one");
    put("f", 2, 4, "two");
    put("f", 3, 4, "three");
    Files.delete(staged("f", "1.chunk"));
    Files.writeString(staged("f", "2.chunk"), "t");

    assertThat(put("f", 4, 4, "four")).isEqualTo(INCOMPLETE);
    assertThat(missing("f")).containsExactly(1, 2);
    assertThat(put("f", 2, 4, "two")).isEqualTo(INCOMPLETE);
    assertThat(put("f", 1, 4, "one")).isEqualTo(MERGED);
    assertThat(target.resolve("f")).hasContent("onetwothreefour");
  }

  @Test
  void aDamagedIndexIsNamedAndCancellingCuresIt() throws IOException {
    put("f", 1, 2, "a");
    Files.writeString(staged("f", "index"), "?");
    assertThatThrownBy(() -> put("f", 2, 2, "b")).hasMessageContaining("index is damaged. Cancel");
    assertThat(store.cancel("f")).isTrue();
    assertThat(put("f", 1, 1, "a")).isEqualTo(MERGED);
  }
}

package dev.assetline.merge;

import static dev.assetline.merge.ChunkStore.Outcome.MERGED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.assetline.internal.ChildJvm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A child puts the chunks "a", "b" and "c" in order, and is killed at the nth pass of a step. */
class KilledSenderTest extends StoreFixture {
  @ParameterizedTest(name = "killed at {0} {1}")
  @CsvSource({
    "READING, 2, 1",
    "RECEIVED, 1, 0",
    "RECEIVED, 3, 2",
    "FOLDER_MADE, 1, 0",
    "INDEXED, 1, 0",
    "INDEXED, 3, 2",
    "STORED, 1, 1",
    "STORED, 2, 2"
  })
  void aKillWhileStoringLosesNoAcceptedChunk(String step, int pass, int stored) throws IOException {
    killAt(step, pass);
    List<Integer> all = List.of(1, 2, 3);
    assertThat(store.progress("f").map(ChunkStore.Progress::missing).orElse(all))
        .isEqualTo(all.subList(stored, 3));
    assertThat(recover()).isEmpty();
    assertThat(target).isEmptyDirectory();

    for (int number = 3; number > stored; number--) {
      assertThat(put("f", number, 3, "abc".substring(number - 1, number)) == MERGED)
          .isEqualTo(number == stored + 1);
    }
    assertMergedAndTidy();
  }

  @ParameterizedTest(name = "killed at {0} {1}")
  @CsvSource({
    "STORED, 3, false",
    "COPYING, 3, false",
    "TARGET_WRITTEN, 1, true",
    "PUBLISHED, 1, true",
    "CHUNK_DELETED, 1, true",
    "CHUNK_DELETED, 3, true"
  })
  void recoveryFinishesAKilledMergeOnce(String step, int pass, boolean written) throws IOException {
    killAt(step, pass);
    assertThat(filesIn(target)).isEqualTo(written ? List.of("f") : List.of());
    assertThat(store.progress("f")).contains(new ChunkStore.Progress(3, List.of(), false));
    assertThat(store.expire(Duration.ZERO)).isEmpty();

    assertThat(recover()).containsExactly("f");
    assertMergedAndTidy();
  }

  @ParameterizedTest
  @EnumSource(names = {"COPYING", "CHUNK_DELETED"})
  void aRepeatedChunkFinishesAKilledMergeToo(Step step) throws IOException {
    killAt(step.name(), 2);
    assertThat(put("f", 1, 3, "a")).isEqualTo(MERGED);
    assertMergedAndTidy();
  }

  @Test
  void aChunkThatWasOnlyAnnouncedMayComeWithOtherBytes() throws IOException {
    killAt("INDEXED", 3);
    assertThat(put("f", 3, 3, "other")).isEqualTo(MERGED);
    assertThat(target.resolve("f")).hasContent("abother");
  }

  @Test
  void aKilledMergeOntoAnotherFileSystemLeavesNothingThere() throws IOException {
    Path memory = Path.of("/dev/shm");
    assumeTrue(
        Files.isWritable(memory) && !Files.getFileStore(memory).equals(Files.getFileStore(folder)));
    target = Files.createTempDirectory(memory, "chunks");
    try {
      store = ChunkStore.open(staging, target);
      killAt("COPYING", 2);
      assertThat(recover()).containsExactly("f");
      assertMergedAndTidy();
    } finally {
      store.cancel("f");
      Files.deleteIfExists(target.resolve("f"));
      Files.delete(target);
    }
  }

  private void killAt(String step, int pass) throws IOException {
    try (ChildJvm child = ChildJvm.start(Sender.class, staging, target, step, pass)) {
      assertThat(child.receive()).isEqualTo("stopped");
      child.kill();
    }
  }

  private void assertMergedAndTidy() throws IOException {
    assertThat(recover()).isEmpty();
    assertThat(target.resolve("f")).hasContent("abc");
    assertThat(target.toFile().list()).containsExactly("f");
    assertThat(filesIn(staging)).containsExactlyInAnyOrder("format", "about", "index", "merged");
  }

  static final class Sender {
    private final String stopAt;
    private int passesLeft;

    private Sender(String stopAt, int pass) {
      this.stopAt = stopAt;
      passesLeft = pass;
    }

    public static void main(String[] arguments) throws IOException {
      Sender sender = new Sender(arguments[2], Integer.parseInt(arguments[3]));
      ChunkStore store =
          new ChunkStore(
              Path.of(arguments[0]),
              Path.of(arguments[1]),
              ChunkLimits.defaults(),
              step -> sender.pass(step.name()));
      for (int number = 1; number <= 3; number++) {
        InputStream letter = new ByteArrayInputStream(new byte[] {(byte) ('a' + number - 1)});
        store.put(Chunk.of("f", number, 3, 1), new SequenceInputStream(letter, sender.end()));
      }
    }

    private InputStream end() {
      return new ByteArrayInputStream(new byte[0]) {
        @Override
        public void close() {
          pass("READING"); // The sequence closes this once it is read out, within the store's read.
        }
      };
    }

    private void pass(String step) {
      if (step.equals(stopAt) && --passesLeft == 0) {
        System.out.println("stopped");
        try {
          System.in.readAllBytes();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().halt(1); // Killing closes the pipe too, which must not let it go on.
      }
    }
  }
}

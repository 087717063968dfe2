package dev.assetline.merge.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.asset.Opener;
import dev.assetline.internal.WholeFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChunkSetTest {
  private final List<String> events = new ArrayList<>();

  @Test
  void saysWhichNumbersAreMissing() {
    ChunkSet set = ChunkSet.of(10, List.of(10, 4, 1, 3, 3));
    assertThat(set.isComplete()).isFalse();
    assertThat(set.missing()).containsExactly(2, 5, 6, 7, 8, 9);
    assertThat(set.describeMissing()).isEqualTo("2, 5-9");
    assertThat(ChunkSet.of(2, List.of(2, 1)).isComplete()).isTrue();
  }

  @Test
  void theTextStaysShortWhateverIsMissing() {
    assertThat(ChunkSet.of(Integer.MAX_VALUE, List.of(1)).describeMissing())
        .isEqualTo("2-2147483647");
    List<Integer> even = IntStream.rangeClosed(1, 50).map(i -> 2 * i).boxed().toList();
    assertThat(ChunkSet.of(100, even).describeMissing()).endsWith("37, 39 and 30 more");
  }

  @Test
  void refusesNumbersOutOfRange() {
    assertThatThrownBy(() -> ChunkSet.of(3, List.of(4))).hasMessage("Chunk 4 is not in 1 to 3");
    assertThatThrownBy(() -> ChunkSet.of(3, List.of(0))).hasMessage("Chunk 0 is not in 1 to 3");
    assertThatThrownBy(() -> ChunkSet.of(0, List.of())).hasMessageContaining("at least one");
  }

  @Test
  void concatenatesFilesInNumericOrderAndOnlyWhenComplete(@TempDir Path folder) throws IOException {
    List<Integer> numbers = IntStream.rangeClosed(1, 11).boxed().toList();
    for (int number : numbers) {
      Files.writeString(folder.resolve("part" + number), number == 5 ? "" : number + ";");
    }
    join(ChunkSet.of(11, numbers), folder);
    assertThat(folder.resolve("all")).hasContent("1;2;3;4;6;7;8;9;10;11;");
    assertThatThrownBy(() -> join(ChunkSet.of(12, numbers), folder))
        .hasMessage("Missing chunks: 12");
  }

  @Test
  void theStreamHasOneChunkOpenAtATime() throws IOException {
    try (InputStream in = ChunkSet.concatenate(List.of(chunk("é"), chunk(""), chunk("c")))) {
      assertThat(in.read()).isEqualTo(0xc3);
      assertThat(in.readAllBytes()).containsExactly(0xa9, 'c');
    }
    assertThat(events).containsExactly("open é", "close é", "open ", "close ", "open c", "close c");
  }

  @Test
  void closingTheStreamEarlyOpensNoMoreChunks() throws IOException {
    try (InputStream in = ChunkSet.concatenate(List.of(chunk("ab"), chunk("c")))) {
      assertThat(in.read()).isEqualTo('a');
    }
    assertThat(events).containsExactly("open ab", "close ab");
  }

  private static void join(ChunkSet set, Path folder) throws IOException {
    WholeFile.write(
        folder.resolve("all"),
        folder,
        false,
        out -> set.concatenate(number -> folder.resolve("part" + number), out));
  }

  private Opener chunk(String text) {
    return () -> {
      events.add("open " + text);
      return new ByteArrayInputStream(text.getBytes(UTF_8)) {
        @Override
        public void close() {
          events.add("close " + text);
        }
      };
    };
  }
}

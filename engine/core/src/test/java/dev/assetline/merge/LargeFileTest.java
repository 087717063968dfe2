package dev.assetline.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.ChildJvm;
import dev.assetline.merge.ChunkStore.Outcome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LargeFileTest extends StoreFixture {
  private static final int TOTAL = 10_000;
  // 256 MB in all. With -Dchunk.size=214749 it is 2 GiB.
  private static final int SIZE = Integer.getInteger("chunk.size", 25_600);

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void tenThousandChunksMergeWithASmallHeapAndFewDescriptors() throws IOException {
    List<String> limited = List.of("sh", "-c", "ulimit -n 256 && exec \"$@\"", "sh");
    try (ChildJvm child = ChildJvm.startThrough(limited, Sender.class, staging, target, SIZE)) {
      assertThat(child.receive()).isEqualTo("merges: 1");
    }
    byte[] noise = noise(SIZE);
    try (InputStream in = Files.newInputStream(target.resolve("large"))) {
      for (int number = 1; number <= TOTAL; number++) {
        assertThat(Arrays.mismatch(in.readNBytes(SIZE), bytesOf(number, noise)))
            .as("chunk %d", number)
            .isEqualTo(-1);
      }
      assertThat(in.read()).isEqualTo(-1);
    }
    assertThat(filesIn(staging)).containsExactlyInAnyOrder("format", "about", "index", "merged");
  }

  private static byte[] noise(int size) {
    byte[] bytes = new byte[size];
    new Random(7).nextBytes(bytes);
    return bytes;
  }

  private static byte[] bytesOf(int number, byte[] noise) {
    return ByteBuffer.wrap(noise.clone()).putInt(number).array();
  }

  static final class Sender {
    public static void main(String[] arguments) throws Exception {
      ChunkStore store = ChunkStore.open(Path.of(arguments[0]), Path.of(arguments[1]));
      byte[] noise = noise(Integer.parseInt(arguments[2]));
      List<Callable<Outcome>> puts = new ArrayList<>();
      for (int i = 1; i <= TOTAL; i++) {
        int number = i;
        Chunk chunk = Chunk.of("large", number, TOTAL, noise.length);
        puts.add(() -> store.put(chunk, new ByteArrayInputStream(bytesOf(number, noise))));
      }
      Collections.shuffle(puts, new Random(8));
      ExecutorService threads = Executors.newFixedThreadPool(4);
      List<Future<Outcome>> outcomes = threads.invokeAll(puts);
      threads.shutdown();
      int merges = 0;
      for (Future<Outcome> outcome : outcomes) {
        merges += outcome.get() == Outcome.MERGED ? 1 : 0;
      }
      System.out.println("merges: " + merges);
    }
  }
}

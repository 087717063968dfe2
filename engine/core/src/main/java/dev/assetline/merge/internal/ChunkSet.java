package dev.assetline.merge.internal;

import dev.assetline.asset.Opener;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** Which of the chunks 1 to n of a file are at hand, and how they become that file. */
public final class ChunkSet {
  private static final int MOST_GAPS_DESCRIBED = 20;

  private final int total;
  private final List<Gap> gaps = new ArrayList<>();

  private ChunkSet(int total) {
    this.total = total;
  }

  private record Gap(int first, int last) {}

  /**
   * The set in which the given numbers are at hand, in any order and repeated or not.
   *
   * @throws IllegalArgumentException if the total is below 1, or a number is not in 1 to total
   */
  public static ChunkSet of(int total, Collection<Integer> present) {
    if (total < 1) {
      throw new IllegalArgumentException("A file has at least one chunk, not " + total);
    }
    ChunkSet set = new ChunkSet(total);
    int previous = 0;
    for (int number : new TreeSet<>(present)) {
      if (number < 1 || number > total) {
        throw new IllegalArgumentException("Chunk " + number + " is not in 1 to " + total);
      }
      if (number - previous > 1) {
        set.gaps.add(new Gap(previous + 1, number - 1));
      }
      previous = number;
    }
    if (previous < total) {
      set.gaps.add(new Gap(previous + 1, total));
    }
    return set;
  }

  public int total() {
    return total;
  }

  public boolean isComplete() {
    return gaps.isEmpty();
  }

  /** The missing numbers, ascending. Its cost grows with the total; that of the text does not. */
  public List<Integer> missing() {
    List<Integer> numbers = new ArrayList<>();
    for (Gap gap : gaps) {
      for (long number = gap.first(); number <= gap.last(); number++) {
        numbers.add((int) number);
      }
    }
    return List.copyOf(numbers);
  }

  /** The missing numbers in short, like {@code 2, 5-9}; a long list ends with a count. */
  public String describeMissing() {
    List<String> described = new ArrayList<>();
    int more = 0;
    for (Gap gap : gaps) {
      if (described.size() == MOST_GAPS_DESCRIBED) {
        more += gap.last() - gap.first() + 1;
      } else {
        described.add(gap.first() + (gap.first() == gap.last() ? "" : "-" + gap.last()));
      }
    }
    return String.join(", ", described) + (more == 0 ? "" : " and " + more + " more");
  }

  /**
   * Appends the chunks to a channel in order, with one open at a time.
   *
   * @param chunkFile gives the file of a chunk's number
   * @throws IllegalStateException if a chunk is missing
   */
  public void concatenate(IntFunction<Path> chunkFile, FileChannel out) throws IOException {
    if (!isComplete()) {
      throw new IllegalStateException("Missing chunks: " + describeMissing());
    }
    for (int done = 0; done < total; done++) {
      WholeFile.copy(chunkFile.apply(done + 1), out);
    }
  }

  /** The chunks as one stream, in the order of the list, with one open at a time. */
  public static InputStream concatenate(List<? extends Opener> chunks) {
    return new JoinedStream(List.<Opener>copyOf(chunks).iterator());
  }
}

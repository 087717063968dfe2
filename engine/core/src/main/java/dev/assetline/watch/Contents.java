package dev.assetline.watch;

import dev.assetline.internal.FileStamp;
import dev.assetline.watch.Node.Leaf;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Checksums, which tell a real change from the same bytes written again. */
final class Contents {
  static final long UNKNOWN = 0;

  /** How long work on the backlog may keep an event waiting. */
  private static final long SLICE = 1_000_000;

  private final long limit;
  private final byte[] buffer = new byte[32 * 1024];
  private final Deque<Unread> backlog = new ArrayDeque<>();

  /** A known node; a folder stands for all that is in it. */
  private record Unread(Tree tree, Path path, Node node) {}

  Contents(long limit) {
    this.limit = limit;
  }

  boolean covers(FileStamp stamp) {
    return stamp.isFile() && limit > 0 && stamp.size() <= limit;
  }

  /** Two different CRCs give 64 bits at the speed of memory, with no provider to load. */
  long checksum(Path file, FileStamp stamp) {
    if (!covers(stamp) || !Files.isRegularFile(file)) {
      return UNKNOWN;
    }
    CRC32 high = new CRC32();
    CRC32C low = new CRC32C();
    long total = 0;
    try (InputStream in = Files.newInputStream(file)) {
      for (int n; total <= stamp.size() && (n = in.read(buffer)) >= 0; total += n) {
        high.update(buffer, 0, n);
        low.update(buffer, 0, n);
      }
    } catch (IOException e) {
      // The file counts as changed, and whoever then reads it meets the error.
      return UNKNOWN;
    }
    // Inverted, since an empty file's CRCs are 0.
    return total == stamp.size() ? ~(high.getValue() << 32 | low.getValue()) : UNKNOWN;
  }

  /**
   * Whether a file with an unchanged stamp must count as changed all the same. An event outranks
   * the stamp, which is set when a write begins and can be set back where there is no ctime.
   */
  boolean differsUnderSameStamp(Path file, Leaf leaf, boolean namedByEvent) {
    if (!leaf.stamp().isFile() || !(leaf.distrusted || namedByEvent)) {
      return false;
    }
    boolean fresh = leaf.stamp().freshFor() > 0;
    if (leaf.checksum == UNKNOWN) {
      // One more report, once the stamp has aged, covers any number of hidden writes.
      return namedByEvent || !fresh;
    }
    leaf.distrusted = fresh;
    return checksum(file, leaf.stamp()) != leaf.checksum;
  }

  /** Queues a newly scanned tree, whose files are read when there is nothing else to do. */
  void readLater(Tree tree, @Nullable Node top) {
    if (top != null && limit > 0) {
      backlog.add(new Unread(tree, tree.root().path(), top));
    }
  }

  void forget(Tree tree) {
    backlog.removeIf(unread -> unread.tree() == tree);
  }

  boolean hasBacklog() {
    return !backlog.isEmpty();
  }

  void readSome() {
    long start = System.nanoTime();
    while (hasBacklog() && System.nanoTime() - start < SLICE) {
      Unread next = backlog.pop();
      if (next.node() instanceof Node.Folder folder) {
        for (Map.Entry<Path, Node> entry : folder.entries.entrySet()) {
          backlog.push(
              new Unread(next.tree(), next.path().resolve(entry.getKey()), entry.getValue()));
        }
      } else if (next.node() instanceof Leaf leaf && leaf.checksum == UNKNOWN && !leaf.distrusted) {
        long checksum = checksum(next.path(), leaf.stamp());
        // A checksum of newer bytes than the stamp's would hide the change that wrote them.
        if (checksum != UNKNOWN && leaf.stamp().matches(Links.stampOfTarget(next.path()))) {
          leaf.checksum = checksum;
        }
      }
    }
  }
}

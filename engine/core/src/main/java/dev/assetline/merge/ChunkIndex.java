package dev.assetline.merge;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file's tally, then one line for each chunk. Lines have a fixed width and so a known place,
 * which keeps the cost of a chunk the same however many there are.
 */
final class ChunkIndex implements Closeable {
  private static final Pattern TALLY = Pattern.compile("(\\d{10}) (\\d{18}) (\\d{10})\n");
  private static final int TALLY_WIDTH = 41;
  private static final Pattern ENTRY = Pattern.compile("(\\d{18}) ([0-9a-f]{64})\n");
  private static final int ENTRY_WIDTH = 84;

  /**
   * The count and size of the stored chunks, leaving out the one announced last (0 for none). That
   * one counts if its file exists, so a single rename both stores a chunk and counts it.
   */
  record Tally(long count, long bytes, long announced) {}

  private final Path file;
  private final FileChannel channel;

  private ChunkIndex(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static void create(Path file) throws IOException {
    try (ChunkIndex index = new ChunkIndex(file, FileChannel.open(file, CREATE_NEW, WRITE))) {
      index.write(new Tally(0, 0, 0));
    }
  }

  static ChunkIndex open(Path file) throws IOException {
    try {
      return new ChunkIndex(file, FileChannel.open(file, READ, WRITE));
    } catch (NoSuchFileException e) {
      throw damaged(file);
    }
  }

  static IOException damaged(Path file) {
    return new IOException(
        file + " is damaged. Cancel its file, or delete its folder, and send the chunks again.");
  }

  Tally tally() throws IOException {
    Matcher line = TALLY.matcher(read(0, TALLY_WIDTH));
    if (!line.matches()) {
      throw damaged(file);
    }
    return new Tally(
        Long.parseLong(line.group(1)),
        Long.parseLong(line.group(2)),
        Long.parseLong(line.group(3)));
  }

  /** Empty if the chunk was never announced. */
  Optional<Content> find(long number) throws IOException {
    Matcher line = ENTRY.matcher(read(placeOf(number), ENTRY_WIDTH));
    return line.matches()
        ? Optional.of(new Content(Long.parseLong(line.group(1)), line.group(2)))
        : Optional.empty();
  }

  /** The entry of a chunk that is known to have been stored. */
  Content get(long number) throws IOException {
    return find(number).orElseThrow(() -> damaged(file));
  }

  void announce(int number, Content content, Tally others) throws IOException {
    writeLine(placeOf(number), "%018d %s\n", content.size(), content.sha256());
    write(new Tally(others.count(), others.bytes(), number));
  }

  void write(Tally tally) throws IOException {
    writeLine(0, "%010d %018d %010d\n", tally.count(), tally.bytes(), tally.announced());
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static long placeOf(long number) {
    return TALLY_WIDTH + (number - 1) * ENTRY_WIDTH;
  }

  private String read(long position, int width) throws IOException {
    ByteBuffer line = ByteBuffer.allocate(width);
    int count = 0;
    while (count >= 0 && line.hasRemaining()) {
      count = channel.read(line, position + line.position());
    }
    return US_ASCII.decode(line.flip()).toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private void writeLine(long position, String format, Object... values) throws IOException {
    ByteBuffer line = US_ASCII.encode(String.format(Locale.ROOT, format, values));
    while (line.hasRemaining()) {
      channel.write(line, position + line.position());
    }
  }
}

package dev.assetline.graph.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Urls;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The files that pipelines have written into an output, and so may delete. It is a journal: a write
 * is entered before it happens, so a killed writer leaves nothing unaccounted for.
 *
 * <p>After the header, each line is {@code <sha256> <stamp, or - if unconfirmed> <path>}. Paths are
 * relative to the ledger, so a copy of a project never deletes in the original.
 */
final class Ledger {
  private static final String HEADER = "assetline-ledger 1\n";
  static final String UNCONFIRMED = "-";

  private final Path file;
  private final Map<String, Entry> entries = new HashMap<>();
  private final StringBuilder unwritten = new StringBuilder();
  private @Nullable FileStamp asLeft;
  private int lines;
  private boolean needsRewrite;

  /** While a write is unconfirmed, the file may still hold what {@code earlier} says. */
  record Entry(String sha256, String stamp, @Nullable Entry earlier) {
    boolean covers(String hash) {
      return sha256.equals(hash) || (earlier != null && earlier.covers(hash));
    }
  }

  Ledger(Path file) {
    this.file = file;
  }

  Path file() {
    return file;
  }

  Map<String, Entry> entries() {
    return entries;
  }

  /** Whether nobody else has written or deleted the ledger since we last did. */
  boolean isAsLeft() throws IOException {
    return asLeft != null && asLeft.matches(FileStamp.of(file));
  }

  void load() throws IOException {
    entries.clear();
    unwritten.setLength(0);
    lines = 0;
    asLeft = FileStamp.of(file);
    String text = asLeft == null ? "" : new String(Files.readAllBytes(file), UTF_8);
    needsRewrite = !text.startsWith(HEADER) || !text.endsWith("\n");
    int start = text.startsWith(HEADER) ? HEADER.length() : text.length();
    for (int end = text.indexOf('\n', start); end >= 0; end = text.indexOf('\n', start)) {
      int first = text.indexOf(' ', start);
      int second = text.indexOf(' ', first + 1);
      if (first > 0 && second > 0 && second < end) {
        String path = Urls.decode(text.substring(second + 1, end));
        enter(path, text.substring(start, first), text.substring(first + 1, second));
      }
      start = end + 1;
    }
  }

  private void enter(String path, String sha256, String stamp) {
    Entry earlier = stamp.equals(UNCONFIRMED) ? entries.get(path) : null;
    entries.put(path, new Entry(sha256, stamp, earlier));
    lines++;
  }

  void add(String path, String sha256, String stamp) {
    enter(path, sha256, stamp);
    appendLine(unwritten, path, sha256, stamp);
  }

  void remove(String path) {
    entries.remove(path);
    needsRewrite = true;
  }

  private static void appendLine(StringBuilder out, String path, String sha256, String stamp) {
    String escaped = path.replace("%", "%25").replace("\n", "%0A");
    out.append(sha256).append(' ').append(stamp).append(' ').append(escaped).append('\n');
  }

  private static void appendEntry(StringBuilder out, String path, @Nullable Entry entry) {
    if (entry != null) {
      appendEntry(out, path, entry.earlier());
      appendLine(out, path, entry.sha256(), entry.stamp());
    }
  }

  void flush(Path tempFolder) throws IOException {
    FileStamp before = asLeft;
    asLeft = null; // Stays so if the write fails.
    if (needsRewrite || lines > 2 * entries.size() + 100) {
      StringBuilder text = new StringBuilder(HEADER);
      entries.forEach((path, entry) -> appendEntry(text, path, entry));
      WholeFile.write(file, tempFolder, false, text.toString().getBytes(UTF_8));
      lines = entries.size();
      needsRewrite = false;
    } else if (unwritten.length() > 0) {
      Files.write(file, unwritten.toString().getBytes(UTF_8), StandardOpenOption.APPEND);
    } else {
      asLeft = before;
      return;
    }
    unwritten.setLength(0);
    asLeft = FileStamp.of(file);
  }
}

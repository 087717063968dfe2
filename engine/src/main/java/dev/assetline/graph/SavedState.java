package dev.assetline.graph;

import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The memos and file hashes of the last run, on disk. This is only a cache: whatever does not fit
 * is discarded whole.
 */
final class SavedState {
  private static final int FORMAT = 1;

  private final Path directory;
  private final Path file;
  private final String key;
  private @Nullable StateReader reader;
  private String whyNoMemo = "it is new";

  /** State is valid only under the same {@code key}, which stands for code and settings. */
  SavedState(Path directory, String key) {
    this.directory = directory;
    this.file = directory.resolve("state");
    this.key = key;
  }

  String whyNoMemo() {
    return whyNoMemo;
  }

  /** Reads the first part, and hands the hashes in it to the trees. */
  void open(List<SourceTree> trees) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      if (bytes.length < 8 || buffer.getInt(0) != checksum(bytes)) {
        whyNoMemo = "the saved results were damaged";
        return;
      }
      StateReader in = new StateReader(buffer.position(8), directory.resolve("content"));
      if (buffer.getInt(4) != FORMAT || !in.readText().equals(key)) {
        whyNoMemo = "a version or a setting changed";
        return;
      }
      Map<String, SourceTree.Known> known = in.readFiles();
      for (SourceTree tree : trees) {
        tree.remember(known);
      }
      reader = in;
    } catch (IOException e) {
      whyNoMemo = "no results are saved";
    }
  }

  /** Reads the second part, which refers to the files that the trees have found meanwhile. */
  List<Map<String, Memo>> readMemos(List<SourceTree> trees, int stages) {
    StateReader in = reader;
    reader = null;
    return in == null
        ? new ArrayList<>(Collections.nCopies(stages, Map.of()))
        : in.readMemos(trees);
  }

  void save(List<SourceTree> trees, List<Map<String, Memo>> memos) throws IOException {
    Blobs blobs = new Blobs(directory.resolve("content"));
    StateWriter out = new StateWriter(blobs);
    out.writeInt(0);
    out.writeInt(FORMAT);
    out.writeText(key);
    out.writeFiles(trees);
    out.writeMemos(memos);
    byte[] bytes = out.toBytes();
    ByteBuffer.wrap(bytes).putInt(0, checksum(bytes));
    WholeFile.write(file, directory.resolve("content"), false, bytes);
    blobs.deleteUnused();
  }

  void discard() {
    try {
      Files.deleteIfExists(file);
      new Blobs(directory.resolve("content")).deleteUnused();
    } catch (IOException e) {
      // What stays is checked again when it is next used.
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 4, bytes.length - 4);
    return (int) crc.getValue();
  }
}

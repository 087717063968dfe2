package dev.assetline.graph;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The memos and file hashes of the last run, on disk. This is only a cache: whatever does not fit
 * is discarded whole. Memos that a {@link SharedState} has taken are not kept here too.
 */
final class SavedState {
  private final Path content;
  private final Path file;
  private final String key;
  private final List<String> steps;
  private final @Nullable SharedState shared;
  private @Nullable StateReader reader;
  private String snapshot = "";
  private String whyNoMemo = "it is new";
  private boolean outdated;

  /**
   * State is valid only for the same steps and the same {@code key}, which stands for code and
   * settings.
   */
  SavedState(Path directory, String key, List<String> steps, @Nullable SharedState shared) {
    this.content = directory.resolve("content");
    this.file = directory.resolve("state");
    this.key = key + "\n" + String.join("\n", steps);
    this.steps = steps;
    this.shared = shared;
  }

  boolean isShared() {
    return shared != null;
  }

  String whyNoMemo() {
    return whyNoMemo;
  }

  /** Whether it should be saved even if no job runs. */
  boolean isOutdated() {
    return outdated;
  }

  /** Reads the first part, and hands the hashes in it to the trees. */
  void open(List<SourceTree> trees) {
    try {
      ByteBuffer bytes = StateFile.read(file);
      StateReader in = bytes == null ? null : new StateReader(bytes, content, Relocation.NONE);
      if (in == null || !in.readText().equals(key)) {
        whyNoMemo =
            in == null ? "the saved results were damaged" : "a version or a setting changed";
        return;
      }
      snapshot = in.readText();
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
  List<Map<String, Memo>> readMemos(List<SourceTree> trees) {
    List<Map<String, Memo>> memos = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      memos.add(new HashMap<>());
    }
    if (shared != null) {
      outdated = !shared.read(snapshot, trees, memos).equals(snapshot);
    }
    if (reader != null) {
      reader.readMemos(trees, memos);
      reader = null;
    }
    return memos;
  }

  void save(List<SourceTree> trees, List<Map<String, Memo>> memos) throws IOException {
    List<Map<String, Memo>> own = new ArrayList<>();
    for (Map<String, Memo> stage : memos) {
      own.add(new HashMap<>(stage));
    }
    snapshot = shared == null ? "" : shared.take(own, trees);
    own.get(own.size() - 1).clear(); // That of the whole wave would copy each result.
    Blobs blobs = new Blobs(content);
    StateWriter out = new StateWriter(trees, blobs::keep, Relocation.NONE);
    out.writeText(key);
    out.writeText(snapshot);
    out.writeFiles(trees);
    // A user's step may look at the asset that it is told is gone.
    out.writeMemos(own, (stage, path) -> shared == null || !shared.takes(stage, path));
    StateFile.write(file, content, out.toBytes());
    blobs.deleteUnused();
  }

  void discard() {
    try {
      if (shared != null) {
        shared.discard();
      }
      Files.deleteIfExists(file);
      new Blobs(content).deleteUnused();
    } catch (IOException e) {
      // What stays is checked again when it is next used.
    }
  }
}

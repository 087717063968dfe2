package dev.assetline.graph.internal.state;

import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.sources.SourceTree;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The memos and file hashes of the last run, on disk. This is only a cache: whatever does not fit
 * is discarded whole. Memos that a {@link SharedState} has taken are not kept here too.
 */
public final class SavedState {
  private final Path content;
  private final Path file;
  private final String key;
  private final Graph graph;
  private final List<SourceTree> trees;
  private final @Nullable SharedState shared;
  private @Nullable StateReader reader;
  private String snapshot = "";
  private String whyNoMemo = "it is new";
  private boolean outdated;

  /**
   * State is valid only for the same graph and the same {@code key}, which stands for code and
   * settings.
   */
  public SavedState(Path directory, String key, Graph graph, @Nullable Sharing sharing) {
    this.content = directory.resolve("content");
    this.file = directory.resolve("state");
    this.key = key + "\n" + graph.shape();
    this.graph = graph;
    this.trees = graph.trees();
    this.shared = sharing == null ? null : new SharedState(sharing, graph);
  }

  public String whyNoMemo() {
    return whyNoMemo;
  }

  /** Whether it should be saved even if no job runs. */
  public boolean isOutdated() {
    return outdated;
  }

  /** Reads the first part, and hands the hashes in it to the trees. */
  public void open() {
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

  /**
   * Gives the graph the second part, which refers to the files that the trees have found meanwhile.
   */
  public void restoreMemos() {
    List<Map<Object, Memo>> memos = graph.memos();
    if (shared != null) {
      outdated = !shared.read(snapshot, memos).equals(snapshot);
    }
    if (reader != null) {
      reader.readMemos(trees, memos);
      reader = null;
    }
    graph.restore(memos);
  }

  public void save() throws IOException {
    List<Map<Object, Memo>> own = graph.memos();
    snapshot = shared == null ? "" : shared.take(own);
    Blobs blobs = new Blobs(content);
    StateWriter out = new StateWriter(trees, blobs::keep, Relocation.NONE);
    out.writeText(key);
    out.writeText(snapshot);
    out.writeFiles(trees);
    // A user's step may look at the asset that it is told is gone.
    out.writeMemos(own, (rule, job) -> shared == null || !shared.takes(rule, job));
    StateFile.write(file, content, out.toBytes());
    blobs.deleteUnused();
  }

  public void discard() {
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

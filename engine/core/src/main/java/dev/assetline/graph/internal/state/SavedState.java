package dev.assetline.graph.internal.state;

import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.sources.ExternalFiles;
import dev.assetline.graph.internal.sources.SourceTree;
import dev.assetline.internal.Hashes;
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
  private boolean restored;

  /**
   * State is valid only for the same graph and the same {@code key}, which stands for code and
   * settings.
   */
  public SavedState(Path directory, String key, Graph graph, @Nullable Sharing sharing) {
    this.content = directory.resolve("content");
    this.file = directory.resolve("state");
    // Settings may hold secrets.
    this.key = Hashes.sha256(key + "\n" + graph.shape());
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

  /** Reads the first part, and hands the hashes in it to the trees and to the files outside. */
  public void open(ExternalFiles outside) {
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
      outside.known().putAll(in.readFiles());
      reader = in;
    } catch (IOException e) {
      whyNoMemo = "no results are saved";
    }
  }

  /** Opens the shared snapshot that best fits the files which the trees have found meanwhile. */
  public void findSnapshot() {
    String found = shared == null ? snapshot : shared.open(snapshot);
    outdated = !found.equals(snapshot);
    snapshot = found;
  }

  public boolean isShared() {
    return shared != null;
  }

  /** The memo of the whole wave that has left the snapshot; null if there is none. */
  public @Nullable Memo waveMemo() {
    return shared == null ? null : shared.waveMemo();
  }

  /** Gives the graph the memos of its jobs. */
  public void restoreMemos() {
    restored = true;
    List<Map<Object, Memo>> memos = graph.memos();
    if (shared != null) {
      shared.readMemos(memos);
    }
    if (reader != null) {
      reader.readMemos(trees, memos);
      reader = null;
    }
    graph.restore(memos);
  }

  /**
   * {@code wave} is kept only if all memos are shared. Those of a wave that has failed never are,
   * since it may have failed for a secret in them.
   */
  public void save(@Nullable Memo wave, boolean failed, ExternalFiles outside) throws IOException {
    // A wave that was recalled has left the snapshot as it is, and has no memos of its own.
    List<Map<Object, Memo>> own = restored ? graph.memos() : List.of();
    if (restored && !failed) {
      snapshot = shared == null ? "" : shared.take(own, wave);
    }
    Blobs blobs = new Blobs(content);
    StateWriter out = new StateWriter(trees, blobs::keep, Relocation.NONE);
    out.writeText(key);
    out.writeText(snapshot);
    out.writeFiles(trees, outside);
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

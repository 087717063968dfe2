package dev.assetline.graph.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.sources.SourceTree;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Memos that outlive a project's build folder, and serve its other checkouts. Each build leaves a
 * snapshot of them, named after its settings and its sources. Any snapshot of the same settings is
 * safe to start from, since a memo counts only if all that it has read is still the same. So the
 * names are mere hints, and nothing here needs a lock.
 */
final class SharedState {
  /** A snapshot that is older is saved again when it is used, which keeps it from being evicted. */
  private static final long FRESH_MILLIS = 3_600_000;

  private final Sharing sharing;
  private final Graph graph;
  private final String shape;
  private final List<SourceTree> trees;
  private final SharedFolder folder;
  private final Relocation relocation;
  private final Set<Memo> loaded = Collections.newSetFromMap(new IdentityHashMap<>());
  private Set<String> loadedContent = Set.of();
  private String loadedName = "";
  private String settings = "";
  private @Nullable StateReader reader;
  private @Nullable Memo wave;
  private boolean fresh;

  SharedState(Sharing sharing, Graph graph) {
    this.sharing = sharing;
    this.graph = graph;
    this.shape = graph.shape();
    this.trees = graph.trees();
    this.folder = new SharedFolder(sharing.folder(), sharing.limit());
    this.relocation = new Relocation(sharing.base().toString());
  }

  boolean takes(int rule, Object key) {
    return sharing.jobs().test(graph.ruleName(rule), key);
  }

  /**
   * Opens the snapshot that fits best, and returns its name, or else an empty text.
   *
   * @param last the name of the project's last snapshot, if its settings are still the same
   */
  String open(String last) {
    settings =
        last.isEmpty()
            ? Hashes.sha256(sharing.key().get() + shape).substring(0, 32)
            : AssetPaths.directory(last);
    try {
      folder.prepare();
      if (!folder.snapshot(settings).toFile().isDirectory()) {
        return "";
      }
      boolean found =
          load(settings + "/" + Hashes.sha256(summary())) || (!last.isEmpty() && load(last));
      for (String hint : found ? List.<String>of() : hints()) {
        File file = folder.snapshot(hint).toFile();
        if (file.isFile()
            && load(settings + "/" + Hashes.sha256(Files.readAllBytes(file.toPath())))) {
          break;
        }
      }
    } catch (IOException | UncheckedIOException unreadable) {
      // Then the jobs run.
    }
    // A name that is not the project's last one has it saved again.
    return !fresh && !loadedName.isEmpty() ? loadedName + " is old" : loadedName;
  }

  private boolean load(String name) {
    Path file = folder.snapshot(name);
    try {
      ByteBuffer bytes = file.toFile().isFile() ? StateFile.read(file) : null;
      if (bytes == null) {
        return false;
      }
      StateReader in = new StateReader(bytes, folder.content(), relocation);
      Map<Object, Memo> first = new HashMap<>();
      in.readMemos(trees, List.of(first));
      wave = first.get("");
      reader = in;
      loadedContent = in.blobs();
    } catch (IOException evicted) {
      return false;
    }
    loadedName = name;
    fresh = System.currentTimeMillis() - file.toFile().lastModified() < FRESH_MILLIS;
    return true;
  }

  /** Null also for a snapshot that must be saved again, which takes all its memos. */
  @Nullable Memo waveMemo() {
    return fresh ? wave : null;
  }

  void readMemos(List<Map<Object, Memo>> memos) {
    if (reader != null) {
      reader.readMemos(trees, memos);
    }
    for (Map<Object, Memo> rule : fresh ? memos : List.<Map<Object, Memo>>of()) {
      loaded.addAll(rule.values());
    }
    reader = null;
    wave = null;
  }

  /**
   * Files that say which snapshot is the latest: of a project with this folder's name, and of any.
   */
  private List<String> hints() {
    String project = Integer.toHexString(String.valueOf(sharing.base().getFileName()).hashCode());
    return List.of(settings + "/latest-" + project, settings + "/latest");
  }

  /** Differs for different sources, but for a rare accident that costs only time. */
  private byte[] summary() {
    // With no sources to tell them apart, twin projects would replace each other's snapshot.
    long sum = trees.isEmpty() ? sharing.base().hashCode() : 0;
    for (SourceTree tree : trees) {
      for (SourceTree.Source source : tree.sources()) {
        Asset asset = source.asset();
        long content = asset.hasContent() ? Long.parseLong(asset.sha256(), 0, 15, 16) : 1;
        sum += content * (2L * asset.path().hashCode() + 1);
      }
    }
    return Long.toHexString(sum).getBytes(UTF_8);
  }

  /**
   * Moves what can be shared out of these memos into a snapshot, and returns its name. If that
   * cannot be written, the memos stay and the name is empty.
   */
  String take(List<Map<Object, Memo>> memos, @Nullable Memo whole) {
    boolean all = whole != null;
    List<Map<Object, Memo>> taken = new ArrayList<>();
    boolean known = true;
    for (int rule = 0; rule < memos.size(); rule++) {
      taken.add(new HashMap<>());
      for (Map.Entry<Object, Memo> job : memos.get(rule).entrySet()) {
        if (takes(rule, job.getKey())) {
          taken.get(rule).put(job.getKey(), relocation.shareable(job.getValue()));
          known &= loaded.contains(job.getValue());
        } else {
          all = false;
        }
      }
    }
    try {
      byte[] summary = summary();
      String name = settings + "/" + Hashes.sha256(summary);
      if (!known || !name.equals(loadedName)) {
        folder.prepare();
        StateWriter out = new StateWriter(trees, folder::keep, relocation);
        List<Map<Object, Memo>> parts = new ArrayList<>(taken);
        parts.add(0, all ? Map.of("", relocation.shareable(requireNonNull(whole))) : Map.of());
        out.writeMemos(parts, (rule, key) -> false);
        folder.write(name, out.toBytes(), hints(), summary);
      }
      for (int rule = 0; rule < memos.size(); rule++) {
        memos.get(rule).keySet().removeAll(taken.get(rule).keySet());
      }
      return name;
    } catch (IOException unwritable) {
      return "";
    }
  }

  /** Deletes the snapshot that was read, with its contents, since one of them is damaged. */
  void discard() {
    if (!loadedName.isEmpty()) {
      folder.snapshot(loadedName).toFile().delete();
    }
    loadedContent.forEach(sha256 -> folder.content().resolve(sha256).toFile().delete());
    loadedName = "";
  }
}

package dev.assetline.graph.internal.sources;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.internal.Content;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Hashes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * Digests of files and folders outside the inputs. A file whose stamp holds is not read again. Many
 * threads may ask at once.
 */
public final class ExternalFiles {
  private final Map<String, SourceTree> folders = new ConcurrentHashMap<>();
  private final Map<String, SourceTree.Known> files = new ConcurrentHashMap<>();

  private final Stamps stamps = new Stamps();

  private final UnaryOperator<String> surroundings;

  public ExternalFiles(UnaryOperator<String> surroundings) {
    this.surroundings = surroundings;
  }

  /** Only a hash is kept, since the answer may be a secret. */
  public String surroundings(String question) {
    return Hashes.sha256(surroundings.apply(question));
  }

  public Stamps stamps() {
    return stamps;
  }

  /** The digest of a path, from {@code known} if this wave has taken it already. */
  public String digest(String path, Map<String, String> known) {
    String digest = known.get(path);
    if (digest == null) {
      String fresh = digest(path);
      digest = Objects.requireNonNullElse(known.putIfAbsent(path, fresh), fresh);
    }
    return digest;
  }

  public String digest(String path) {
    try {
      FileStamp stamp = FileStamp.of(Path.of(path));
      if (stamp != null && stamp.isFile()) {
        return ofFile(path, stamp);
      }
      return stamp != null && stamp.isFolder() ? ofFolder(path) : "missing";
    } catch (IOException | UncheckedIOException e) {
      return "unreadable";
    }
  }

  /** The files whose hashes are known, which may be added to from an earlier run. */
  public Map<String, SourceTree.Known> known() {
    return files;
  }

  /** Forgets the paths that no job depends on any more. */
  public void retain(Set<String> paths) {
    folders.keySet().retainAll(paths);
    files.keySet().retainAll(paths);
  }

  private String ofFile(String path, FileStamp stamp) {
    SourceTree.Known known = files.get(path);
    if (known == null || !known.settled() || !known.stamp().matches(stamp)) {
      known =
          new SourceTree.Known(stamp, stamp.isSettled(), Content.ofFile(Path.of(path)).sha256());
      files.put(path, known);
    }
    return known.sha256();
  }

  private String ofFolder(String path) {
    folders.putIfAbsent(path, new SourceTree(Selection.all(Path.of(path))));
    SourceTree tree = requireNonNull(folders.get(path));
    Map<String, String> hashes = new TreeMap<>();
    synchronized (tree) {
      tree.scan();
      for (SourceTree.Source source : tree.sources()) {
        hashes.put(source.asset().path(), source.asset().sha256());
      }
    }
    return Hashes.sha256(hashes.toString());
  }
}

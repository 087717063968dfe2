package dev.assetline.graph;

import dev.assetline.asset.internal.Content;
import dev.assetline.internal.Hashes;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Digests of files and folders outside the inputs. */
final class ExternalFiles {
  private ExternalFiles() {}

  /** The digest of a path, from {@code known} if this wave has taken it already. */
  static String digest(String path, Map<String, String> known) {
    String digest = known.get(path);
    if (digest == null) {
      String fresh = digest(Path.of(path));
      digest = Objects.requireNonNullElse(known.putIfAbsent(path, fresh), fresh);
    }
    return digest;
  }

  static String digest(Path path) {
    try {
      if (Files.isRegularFile(path)) {
        return Content.ofFile(path).sha256();
      }
      if (!Files.isDirectory(path)) {
        return "missing";
      }
      SourceTree tree = new SourceTree(Input.of(path));
      tree.scan();
      Map<String, String> hashes = new TreeMap<>();
      for (SourceTree.Source source : tree.sources()) {
        hashes.put(source.asset().path(), source.asset().sha256());
      }
      return Hashes.sha256(hashes.toString());
    } catch (UncheckedIOException e) {
      return "unreadable";
    }
  }
}

package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The project once more, made of links, for a tool that looks for packages only in a node_modules
 * above the sources. Ours lie in a cache, and nothing may be written among the user's files.
 */
final class Mirror implements AutoCloseable {
  private final ScriptPackage front;
  private final @Nullable Path root;

  /**
   * With no {@code root}, it is the project itself. {@code packages} stands in for its
   * node_modules.
   */
  Mirror(ScriptPackage front, @Nullable Path root, @Nullable Path packages) throws IOException {
    this.front = front;
    this.root = root;
    if (root == null) {
      return;
    }
    Folders.delete(root);
    List<Path> lineage = front.lineage();
    for (Path folder : lineage) {
      Path copy = Files.createDirectories(of(folder));
      for (String name : requireNonNullElse(folder.toFile().list(), new String[0])) {
        if (!lineage.contains(folder.resolve(name))
            && !(packages != null
                && name.equals("node_modules")
                && folder.equals(front.folder()))) {
          link(copy.resolve(name), folder.resolve(name));
        }
      }
    }
    if (packages != null) {
      link(of(front.folder()).resolve("node_modules"), packages);
    }
  }

  static void link(Path link, Path target) throws IOException {
    try {
      Files.deleteIfExists(link);
      Files.createSymbolicLink(link, target);
    } catch (FileSystemException e) {
      throw new AssetException(
          Diagnostic.error(
                  "This needs a symbolic link, which cannot be made: " + FileErrors.reason(e) + ".")
              .in("<typeCheck>")
              .withCure("On Windows, turn Developer Mode on."));
    }
  }

  /** Where the tool finds a real file. */
  Path of(Path file) {
    return root == null || !file.startsWith(front.top()) || file.startsWith(root)
        ? file
        : root.resolve(front.top().relativize(file));
  }

  /** The other way round. */
  String real(String path) {
    return root == null || !path.startsWith(root.toString())
        ? path
        : front.top().resolve(root.relativize(Path.of(path))).toString();
  }

  @Override
  public void close() throws IOException {
    if (root != null) {
      Folders.delete(root);
    }
  }
}

package dev.assetline.web.internal.libraries;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.internal.AssetPaths;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One job's view of a {@code node_modules} folder. A package goes by its name if it is the one at
 * the top, and else by its real place below the folder, as in {@code .pnpm/b@2/node_modules/b}.
 */
final class NodeModules {
  private static final String NAME = "node_modules";

  private final Path root;
  private final Consumer<Path> reads;

  /** The names of packages that are links to a folder elsewhere, as in a workspace. */
  private final Map<Path, String> linked = new HashMap<>();

  NodeModules(Path root, Consumer<Path> reads) {
    this.root = real(root);
    this.reads = reads;
  }

  Path root() {
    return root;
  }

  /** The package that goes by this; null if there is none. */
  @Nullable FolderLibrary library(String id) {
    File folder = new File(root.toFile(), id);
    if (id.isEmpty()
        || !id.equals(AssetPaths.normalize(id))
        || !new FolderLibrary(root, reads).has(id + "/package.json")) {
      return null;
    }
    Path real = real(folder.toPath());
    if (!real.startsWith(root)) {
      linked.putIfAbsent(real, id);
    }
    return new FolderLibrary(real, reads);
  }

  /** Where Node.js finds a package for a file: in the nearest node_modules above that has it. */
  @Nullable Path find(String name, Path importer) {
    for (Path folder = importer.getParent(); folder != null; folder = folder.getParent()) {
      if (!folder.endsWith(NAME)
          && new FolderLibrary(folder.resolve(NAME), reads).has(name + "/package.json")) {
        Path real = real(folder.resolve(NAME).resolve(name));
        if (!real.startsWith(root)) {
          linked.putIfAbsent(
              real,
              folder.resolve(NAME).equals(root)
                  ? name
                  : AssetPaths.below(root, folder.resolve(NAME).resolve(name)));
        }
        return real;
      }
      if (folder.equals(root.getParent())) {
        break;
      }
    }
    return null;
  }

  /** A real file's path below {@link Libraries#FOLDER}; null if it is in no package. */
  @Nullable String path(Path file) {
    if (!file.startsWith(root)) {
      for (Path folder = file; folder != null; folder = folder.getParent()) {
        if (linked.containsKey(folder)) {
          return linked.get(folder) + "/" + AssetPaths.below(folder, file);
        }
      }
      return null;
    }
    String path = AssetPaths.below(root, file);
    int last = path.lastIndexOf("/" + Libraries.FOLDER);
    if (last < 0) {
      return path;
    }
    String atTop = path.substring(last + 1 + Libraries.FOLDER.length());
    return real(root.resolve(atTop)).equals(file) ? atTop : path;
  }

  /** The names of the packages in a scope such as {@code @types}. */
  List<String> inScope(String scope) {
    // Each package manager writes one of these when it has installed something.
    for (String stamp : List.of(".package-lock.json", ".modules.yaml", ".yarn-integrity")) {
      reads.accept(root.resolve(stamp));
    }
    return Stream.of(requireNonNullElse(root.resolve(scope).toFile().list(), new String[0]))
        .sorted()
        .map(name -> scope + "/" + name)
        .toList();
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path;
    }
  }
}

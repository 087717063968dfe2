package dev.assetline.web.internal.libraries;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Context;
import dev.assetline.graph.internal.sources.Stamps;
import dev.assetline.internal.AssetPaths;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One job's view of a {@code node_modules} folder. A package goes by its name if it is the one at
 * the top, and else by its real place below the folder, as in {@code .pnpm/b@2/node_modules/b}.
 */
public final class NodeModules {
  /** Each package manager writes one of these when it has installed something. */
  public static final List<String> RECORDS =
      List.of(".package-lock.json", ".modules.yaml", ".yarn-integrity");

  private static final String NAME = "node_modules";
  private static final String INSIDE = "/" + NAME + "/";

  private final Path root;
  private final Context context;
  private final Consumer<Path> reads;

  /** The names of packages that are links to a folder elsewhere, as in a workspace. */
  private final Map<Path, String> linked = new HashMap<>();

  private final Set<Path> visited = new HashSet<>();
  private boolean searched;

  NodeModules(Path root, Context context) {
    this.root = real(root);
    this.context = context;
    this.reads = context::dependOn;
  }

  Path root() {
    return root;
  }

  /** The package that goes by this; null if there is none. */
  @Nullable Library library(String id) {
    File folder = new File(root.toFile(), id);
    if (id.isEmpty() || !id.equals(AssetPaths.normalize(id))) {
      return null;
    }
    if (!new Library(root, reads).has(id + "/package.json")) {
      return besideLinked(id);
    }
    Path real = follow(folder.toPath());
    if (!real.startsWith(root)) {
      linked.putIfAbsent(real, id);
    }
    return new Library(real, reads);
  }

  /** A package that only a linked one can see, as those in the store of a pnpm workspace. */
  private @Nullable Library besideLinked(String id) {
    int last = id.lastIndexOf(INSIDE);
    Library user = last < 0 ? null : library(id.substring(0, last));
    Path real =
        user == null || user.folder().startsWith(root)
            ? null
            : find(id.substring(last + INSIDE.length()), user.folder().resolve("package.json"));
    return real == null ? null : new Library(real, reads);
  }

  /** Where Node.js finds a package for a file: in the nearest node_modules above that has it. */
  @Nullable Path find(String name, Path importer) {
    for (Path folder = importer.getParent(); folder != null; folder = folder.getParent()) {
      if (!folder.endsWith(NAME)
          && new Library(folder.resolve(NAME), reads).has(name + "/package.json")) {
        Path real = follow(folder.resolve(NAME).resolve(name));
        if (!real.startsWith(root) && !linked.containsKey(real)) {
          Path packages = folder.resolve(NAME);
          Path user = linkedFolder(importer);
          linked.put(
              real,
              user != null && !packages.startsWith(root)
                  ? linked.get(user) + INSIDE + name
                  : AssetPaths.below(root, packages.resolve(name)));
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
      if (inLinked(file) == null && !searched) {
        // esbuild follows the imports between linked packages without telling us.
        searched = true;
        findLinks(root, "");
      }
      return inLinked(file);
    }
    String path = AssetPaths.below(root, file);
    int last = path.lastIndexOf("/" + Libraries.FOLDER);
    if (last < 0) {
      return path;
    }
    String atTop = path.substring(last + 1 + Libraries.FOLDER.length());
    return real(root.resolve(atTop)).equals(file) ? atTop : path;
  }

  private @Nullable String inLinked(Path file) {
    Path folder = linkedFolder(file);
    return folder == null ? null : linked.get(folder) + "/" + AssetPaths.below(folder, file);
  }

  private @Nullable Path linkedFolder(Path file) {
    Path folder = file;
    while (folder != null && !linked.containsKey(folder)) {
      folder = folder.getParent();
    }
    return folder;
  }

  /** Notes the packages in a folder that are links to a place elsewhere, and in turn theirs. */
  private void findLinks(Path packages, String start) {
    Map<Path, String> found = new LinkedHashMap<>();
    for (String name :
        new TreeSet<>(List.of(requireNonNullElse(packages.toFile().list(), new String[0])))) {
      Path real = real(packages.resolve(name));
      if (name.startsWith("@")) {
        findLinks(real, start + name + "/");
      } else if (Files.isSymbolicLink(packages.resolve(name))
          && !real.startsWith(root)
          && visited.add(real)) {
        found.put(real, linked.computeIfAbsent(real, unused -> start + name));
      }
    }
    found.forEach(
        (folder, id) -> {
          findLinks(folder.resolve(NAME), id + INSIDE);
          // pnpm puts the links to a package's dependencies beside it.
          Path beside = folder;
          while (beside != null && !beside.endsWith(NAME)) {
            beside = beside.getParent();
          }
          if (beside != null) {
            findLinks(beside, id + INSIDE);
          }
        });
  }

  /** The names of the packages in a scope such as {@code @types}. */
  List<String> inScope(String scope) {
    for (String stamp : RECORDS) {
      reads.accept(root.resolve(stamp));
    }
    return Stream.of(requireNonNullElse(root.resolve(scope).toFile().list(), new String[0]))
        .sorted()
        .map(name -> scope + "/" + name)
        .toList();
  }

  /**
   * A package's real folder. The job then depends on where a link leads, and not only on what is
   * there.
   */
  private Path follow(Path folder) {
    Stamps.Reading reading = Stamps.Reading.fromNowOn();
    Path real = real(folder);
    if (!real.equals(folder)) {
      context.stamp(reading, folder);
    }
    return real;
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path;
    }
  }
}

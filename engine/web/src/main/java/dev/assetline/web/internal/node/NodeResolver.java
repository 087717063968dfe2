package dev.assetline.web.internal.node;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.Folders;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.PackageJson;
import dev.assetline.web.internal.model.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the file that a {@code require} means, by Node's rules, with a jar's package first. */
final class NodeResolver {
  private static final List<String> ENDINGS =
      List.of("", ".js", ".cjs", ".mjs", ".ts", ".mts", ".cts", ".json");
  private static final List<Set<String>> CONDITIONS =
      List.of(Set.of("node", "require"), Set.of("node", "import"));

  private final NodeFiles files;
  private final Libraries libraries;

  private final Map<Path, Optional<PackageJson>> manifests = new HashMap<>();

  NodeResolver(NodeFiles files, Sources sources) {
    this.files = files;
    this.libraries = sources.libraries();
  }

  @Nullable Path resolve(String specifier, Path folder) {
    Path file =
        Urls.isPath(specifier)
            ? at(
                specifier.startsWith("/")
                    ? NodeFiles.file(specifier)
                    : folder.resolve(specifier).normalize())
            : inPackage(specifier, folder);
    return file == null || !NodeFiles.isInLibrary(file) ? file : Folders.real(file);
  }

  private @Nullable Path inPackage(String specifier, Path folder) {
    boolean own = specifier.startsWith("#");
    String name = Libraries.packageName(specifier);
    Path home = own ? packageAround(folder) : find(name, folder);
    PackageJson manifest = home == null ? null : manifest(home);
    if (home == null || manifest == null) {
      return null;
    }
    String subpath = own ? specifier : "." + specifier.substring(name.length());
    for (Set<String> conditions : CONDITIONS) {
      String target = manifest.mapped(subpath, conditions);
      if (target != null) {
        return resolve(target, home);
      }
    }
    return own ? null : at(home.resolve(subpath).normalize());
  }

  private @Nullable Path find(String name, Path start) {
    Path fetched = Libraries.isFromJar(start) ? libraries.fetched(name, start) : null;
    if (fetched != null) {
      return fetched;
    }
    boolean inJar = libraries.jars().names().contains(name);
    // An installed package has its own versions of what it needs.
    boolean installed = NodeFiles.isInLibrary(start) && !Libraries.isFromJar(start);
    for (Path folder = Libraries.isFromJar(start) || (inJar && !installed) ? null : start;
        folder != null;
        folder = folder.getParent()) {
      Path packages = folder.resolve("node_modules");
      if (!folder.endsWith("node_modules")
          && files.kind(packages).equals("folder")
          && manifest(packages.resolve(name)) != null) {
        return packages.resolve(name);
      }
    }
    return libraries.has(name) ? libraries.file(Libraries.FOLDER + name) : null;
  }

  private @Nullable Path at(Path place) {
    Path file = withEnding(place);
    PackageJson manifest =
        file == null && files.kind(place).equals("folder") ? manifest(place) : null;
    if (manifest != null && !manifest.text("main").isEmpty()) {
      Path main = place.resolve(manifest.text("main")).normalize();
      file = withEnding(main);
      file = file != null ? file : withEnding(main.resolve("index"));
    }
    return file != null || !Files.isDirectory(place) ? file : withEnding(place.resolve("index"));
  }

  private @Nullable Path withEnding(Path place) {
    List<String> names = new ArrayList<>(ENDINGS.stream().map(ending -> place + ending).toList());
    // TypeScript has its files imported by the name that they would compile to.
    names.add(place.toString().replaceFirst("js$", "ts"));
    return names.stream().map(Path::of).filter(files::isFile).findFirst().orElse(null);
  }

  /** Whether a library's package says that its ".js" files are ES modules. */
  boolean isInModulePackage(Path file) {
    Path home = packageAround(requireNonNull(file.getParent()));
    return home != null && requireNonNull(manifest(home)).text("type").equals("module");
  }

  private @Nullable Path packageAround(Path start) {
    Path folder = start;
    while (folder != null && manifest(folder) == null) {
      folder = folder.getParent();
    }
    return folder;
  }

  private @Nullable PackageJson manifest(Path folder) {
    return manifests.computeIfAbsent(folder, this::read).orElse(null);
  }

  private Optional<PackageJson> read(Path folder) {
    try {
      return Optional.ofNullable(files.bytes(folder.resolve("package.json")))
          .map(PackageJson::parse);
    } catch (IllegalArgumentException broken) {
      return Optional.empty();
    }
  }
}

package dev.assetline.web.internal.libraries;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One job's view of the project's libraries, whose files have paths like {@code
 * node_modules/lit/index.js}. A package in a jar comes before one in a folder, and that before one
 * in the lock file.
 */
public final class Libraries {
  public static final String FOLDER = "node_modules/";

  private static final String PUBLISHED = "libraries/";

  private final Jars jars;
  private final @Nullable NodeModules installed;
  private final @Nullable LockedPackages locked;
  private final Context context;
  private final Map<String, Optional<Library>> known = new HashMap<>();
  private final Map<Path, PackageJson> manifests = new HashMap<>();

  /** The job of the {@code context} depends on all that is looked at in {@code nodeModules}. */
  public Libraries(
      Jars jars, @Nullable Path nodeModules, @Nullable LockedPackages locked, Context context) {
    this.locked = locked;
    this.context = context;
    this.jars = jars;
    this.installed = nodeModules == null ? null : new NodeModules(nodeModules, context);
  }

  public static boolean isLibraryPath(String path) {
    return path.startsWith(FOLDER);
  }

  /** Whether a file holds TypeScript's declarations. */
  public static boolean isDeclaration(String path) {
    return path.endsWith(".d.ts") || path.endsWith(".d.mts") || path.endsWith(".d.cts");
  }

  /** Where in the site a file is published. For a source, that is its own path. */
  public static String published(String path) {
    // Servers hide folders that start with a dot, as that of pnpm does.
    return isLibraryPath(path)
        ? PUBLISHED + path.substring(FOLDER.length()).replaceFirst("^\\.", "_")
        : path;
  }

  /** The library's file that would be published at a path; null if the path is not of that kind. */
  public static @Nullable String unpublished(String path) {
    return path.startsWith(PUBLISHED) ? FOLDER + path.substring(PUBLISHED.length()) : null;
  }

  /** A glob as it is, and for a classic WebJar, which holds what the npm package has in "dist". */
  public static List<String> spellings(String glob) {
    String name = packageName(glob);
    return List.of(glob, glob.replace(name + "/dist/", name + "/"));
  }

  /** The package that an import such as {@code @lit/task/task.js} names. */
  public static String packageName(String specifier) {
    int slash = specifier.indexOf('/', specifier.startsWith("@") ? specifier.indexOf('/') + 1 : 0);
    return slash < 0 ? specifier : specifier.substring(0, slash);
  }

  /** The path of the innermost package that a path is in; null if it is in none. */
  public static @Nullable String packageFolder(String path) {
    int start = path.lastIndexOf(FOLDER) + FOLDER.length();
    String name = isLibraryPath(path) ? packageName(path.substring(start)) : "";
    // pnpm's own folder is no package.
    return name.isEmpty() || name.startsWith(".") ? null : path.substring(0, start) + name;
  }

  /** The name of the package at such a path. */
  public static String packageNameAt(String folder) {
    return folder.substring(folder.lastIndexOf(FOLDER) + FOLDER.length());
  }

  public Jars jars() {
    return jars;
  }

  /** Null if nothing comes from a lock file. */
  public @Nullable LockedPackages locked() {
    return locked;
  }

  /** Whether some library's files may change. */
  public boolean mayChange() {
    return installed != null || (locked != null && locked.hasWorkspaces());
  }

  /** The folder that esbuild should search after the jars; null if there is none. */
  public @Nullable Path nodeModules() {
    return installed == null ? null : installed.root();
  }

  /** Where esbuild starts to look for the packages that sources import. */
  public Path home() {
    Path fetched =
        installed == null && locked != null && jars.names().isEmpty() ? locked.root() : null;
    if (fetched != null) {
      return requireNonNull(fetched.getParent());
    }
    return installed != null && installed.root().endsWith("node_modules")
        ? requireNonNull(installed.root().getParent())
        : jars.nowhere();
  }

  /** The names of the packages in a scope such as {@code @types}. */
  public Set<String> inScope(String scope) {
    Set<String> names = new TreeSet<>(installed == null ? List.of() : installed.inScope(scope));
    jars.names().stream().filter(name -> name.startsWith(scope + "/")).forEach(names::add);
    names.addAll(locked == null ? List.of() : locked.inScope(scope));
    return names;
  }

  public boolean has(String name) {
    return jars.names().contains(name)
        || isLocked(id(FOLDER + name))
        || owner(FOLDER + name) != null;
  }

  /** Whether there is a package at a path, which may lie inside another. */
  public boolean hasFolder(String path) {
    return owner(path) != null;
  }

  /**
   * The library of whose file a path seems to be a copy, by a folder's name; null if none. This
   * fetches nothing.
   */
  public @Nullable String namedIn(String path) {
    String file = "/" + AssetPaths.name(path);
    for (String rest = path; rest.contains("/"); rest = rest.substring(rest.indexOf('/') + 1)) {
      String name = packageName(rest);
      Library library = isLocked(name) ? null : owner(FOLDER + name);
      if (library == null
          ? isLocked(name) && requireNonNull(locked).isDirect(name)
          : library.paths().stream().anyMatch(inside -> ("/" + inside).endsWith(file))) {
        return name;
      }
    }
    return null;
  }

  /** For a link to such a copy, which Gulp and its like make. {@code root} is the site's path. */
  public static String cureForCopy(String library, String root) {
    return "If an earlier build copied it from the library "
        + library
        + ", link that library's own file below "
        + root
        + PUBLISHED
        + library
        + "/, which publishes it.";
  }

  /** This fetches nothing. */
  private boolean isLocked(String id) {
    return locked != null
        && !jars.names().contains(id)
        && (installed == null || installed.library(id) == null)
        && locked.has(id);
  }

  /** Whether a file belongs to a package in a folder, and not to one in a jar. */
  public boolean isInstalled(String path) {
    return (installed != null || locked != null)
        && isLibraryPath(path)
        && !jars.names().contains(id(path))
        && owner(path) != null;
  }

  /**
   * Whether a real file or folder is part of an unpacked jar or a fetched package, and so never
   * changes.
   */
  public static boolean isFromJar(Path file) {
    return file.toString().contains(Jars.UNPACKED);
  }

  /** What the package of a file goes by. Only a folder has packages inside packages. */
  private String id(String path) {
    String below = path.substring(FOLDER.length());
    int nested = jars.names().contains(packageName(below)) ? -1 : below.lastIndexOf("/" + FOLDER);
    int start = nested < 0 ? 0 : nested + 1 + FOLDER.length();
    return below.substring(0, start) + packageName(below.substring(start));
  }

  private @Nullable Library owner(String path) {
    String id = id(path);
    Optional<Library> library = known.get(id);
    if (library == null) {
      Library inJar = jars.library(id);
      Library near = inJar != null || installed == null ? inJar : installed.library(id);
      library =
          Optional.ofNullable(
              near != null || locked == null ? near : locked.library(id, context::dependOn));
      known.put(id, library);
    }
    return library.orElse(null);
  }

  private PackageJson manifest(Library library) {
    return manifests.computeIfAbsent(library.folder(), unused -> library.manifest());
  }

  private String inside(String path) {
    int start = FOLDER.length() + id(path).length() + 1;
    return start > path.length() ? "" : path.substring(start);
  }

  public boolean exists(String path) {
    Library library = owner(path);
    return library != null && library.has(inside(path));
  }

  public Optional<Asset> find(String path) {
    return exists(path)
        ? Optional.of(Asset.of(path, requireNonNull(owner(path)).content(inside(path))))
        : Optional.empty();
  }

  /** The version of the package that a path is in; empty if it states none. */
  public String version(String path) {
    String pinned = isLocked(id(path)) ? requireNonNull(locked).version(id(path)) : "";
    if (!pinned.isEmpty()) {
      return pinned;
    }
    Library library = owner(path);
    return library == null ? "" : manifest(library).text("version");
  }

  /** The real file at a path, whose package must exist. */
  public Path file(String path) {
    return requireNonNull(owner(path)).folder().resolve(inside(path));
  }

  /** The path of a real file in a package's folder; null if it is in none. */
  public @Nullable String path(Path file) {
    if (isFromJar(file)) {
      String name = file.toString().replace(File.separatorChar, '/');
      return name.substring(name.lastIndexOf(Jars.UNPACKED) + Jars.UNPACKED.length() + 1);
    }
    String below = installed == null ? null : installed.path(file);
    below = below != null || locked == null ? below : locked.path(file);
    return below == null ? null : FOLDER + below;
  }

  /** The path of the package that a library's file gets when it imports a name; null if none. */
  public @Nullable String dependency(String importer, String name) {
    Path folder =
        isLocked(id(importer))
            ? fetched(name, file(importer))
            : installed != null && isInstalled(importer)
                ? installed.find(name, file(importer))
                : null;
    String manifest = folder == null ? null : path(folder.resolve("package.json"));
    String path = manifest == null ? FOLDER + name : AssetPaths.directory(manifest);
    return owner(path) == null ? null : path;
  }

  /** The real folder of the lock file's package that a name leads to from a place; null if none. */
  public @Nullable Path fetched(String name, Path from) {
    String place = locked == null ? null : locked.find(name, from);
    Library library =
        place == null ? null : requireNonNull(locked).library(place, context::dependOn);
    return library == null ? null : library.folder();
  }

  /**
   * An import of a library as a path below {@link #FOLDER}. An installed package may have a version
   * of its own.
   */
  public String asSeenFrom(String importer, String specifier) {
    String name = packageName(specifier);
    String home =
        isLibraryPath(importer) && name.equals(AssetPaths.normalize(name)) && !name.isEmpty()
            ? dependency(importer, name)
            : null;
    return home == null
        ? specifier
        : home.substring(FOLDER.length()) + specifier.substring(name.length());
  }

  /** The file that a package gives browsers in the place of one of its own; null if none. */
  public @Nullable Path replacement(String path) {
    Library library = owner(path);
    String other = library == null ? null : manifest(library).replacement("./" + inside(path));
    String inside = other == null ? null : AssetPaths.normalize(other);
    return library != null && inside != null && library.has(inside)
        ? library.folder().resolve(inside)
        : null;
  }

  /** Whether the package of a file leaves out an import in browsers. */
  public boolean disables(String path, String specifier) {
    Library library = owner(path);
    return library != null && manifest(library).disables(specifier);
  }

  /**
   * The sorted paths of the files that fit, and match a glob which starts with a package's name.
   */
  public List<String> matching(String glob, Predicate<String> fits) {
    Library library = owner(FOLDER + glob);
    List<String> found = new ArrayList<>();
    for (String spelling : spellings(glob)) {
      if (library != null && found.isEmpty()) {
        Globs globs = Globs.of(FOLDER + spelling);
        for (String inside : library.paths()) {
          String path = FOLDER + id(FOLDER + glob) + "/" + inside;
          if (globs.matches(path) && fits.test(path)) {
            found.add(path);
          }
        }
      }
    }
    return found;
  }

  /**
   * The stylesheet that a package's package.json gives for its name, or for a path below that.
   *
   * @param conditions the conditions in "exports" that count, which are also the top-level fields
   */
  public @Nullable String declared(String specifier, List<String> conditions) {
    return declared(specifier, conditions, path -> !path.matches(".*\\.([cm]?js|json|[cm]?ts)"));
  }

  private @Nullable String declared(
      String specifier, List<String> conditions, Predicate<String> fits) {
    String name = id(FOLDER + specifier);
    Library library = owner(FOLDER + name);
    if (library != null) {
      for (String target :
          manifest(library).targets("." + specifier.substring(name.length()), conditions)) {
        String path = AssetPaths.normalize(target);
        if (path != null && fits.test(path) && library.has(path)) {
          return FOLDER + name + "/" + path;
        }
      }
    }
    return null;
  }

  /** The places to which a script's import of a library may lead, which may lack an extension. */
  public List<String> places(String specifier, Set<String> conditions) {
    String name = id(FOLDER + specifier);
    Library library = owner(FOLDER + name);
    if (library == null) {
      return List.of();
    }
    String subpath = "." + specifier.substring(name.length());
    List<@Nullable String> targets = new ArrayList<>();
    targets.add(manifest(library).mapped(subpath, conditions));
    targets.addAll(subpath.equals(".") ? manifest(library).entryPoints() : List.of());
    targets.add(subpath);
    return targets.stream()
        .filter(Objects::nonNull)
        .map(target -> AssetPaths.normalize(FOLDER + name + "/" + target))
        .filter(Objects::nonNull)
        .toList();
  }

  /** A text at the top of a package's package.json; empty if there is none. */
  public String field(String name, String field) {
    Library library = owner(FOLDER + name);
    return library == null ? "" : manifest(library).text(field);
  }

  /** The type declarations that a package's package.json gives for an import; null if none. */
  public @Nullable String types(String specifier) {
    return declared(specifier, List.of("types", "typings"), Libraries::isDeclaration);
  }
}

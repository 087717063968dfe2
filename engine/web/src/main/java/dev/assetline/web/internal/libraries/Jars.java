package dev.assetline.web.internal.libraries;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.PathLock;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.internal.registry.FolderChecksums;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The packages in a site's jars. A jar is unpacked when something first needs it, once for each
 * user, into a folder that is named after its content. From then on it costs nothing to have,
 * unless it is damaged and must be unpacked again.
 */
public final class Jars {
  /**
   * The last folder before the "node_modules" of an unpacked jar. It tells such paths from others.
   */
  public static final String UNPACKED = "assetline-library";

  /** A folder that no build has used for this long is deleted when another is added. */
  private static final Duration KEPT_FOR = Duration.ofDays(30);

  private final List<Path> files;
  private final Function<Path, String> identity;
  private final List<Path> caches;
  private @Nullable Path store;
  private volatile @Nullable Map<String, Jar> index;
  private final Set<Path> intact = ConcurrentHashMap.newKeySet();

  /** {@code home} is the folder in the store that the jar is, or will be, unpacked into. */
  private record Jar(Path file, Path home) {
    Path packages() {
      return home.resolve(UNPACKED).resolve("node_modules");
    }

    /** A file by whose name a listing of the packages is known to be complete. */
    File mark(Collection<String> names) {
      return new File(home.toFile(), Hashes.sha256(String.join(" ", new TreeSet<>(names))));
    }
  }

  /**
   * @param identity gives a text that is the same for each copy of a jar
   * @param caches the first that can be written holds the unpacked jars
   */
  public Jars(List<Path> files, Function<Path, String> identity, List<Path> caches) {
    this.files = files;
    this.identity = identity;
    this.caches = caches;
  }

  public Set<String> names() {
    return index().keySet();
  }

  private boolean isUnpacked(Jar jar) {
    if (!intact.contains(jar.home()) && FolderChecksums.isIntact(jar.home())) {
      intact.add(jar.home());
    }
    return intact.contains(jar.home());
  }

  /** Has each unpacked jar checked again when it is next needed. */
  public void forgetChecks() {
    intact.clear();
  }

  /** Unpacks it if need be. Null if no jar has the package. */
  @Nullable Library library(String name) {
    Jar jar = index().get(name);
    if (jar != null && !isUnpacked(jar)) {
      unpack(jar);
    }
    return jar == null ? null : new Library(jar.packages().resolve(name), null);
  }

  /** The same as a folder. */
  public @Nullable Path folderOf(String name) {
    Library library = library(name);
    return library == null ? null : library.folder();
  }

  /** The names of the packages that are still packed. */
  public Set<String> packed() {
    Set<String> names = new TreeSet<>(names());
    names.removeIf(name -> isUnpacked(requireNonNull(index().get(name))));
    return names;
  }

  /** The "node_modules" of each jar that has another package than these, in the jars' order. */
  public List<String> packageFolders(Set<String> except) {
    Set<String> folders = new LinkedHashSet<>();
    for (Map.Entry<String, Jar> jar : index().entrySet()) {
      if (!except.contains(jar.getKey())) {
        folders.add(jar.getValue().packages().toString());
      }
    }
    return List.copyOf(folders);
  }

  /** Unpacks packages, and those that they say they need. A broken one fails only its importers. */
  public void unpackWithDependencies(Collection<String> wanted) {
    Set<String> seen = new HashSet<>(wanted);
    for (List<String> level = List.copyOf(wanted); !level.isEmpty(); ) {
      level =
          level.parallelStream().flatMap(name -> dependencies(name).stream()).toList().stream()
              .filter(seen::add)
              .toList();
    }
  }

  private List<String> dependencies(String name) {
    try {
      Library library = library(name);
      return library == null ? List.of() : library.manifest().dependencies();
    } catch (AssetException refused) {
      return List.of();
    }
  }

  /** A folder with no packages in it or, as a rule, above it. esbuild starts its searches there. */
  public Path nowhere() {
    return store().resolve("nowhere");
  }

  /** A node_modules beside those of the jars, for packages that a text stands for. */
  Path folderFor(String packages) {
    Jar folder = new Jar(store(), store().resolve(Hashes.sha256(packages).substring(0, 20)));
    Path manifest = folder.packages().resolveSibling("package.json");
    try {
      if (!isEmptyObject(manifest)) {
        Files.createDirectories(folder.packages());
        WholeFile.write(manifest, folder.home(), false, "{}".getBytes(UTF_8));
        deleteUnused(store());
        deleteUnused(packageStore());
      }
    } catch (IOException e) {
      throw cannotWrite(folder.home(), e);
    }
    folder.home().toFile().setLastModified(System.currentTimeMillis());
    return folder.packages();
  }

  private static boolean isEmptyObject(Path file) throws IOException {
    return Files.exists(file) && Files.readString(file, ISO_8859_1).equals("{}");
  }

  /** Where fetched packages are kept. It is on the same disk, so that they can be linked. */
  Path packageStore() {
    return store().resolveSibling("packages-1");
  }

  /** Whether a "node_modules" above the unpacked jars could pass its packages off as theirs. */
  public boolean isBelowOtherPackages() {
    for (Path folder = store(); folder != null; folder = folder.getParent()) {
      if (folder.resolve("node_modules").toFile().isDirectory()) {
        return true;
      }
    }
    return false;
  }

  private synchronized Path store() {
    IOException trouble = null;
    for (int i = 0; store == null && i < caches.size(); i++) {
      Path folder = caches.get(i).resolve("libraries-1");
      try {
        // With this, esbuild's search for the enclosing package ends here.
        Path manifest = folder.resolve("nowhere/package.json");
        if (!isEmptyObject(manifest)) {
          WholeFile.write(manifest, folder, false, "{}".getBytes(UTF_8));
        }
        store = Files.isWritable(folder) ? folder.toRealPath() : null;
      } catch (IOException e) {
        trouble = e;
      }
    }
    if (store == null) {
      throw cannotWrite(
          caches.get(caches.size() - 1),
          requireNonNullElse(trouble, new IOException("it is read-only")));
    }
    return store;
  }

  private void unpack(Jar jar) {
    Path lock = jar.home().resolveSibling(jar.home().getFileName() + ".lock");
    try (PathLock unused = PathLock.acquire(lock, "unpacking", who -> {});
        PackedJar packed = isUnpacked(jar) ? null : new PackedJar(jar.file())) {
      if (packed != null) {
        FolderChecksums.create(
            jar.home(),
            partial -> {
              Jar unpacked = new Jar(jar.file(), partial);
              packed.unpack(unpacked.packages());
              Files.createFile(unpacked.mark(packed.names()).toPath());
            });
        deleteUnused(store());
      }
    } catch (IOException e) {
      throw cannotWrite(jar.home(), e);
    }
  }

  private static void deleteUnused(Path folder) {
    long limit = System.currentTimeMillis() - KEPT_FOR.toMillis();
    for (File old : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      // Renamed first, so that nobody finds half a library.
      File doomed = new File(old.getPath() + ".old");
      try {
        if (!old.getName().equals("nowhere")
            && old.lastModified() < limit
            && old.renameTo(doomed)) {
          Folders.delete(doomed.toPath());
        }
      } catch (IOException | UncheckedIOException e) {
        // It goes next time.
      }
    }
  }

  /** Makes a folder hold the type declarations of all packages, and of no others. */
  public void unpackTypes(Path folder) {
    Path stamp = folder.resolve("." + Hashes.sha256(packageFolders(Set.of()).toString()));
    try {
      if (!Files.exists(stamp)) {
        Folders.createWhole(
            folder,
            partial -> {
              for (String name : names()) {
                copyTypes(requireNonNull(library(name)), partial.resolve(name));
              }
              Files.createFile(partial.resolve(stamp.getFileName()));
            });
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  private static void copyTypes(Library library, Path folder) throws IOException {
    for (String path : library.paths()) {
      if (Libraries.isDeclaration(path) || AssetPaths.name(path).equals("package.json")) {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.copy(library.folder().resolve(path), folder.resolve(path));
      }
    }
  }

  private static Breakdown cannotWrite(Path folder, IOException e) {
    return Breakdown.of(
        Breakdown.Kind.LACK,
        Diagnostic.error("Cannot write " + folder + ": " + FileErrors.reason(e) + ".")
            .withCure("Make room there, or let XDG_CACHE_HOME name another folder."));
  }

  private Map<String, Jar> index() {
    Map<String, Jar> known = index;
    return known != null ? known : buildIndex();
  }

  private synchronized Map<String, Jar> buildIndex() {
    Map<String, Jar> jars = index;
    if (jars == null) {
      jars = new LinkedHashMap<>();
      for (Path file : files) {
        Jar jar =
            new Jar(file, store().resolve(Hashes.sha256(identity.apply(file)).substring(0, 20)));
        // The first library of a name wins, as on a class path.
        for (String name : namesIn(jar)) {
          jars.putIfAbsent(name, jar);
        }
      }
      index = jars;
    }
    return jars;
  }

  private static Collection<String> namesIn(Jar jar) {
    Set<String> names = new TreeSet<>();
    for (File top : requireNonNullElse(jar.packages().toFile().listFiles(), new File[0])) {
      boolean scope = top.getName().startsWith("@");
      for (String inner :
          scope ? requireNonNullElse(top.list(), new String[0]) : new String[] {""}) {
        names.add(scope ? top.getName() + "/" + inner : top.getName());
      }
    }
    if (jar.mark(names).exists()) {
      jar.home().toFile().setLastModified(System.currentTimeMillis());
      return names;
    }
    try (PackedJar packed = new PackedJar(jar.file())) {
      return new TreeSet<>(packed.names());
    } catch (IOException e) {
      throw Breakdown.of(
          Breakdown.Kind.LACK,
          Diagnostic.error(
                  "Cannot read the library " + jar.file() + ": " + FileErrors.reason(e) + ".")
              .withCure("Delete it, so that Maven fetches it again."));
    }
  }

  /** The jar that holds a package; null if none does. */
  public @Nullable Path jarOf(String name) {
    Jar jar = index().get(name);
    return jar == null ? null : jar.file();
  }
}

package dev.assetline.web.internal.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Globs;
import dev.assetline.internal.PathLock;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The project's libraries, whose files have paths like {@code node_modules/lit/index.js}. */
public final class Libraries implements AutoCloseable {
  public static final String FOLDER = "node_modules/";

  /** A folder below the {@link #root} that has no files. */
  public static final String EMPTY = "empty";

  private static final String PUBLISHED = "libraries/";

  private static final String WEBJARS = "META-INF/resources/webjars/";
  private static final String MVNPM = "META-INF/resources/_static/";

  private final List<Path> jars;
  private final Path directory;
  private final List<ZipFile> opened = new ArrayList<>();
  private volatile @Nullable Map<String, Library> index;

  /** {@code directory} is for these jars alone. */
  public Libraries(List<Path> jars, Path directory) {
    this.jars = jars;
    this.directory = directory;
  }

  public static boolean isLibraryPath(String path) {
    return path.startsWith(FOLDER);
  }

  /** Where in the site a file is published. For a source, that is its own path. */
  public static String published(String path) {
    return isLibraryPath(path) ? PUBLISHED + path.substring(FOLDER.length()) : path;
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

  public Set<String> names() {
    return index().keySet();
  }

  private @Nullable Library owner(String path) {
    Library library = index().get(packageName(path.substring(FOLDER.length())));
    return library == null ? null : library.checked();
  }

  private static String inside(String path) {
    int start = FOLDER.length() + packageName(path.substring(FOLDER.length())).length() + 1;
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

  /**
   * Whether a file's package leaves it out in browsers. esbuild asks for its content all the same.
   */
  public boolean isDisabled(String path) {
    String file = "./" + inside(path);
    return disables(path, file)
        || disables(path, AssetPaths.withExtension(file, ""))
        || (file.endsWith("/index.js") && disables(path, AssetPaths.directory(file)));
  }

  /** Whether the package of a file leaves out an import in browsers. */
  public boolean disables(String path, String specifier) {
    Library library = owner(path);
    return library != null && library.manifest().disables(specifier);
  }

  /**
   * The sorted paths of the files that fit, and match a glob which starts with a package's name.
   */
  public List<String> matching(String glob, Predicate<String> fits) {
    String name = packageName(glob);
    Library library = owner(FOLDER + name);
    List<String> found = new ArrayList<>();
    for (String spelling : spellings(glob)) {
      if (library != null && found.isEmpty()) {
        Globs globs = Globs.of(FOLDER + spelling);
        for (String inside : library.paths()) {
          String path = FOLDER + name + "/" + inside;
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
    String name = packageName(specifier);
    Library library = owner(FOLDER + name);
    if (library != null) {
      for (String target :
          library.manifest().targets("." + specifier.substring(name.length()), conditions)) {
        String path = AssetPaths.normalize(target);
        if (path != null && library.has(path) && !path.matches(".*\\.([cm]?js|json|d\\.ts)")) {
          return FOLDER + name + "/" + path;
        }
      }
    }
    return null;
  }

  /** The folder in which esbuild works. The sources seem to be in it, beside node_modules. */
  public String root() {
    try {
      // With this, esbuild's search for the enclosing package ends here.
      if (!Files.exists(directory.resolve("package.json"))) {
        WholeFile.write(directory.resolve("package.json"), directory, false, "{}".getBytes(UTF_8));
      }
      return directory.toRealPath().toString();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** esbuild lists a folder once in a build, so every package's folder must be there before. */
  public void createFolders() {
    directory.resolve(EMPTY).toFile().mkdirs();
    for (String name : names()) {
      directory.resolve(FOLDER + name).toFile().mkdirs();
    }
  }

  /** Makes a package known to esbuild's resolver; false if there is none of that name. */
  public boolean outline(String name) {
    return outline(name, new HashSet<>());
  }

  private boolean outline(String name, Set<String> done) {
    Library library = owner(FOLDER + name);
    if (library != null && done.add(name)) {
      once(directory.resolve(FOLDER + name), folder -> library.writeOutline(folder, name));
      // esbuild follows these without asking us.
      for (String substitute : library.manifest().substitutes()) {
        outline(packageName(substitute), done);
      }
    }
    return library != null;
  }

  /**
   * Unpacks part of a file's package for a compiler that reads the disk, and returns that file.
   *
   * @param folder names the part, below the {@link #root}
   * @param extensions those of the files in the part
   */
  public Path unpack(String path, String folder, Set<String> extensions) {
    Path part = directory.resolve(folder);
    Library library = requireNonNull(owner(path));
    once(
        part.resolve(FOLDER + packageName(path.substring(FOLDER.length()))),
        target -> library.writeFiles(target, extensions));
    return part.resolve(path);
  }

  private void once(Path folder, Folders.Filler filler) {
    Path done = folder.resolve(".done");
    if (!Files.exists(done)) {
      Path lock = folder.resolveSibling("." + folder.getFileName() + ".lock");
      try (PathLock unused = PathLock.acquire(lock, "unpacking", who -> {})) {
        if (!Files.exists(done)) {
          filler.fill(folder);
          Files.createFile(done);
        }
      } catch (IOException e) {
        throw cannotWrite(e);
      }
    }
  }

  private UncheckedIOException cannotWrite(IOException e) {
    return new UncheckedIOException("Cannot write " + directory + ": " + FileErrors.reason(e), e);
  }

  private Map<String, Library> index() {
    Map<String, Library> known = index;
    return known != null ? known : buildIndex();
  }

  private synchronized Map<String, Library> buildIndex() {
    Map<String, Library> libraries = index;
    if (libraries != null) {
      return libraries;
    }
    close();
    libraries = new TreeMap<>();
    for (Path jar : jars) {
      try {
        add(jar, libraries);
      } catch (IOException e) {
        throw new AssetException(
            Diagnostic.error("Cannot read the library " + jar + ": " + FileErrors.reason(e) + ".")
                .withCure("Delete it, so that Maven fetches it again."));
      }
    }
    index = libraries;
    return libraries;
  }

  private void add(Path file, Map<String, Library> libraries) throws IOException {
    ZipFile jar = new ZipFile(file.toFile());
    opened.add(jar);
    List<ZipEntry> entries = new ArrayList<>();
    Set<String> roots = new TreeSet<>();
    for (ZipEntry entry : Collections.list(jar.entries())) {
      String name = entry.getName();
      if (!entry.isDirectory()) {
        entries.add(entry);
        int version = name.startsWith(WEBJARS) ? name.indexOf('/', WEBJARS.length()) : -1;
        if (version > 0 && name.indexOf('/', version + 1) > 0) {
          roots.add(name.substring(0, name.indexOf('/', version + 1) + 1));
        } else if (name.startsWith(MVNPM) && name.endsWith("/package.json")) {
          roots.add(AssetPaths.directory(name) + "/");
        }
      }
    }
    String last = null;
    for (String root : roots) {
      if (last == null || !root.startsWith(last)) {
        last = root;
        Library library = new Library(jar, root, entries);
        register(library.manifest().text("name"), library, libraries);
        if (root.startsWith(WEBJARS)) {
          String folder = root.substring(WEBJARS.length(), root.indexOf('/', WEBJARS.length()));
          register(
              folder.contains("__") ? "@" + folder.replace("__", "/") : folder, library, libraries);
        }
      }
    }
  }

  /** The first library of a name wins, as on a class path. */
  private static void register(String name, Library library, Map<String, Library> libraries) {
    boolean safe =
        name.equals(AssetPaths.normalize(name)) && !name.contains("\\") && !name.contains(":");
    if (safe && !name.isEmpty() && name.equals(packageName(name))) {
      libraries.putIfAbsent(name, library);
    }
  }

  @Override
  public synchronized void close() {
    for (ZipFile jar : opened) {
      try {
        jar.close();
      } catch (IOException e) {
        // It was only read.
      }
    }
    opened.clear();
    index = null;
  }
}

package dev.assetline.web.internal.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import dev.assetline.internal.PathLock;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The packages in a site's jars, and the folder into which parts of them are unpacked. */
public final class Jars implements AutoCloseable {
  private static final String WEBJARS = "META-INF/resources/webjars/";
  private static final String MVNPM = "META-INF/resources/_static/";

  private final List<Path> jars;
  private final Path directory;
  private final List<ZipFile> opened = new ArrayList<>();
  private volatile @Nullable Map<String, JarLibrary> index;

  /** {@code directory} is for these jars alone. */
  public Jars(List<Path> jars, Path directory) {
    this.jars = jars;
    this.directory = directory;
  }

  public Set<String> names() {
    return index().keySet();
  }

  @Nullable JarLibrary library(String name) {
    JarLibrary library = index().get(name);
    return library == null ? null : library.checked();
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
    directory.resolve(Libraries.EMPTY).toFile().mkdirs();
    for (String name : names()) {
      directory.resolve(Libraries.FOLDER + name).toFile().mkdirs();
    }
  }

  /** Makes a package known to esbuild's resolver; false if there is none of that name. */
  boolean outline(String name, Set<String> done) {
    JarLibrary library = library(name);
    if (library != null && done.add(name)) {
      once(
          directory.resolve(Libraries.FOLDER + name), folder -> library.writeOutline(folder, name));
      // esbuild follows these without asking us.
      for (String substitute : library.manifest().substitutes()) {
        outline(Libraries.packageName(substitute), done);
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
    String name = Libraries.packageName(path.substring(Libraries.FOLDER.length()));
    JarLibrary library = requireNonNull(library(name));
    once(part.resolve(Libraries.FOLDER + name), target -> library.writeFiles(target, extensions));
    return part.resolve(path);
  }

  /** Makes a folder hold the type declarations of all packages, and of no others. */
  public void unpackTypes(Path folder) {
    try {
      Path stamp = folder.resolve("." + directory.getFileName());
      if (!Files.exists(stamp)) {
        Folders.createWhole(
            folder,
            partial -> {
              for (String name : names()) {
                requireNonNull(library(name)).writeTypes(partial.resolve(name));
              }
              Files.createFile(partial.resolve(stamp.getFileName()));
            });
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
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

  private Map<String, JarLibrary> index() {
    Map<String, JarLibrary> known = index;
    return known != null ? known : buildIndex();
  }

  private synchronized Map<String, JarLibrary> buildIndex() {
    Map<String, JarLibrary> libraries = index;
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

  private void add(Path file, Map<String, JarLibrary> libraries) throws IOException {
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
        JarLibrary library = new JarLibrary(jar, root, entries);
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
  private static void register(String name, JarLibrary library, Map<String, JarLibrary> libraries) {
    boolean safe =
        name.equals(AssetPaths.normalize(name)) && !name.contains("\\") && !name.contains(":");
    if (safe && !name.isEmpty() && name.equals(Libraries.packageName(name))) {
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

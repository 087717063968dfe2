package dev.assetline.web.internal.libraries;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.internal.tools.Archives;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** One package inside a jar. */
final class JarLibrary implements Library {
  static final long LARGEST = 2L << 30;
  static final int MOST_FILES = 200_000;
  private static final int LARGEST_MANIFEST = 8 << 20;

  /** Lazy content is hashed as it is read, which few readers of a library need. */
  private static final int LARGEST_READ_AT_ONCE = 256 << 10;

  private final ZipFile jar;
  private final NavigableMap<String, ZipEntry> files = new TreeMap<>();
  private PackageJson manifest = new PackageJson(new JsonObject());
  private final String root;
  private @Nullable Diagnostic refusal;
  private @Nullable Map<String, byte[]> packedTypes;

  /** The package whose entries start with {@code root}. */
  JarLibrary(ZipFile jar, String root, List<ZipEntry> entries) throws IOException {
    this.jar = jar;
    this.root = root;
    long size = 0;
    for (ZipEntry entry : entries) {
      if (entry.getName().startsWith(root)) {
        String name = entry.getName().substring(root.length());
        String path = AssetPaths.normalize(name.replace('\\', '/'));
        if (path == null || path.isEmpty()) {
          refuse("its entry " + entry.getName() + " leads out of the package");
        } else {
          files.put(path, entry);
          size += Math.min(Math.max(entry.getSize(), 0), LARGEST + 1);
        }
      }
    }
    if (size > LARGEST || files.size() > MOST_FILES) {
      refuse("it unpacks to more than the limit of 2 GB or 200,000 files");
    }
    if (has("package.json") && refusal == null) {
      readFields();
    }
  }

  private void refuse(String why) {
    refusal =
        Diagnostic.error("The library " + jar.getName() + " is refused: " + why + ".")
            .withCure("Use another version of it.");
  }

  /** Throws if the package is broken. Only its importers fail for that. */
  JarLibrary checked() {
    if (refusal != null) {
      throw new AssetException(refusal);
    }
    return this;
  }

  private void readFields() throws IOException {
    try (InputStream bytes = open("package.json")) {
      manifest = PackageJson.parse(bytes.readNBytes(LARGEST_MANIFEST));
    } catch (IOException | IllegalArgumentException e) {
      refuse("its package.json is not valid");
    }
  }

  /** mvnpm keeps a package's type declarations in an archive of their own. */
  synchronized Map<String, byte[]> packedTypes() {
    if (packedTypes == null) {
      Map<String, byte[]> found = new TreeMap<>();
      ZipEntry archive = jar.getEntry("META-INF/.more.tgz");
      String folder = root.substring("META-INF/".length());
      try (InputStream in = archive == null ? null : jar.getInputStream(archive)) {
        if (in != null) {
          Archives.readTar(
              in,
              (name, content) -> {
                String path =
                    name.startsWith(folder)
                        ? AssetPaths.normalize(name.substring(folder.length()))
                        : null;
                if (path != null && Libraries.isDeclaration(path)) {
                  found.put(path, content);
                }
              });
        }
      } catch (IOException e) {
        throw new UncheckedIOException(
            "Cannot read " + jar.getName() + ": " + FileErrors.reason(e), e);
      }
      packedTypes = found;
    }
    return packedTypes;
  }

  @Override
  public PackageJson manifest() {
    return manifest;
  }

  @Override
  public boolean has(String path) {
    return files.containsKey(path)
        || (Libraries.isDeclaration(path) && packedTypes().containsKey(path));
  }

  @Override
  public Set<String> paths() {
    return files.keySet();
  }

  private InputStream open(String path) throws IOException {
    return jar.getInputStream(requireNonNull(files.get(path)));
  }

  /** The content, which is never more than the jar declares. */
  @Override
  public Content content(String path) {
    if (!files.containsKey(path)) {
      return Content.of(requireNonNull(packedTypes().get(path)));
    }
    long size = requireNonNull(files.get(path)).getSize();
    byte[] small = size >= 0 && size <= LARGEST_READ_AT_ONCE ? read(path, (int) size) : null;
    return small != null ? Content.of(small) : Content.lazy(() -> open(path), size);
  }

  /** Null if anything is wrong with the entry, which reading it lazily then reports. */
  private byte @Nullable [] read(String path, int size) {
    try (InputStream in = open(path)) {
      byte[] bytes = new byte[size];
      return in.readNBytes(bytes, 0, size) == size && in.read() < 0 ? bytes : null;
    } catch (IOException e) {
      return null;
    }
  }

  /**
   * Lays the package out for esbuild's resolver, which knows all the rules of package.json but
   * looks only at the disk. It needs the other files' names alone, so they stay empty.
   */
  void writeOutline(Path folder, String name) throws IOException {
    Set<Path> folders = new HashSet<>();
    for (String path : files.keySet()) {
      if (!path.endsWith(".map") && !path.endsWith(".d.ts") && !path.endsWith(".flow")) {
        Path file = Folders.entry(folder, path);
        if (folders.add(file.getParent())) {
          file.toFile().getParentFile().mkdirs();
        }
        if (AssetPaths.name(path).equals("package.json")) {
          Files.write(file, content(path).bytes());
        } else {
          file.toFile().createNewFile();
        }
      }
    }
    // A classic WebJar names no main script, but most call it after themselves.
    for (String main : List.of(name + ".js", "js/" + name + ".js", "dist/" + name + ".js")) {
      String completed =
          has(main) && !(has("package.json") && has("index.js")) ? manifest.withMain(main) : null;
      if (completed != null) {
        Files.writeString(folder.resolve("package.json"), completed);
      }
    }
  }

  /** Writes what an editor needs to know the package's types. */
  void writeTypes(Path folder) throws IOException {
    Set<String> all = new TreeSet<>(files.keySet());
    all.addAll(packedTypes().keySet());
    for (String path : all) {
      if (Libraries.isDeclaration(path) || AssetPaths.name(path).equals("package.json")) {
        WholeFile.write(Folders.entry(folder, path), folder, false, content(path).bytes());
      }
    }
  }

  void writeFiles(Path folder, Set<String> extensions) throws IOException {
    for (String path : files.keySet()) {
      if (extensions.contains(AssetPaths.type(path))) {
        Path file = Folders.entry(folder, path);
        file.toFile().getParentFile().mkdirs();
        try (InputStream in = open(path);
            OutputStream out = new FileOutputStream(file.toFile())) {
          out.write(in.readNBytes((int) requireNonNull(files.get(path)).getSize()));
        }
      }
    }
  }
}

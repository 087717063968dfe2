package dev.assetline.web.internal.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import dev.assetline.web.internal.tools.Tar;
import java.io.EOFException;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads the packages out of a WebJar or a jar from mvnpm. */
final class PackedJar implements AutoCloseable {
  private static final long LARGEST = 2L << 30;
  private static final int MOST_FILES = 200_000;
  private static final int LARGEST_MANIFEST = 8 << 20;
  private static final String WEBJARS = "META-INF/resources/webjars/";
  private static final String MVNPM = "META-INF/resources/_static/";

  private final ZipFile jar;
  private final List<ZipEntry> entries = new ArrayList<>();

  /** Where the entries of each package start, by its name. A WebJar's may have two names. */
  private final Map<String, String> roots = new LinkedHashMap<>();

  PackedJar(Path file) throws IOException {
    jar = new ZipFile(file.toFile());
    Set<String> candidates = new TreeSet<>();
    for (ZipEntry entry : Collections.list(jar.entries())) {
      String name = entry.getName();
      if (!entry.isDirectory()) {
        entries.add(entry);
        int version = name.startsWith(WEBJARS) ? name.indexOf('/', WEBJARS.length()) : -1;
        if (version > 0 && name.indexOf('/', version + 1) > 0) {
          candidates.add(name.substring(0, name.indexOf('/', version + 1) + 1));
        } else if (name.startsWith(MVNPM) && name.endsWith("/package.json")) {
          candidates.add(AssetPaths.directory(name) + "/");
        }
      }
    }
    String last = null;
    for (String root : candidates) {
      if (last == null || !root.startsWith(last)) {
        last = root;
        PackageJson manifest = manifest(root);
        register(manifest == null ? "" : manifest.text("name"), root);
        if (root.startsWith(WEBJARS)) {
          String folder = root.substring(WEBJARS.length(), root.indexOf('/', WEBJARS.length()));
          register(folder.contains("__") ? "@" + folder.replace("__", "/") : folder, root);
        }
      }
    }
  }

  private void register(String name, String root) {
    boolean safe =
        name.equals(AssetPaths.normalize(name)) && !name.contains("\\") && !name.contains(":");
    if (safe && !name.isEmpty() && name.equals(Libraries.packageName(name))) {
      roots.putIfAbsent(name, root);
    }
  }

  Set<String> names() {
    return roots.keySet();
  }

  /** Null if it is not valid. */
  private @Nullable PackageJson manifest(String root) {
    ZipEntry entry = jar.getEntry(root + "package.json");
    try (InputStream in = entry == null ? null : jar.getInputStream(entry)) {
      return PackageJson.parse(in == null ? "{}".getBytes(UTF_8) : in.readNBytes(LARGEST_MANIFEST));
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }

  /**
   * Writes each package into a folder of its name.
   *
   * @throws AssetException if one is broken or too large, before any file is written
   */
  void unpack(Path packages) throws IOException {
    Map<String, Map<String, ZipEntry>> all = new LinkedHashMap<>();
    for (Map.Entry<String, String> root : roots.entrySet()) {
      all.put(root.getKey(), files(root.getValue()));
    }
    for (Map.Entry<String, Map<String, ZipEntry>> files : all.entrySet()) {
      Path folder = Files.createDirectories(packages.resolve(files.getKey()));
      String root = requireNonNull(roots.get(files.getKey()));
      unpackTypes(root, folder);
      for (Map.Entry<String, ZipEntry> file : files.getValue().entrySet()) {
        write(file.getValue(), folder, file.getKey());
      }
      completeManifest(files.getKey(), root, files.getValue().keySet(), folder);
    }
  }

  private Map<String, ZipEntry> files(String root) {
    Map<String, ZipEntry> files = new TreeMap<>();
    long size = 0;
    for (ZipEntry entry : entries) {
      if (entry.getName().startsWith(root)) {
        String path =
            AssetPaths.normalize(entry.getName().substring(root.length()).replace('\\', '/'));
        if (path == null || path.isEmpty()) {
          throw refusal("its entry " + entry.getName() + " leads out of the package");
        }
        files.put(path, entry);
        size += Math.min(Math.max(entry.getSize(), 0), LARGEST + 1);
      }
    }
    if (size > LARGEST || files.size() > MOST_FILES) {
      throw refusal("it unpacks to more than the limit of 2 GB or 200,000 files");
    }
    if (manifest(root) == null) {
      throw refusal("its package.json is not valid");
    }
    return files;
  }

  private AssetException refusal(String why) {
    return new AssetException(
        Diagnostic.error("The library " + jar.getName() + " is refused: " + why + ".")
            .withCure("Use another version of it."));
  }

  /** Never more than the jar declares, since the limit was checked against that. */
  private void write(ZipEntry entry, Path folder, String path) throws IOException {
    byte[] buffer = new byte[(int) Math.min(1 << 16, Math.max(entry.getSize(), 0) + 1)];
    try (InputStream in = jar.getInputStream(entry);
        OutputStream out = create(folder, path)) {
      long left = entry.getSize();
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        left -= read;
        if (left < 0) {
          throw refusal("its entry " + entry.getName() + " is larger than it says");
        }
        out.write(buffer, 0, read);
      }
    } catch (ZipException | EOFException e) {
      throw refusal("its entry " + entry.getName() + " is damaged");
    }
  }

  private static OutputStream create(Path folder, String path) throws IOException {
    File file;
    try {
      file = Folders.entry(folder, path).toFile();
    } catch (InvalidPathException notOnThisSystem) {
      return OutputStream.nullOutputStream();
    }
    file.getParentFile().mkdirs();
    return new FileOutputStream(file);
  }

  /** mvnpm keeps a package's type declarations in an archive of their own. */
  private void unpackTypes(String root, Path folder) throws IOException {
    ZipEntry archive = jar.getEntry("META-INF/.more.tgz");
    String start = root.substring("META-INF/".length());
    if (archive != null) {
      Tar.read(
          jar.getInputStream(archive),
          (name, kind, size, content) -> {
            String path =
                name.startsWith(start)
                    ? AssetPaths.normalize(name.substring(start.length()))
                    : null;
            if (kind == Tar.Kind.FILE && path != null && Libraries.isDeclaration(path)) {
              try (OutputStream out = create(folder, path)) {
                content.transferTo(out);
              }
            }
          });
    }
  }

  /** A classic WebJar names no main script, but most call it after themselves. */
  private void completeManifest(String name, String root, Set<String> files, Path folder)
      throws IOException {
    boolean indexed = files.contains("package.json") && files.contains("index.js");
    for (String main : List.of(name + ".js", "js/" + name + ".js", "dist/" + name + ".js")) {
      String completed =
          files.contains(main) && !indexed ? requireNonNull(manifest(root)).withMain(main) : null;
      if (completed != null) {
        Files.writeString(folder.resolve("package.json"), completed);
      }
    }
  }

  @Override
  public void close() throws IOException {
    jar.close();
  }
}

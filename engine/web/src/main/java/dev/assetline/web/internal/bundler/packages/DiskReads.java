package dev.assetline.web.internal.bundler.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Context;
import dev.assetline.graph.internal.sources.Stamps;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.PackageJson;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a job depend on what has been read from {@code node_modules} for one build: on each file,
 * and on the folders and manifests that decided where an import leads. It goes by their stamps, so
 * that nothing is hashed or listed. A folder's stamp changes when an entry comes, goes or is
 * replaced.
 */
public final class DiskReads {
  private final Context context;
  private final Libraries libraries;
  private final Stamps.Reading reading = Stamps.Reading.fromNowOn();
  private final Set<Path> folders = new HashSet<>();
  private final Set<List<Object>> searches = new HashSet<>();
  private final Map<Path, Optional<PackageJson>> manifests = new HashMap<>();
  private final Map<Path, String> versions = new HashMap<>();

  private List<String> inputs = List.of();
  private @Nullable Path folder;

  /** Must be made before anything is read. */
  public DiskReads(Context context, Libraries libraries) {
    this.context = context;
    this.libraries = libraries;
  }

  /**
   * Records a build's inputs, whose names are relative to {@code root}.
   *
   * @param withMaps whether esbuild has also read the source maps that they name
   */
  public void addAll(Metafile meta, Path root, boolean withMaps) {
    this.folder = root;
    this.inputs =
        meta.inputs().keySet().stream().filter(name -> !EsbuildPlugin.isSupplied(name)).toList();
    Map<String, Path> files = new HashMap<>();
    for (String name : libraries.mayChange() ? inputs : List.<String>of()) {
      // esbuild's own modules, such as "<define:X>", have names that lead to no file.
      if (fileOf(name, root).startsWith(root) && !fileOf(name, root).toFile().isFile()) {
        continue;
      }
      files.put(name, fileOf(name, root));
      add(requireNonNull(files.get(name)));
      if (withMaps) {
        addMap(requireNonNull(files.get(name)));
      }
    }
    if (libraries.nodeModules() != null) {
      context.dependOn(requireNonNull(libraries.nodeModules()).resolveSibling("package.json"));
    }
    for (Map.Entry<String, List<Metafile.Import>> input :
        files.isEmpty()
            ? Map.<String, List<Metafile.Import>>of().entrySet()
            : meta.inputs().entrySet()) {
      Path importer = files.get(input.getKey());
      Path folder = importer == null ? libraries.home() : requireNonNull(importer.getParent());
      for (Metafile.Import one : input.getValue()) {
        if (importer != null
            && one.external()
            && one.target().startsWith(".")
            && one.target().contains("*")) {
          String start = one.target().substring(0, one.target().indexOf('*'));
          addTree(folder.resolve(start.substring(0, start.lastIndexOf('/'))).normalize());
        } else if (!one.external()
            && files.containsKey(one.target())
            && (importer != null || !one.written().startsWith("."))) {
          resolved(one.written(), folder, files.get(one.target()));
        } else if (importer != null && one.external() && !Urls.isAbsolute(one.target())) {
          resolved(one.target(), folder, null); // A require() that may fail, and has.
        }
      }
    }
  }

  /** A map lies beside its file as a rule, whose folder's stamp tells if one comes. */
  private void addMap(Path file) {
    Path map = file.resolveSibling(file.getFileName() + ".map");
    if (map.toFile().isFile()) {
      stamp(map);
    }
  }

  /** The file that esbuild, which works in {@code root}, calls by a name. */
  public static Path fileOf(String name, Path root) {
    String plain = name.replace(Metafile.DISABLED, "");
    int suffix = Math.max(plain.indexOf('?'), plain.indexOf(" with {"));
    return root.resolve(suffix < 0 ? plain : plain.substring(0, suffix)).normalize();
  }

  /** The texts of the libraries' scripts among a build's inputs. */
  public Stream<String> scripts() {
    return inputs.stream()
        .filter(FileTypes::isJavaScript)
        .map(name -> text(fileOf(name, requireNonNull(folder))));
  }

  Context context() {
    return context;
  }

  /** A version for each installed file that has been read. */
  public Map<Path, String> versions() {
    return versions;
  }

  /** Records a file, and all that says which package it is in and which of its neighbours win. */
  public void add(Path file) {
    if (!versions.containsKey(file) && !Libraries.isFromJar(file)) {
      versions.put(file, stamp(file));
      if (!file.toString().contains("node_modules")) {
        context.dependOn(
            file); // A linked package is being worked on, so a watch must follow it at once.
      }
      addFolder(file.getParent());
    }
  }

  private void addFolder(@Nullable Path start) {
    for (Path folder = start; folder != null && folders.add(folder); folder = folder.getParent()) {
      stamp(folder);
      Path manifest = folder.resolve("package.json");
      boolean top = folder.endsWith("node_modules");
      if (!top && manifest.toFile().isFile()) {
        stamp(manifest);
        addEntryPoints(folder);
        top = !folder.toString().contains("node_modules");
      }
      if (top) {
        return;
      }
    }
  }

  /** The file that a field names may be missing, and come later. */
  private void addEntryPoints(Path folder) {
    PackageJson manifest = manifest(folder);
    for (String target : manifest == null ? List.<String>of() : manifest.entryPoints()) {
      addCandidates(folder, target);
    }
  }

  private void addCandidates(Path folder, String path) {
    try {
      Path place = folder.resolve(path).normalize();
      stamp(requireNonNullElse(place.getParent(), place));
      if (place.toFile().isDirectory()) {
        addFolder(place);
      }
    } catch (InvalidPathException noFile) {
      // Nothing can ever be there.
    }
  }

  /** A computed import names whatever is below a folder. */
  private void addTree(Path folder) {
    if (!Libraries.isFromJar(folder)) {
      stamp(folder);
      for (File child : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
        if (Files.isDirectory(child.toPath(), LinkOption.NOFOLLOW_LINKS)) {
          addTree(child.toPath());
        }
      }
    }
  }

  /**
   * Records the places that were searched for an import, beyond those above the file that it found.
   */
  void resolved(String specifier, Path folder, @Nullable Path found) {
    Path root = libraries.nodeModules();
    if (specifier.isEmpty() || (found != null && Libraries.isFromJar(found))) {
      return;
    }
    if (specifier.startsWith(".")) {
      if (found == null || !specifier.endsWith("/" + found.getFileName())) {
        addCandidates(folder, specifier);
      }
      return;
    }
    if (root == null) {
      return;
    }
    for (Path above = folder;
        above != null && searches.add(List.of(specifier, above));
        above = above.getParent()) {
      boolean last = above.equals(root.getParent()) || above.getParent() == null;
      if ((!above.endsWith("node_modules") && search(above.resolve("node_modules"), specifier))
          || last) {
        if (last) {
          search(root, specifier);
        }
        return;
      }
    }
  }

  /** Returns whether the package is in this folder. */
  private boolean search(Path packages, String specifier) {
    if (Libraries.isFromJar(packages) || stamp(packages).isEmpty()) {
      return false;
    }
    String name = Libraries.packageName(specifier);
    addCandidates(packages, name);
    addCandidates(packages, specifier);
    return new File(packages.toFile(), name).isDirectory();
  }

  private String stamp(Path path) {
    return Libraries.isFromJar(path) ? "" : context.stamp(reading, path);
  }

  /** Reads and records a script. One that cannot be read is empty. */
  public String text(Path file) {
    add(file);
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readNBytes(SourceText.LARGEST), UTF_8);
    } catch (IOException e) {
      return "";
    }
  }

  /** The file that a relative import spells out in full; null if only esbuild can tell. */
  public @Nullable Path plainly(String specifier, Path folder) {
    File file = new File(folder.toFile(), specifier);
    if (!specifier.startsWith(".") || !file.isFile()) {
      return null;
    }
    Path home = packageOf(file.toPath().normalize());
    return home == null
            || requireNonNull(manifest(home)).replacesFiles()
            || Files.isSymbolicLink(file.toPath())
        ? null
        : file.toPath().normalize();
  }

  /** Whether the nearest package.json says that running a file changes nothing outside it. */
  public boolean isFreeOfSideEffects(Path file) {
    add(file);
    Path home = packageOf(file);
    return home != null
        && requireNonNull(manifest(home)).isFreeOfSideEffects(AssetPaths.below(home, file));
  }

  private @Nullable Path packageOf(Path file) {
    Path folder = file.getParent();
    while (folder != null && manifest(folder) == null) {
      folder = folder.endsWith("node_modules") ? null : folder.getParent();
    }
    return folder;
  }

  /** Null if the folder has none that is valid. */
  private @Nullable PackageJson manifest(Path folder) {
    Optional<PackageJson> known = manifests.get(folder);
    if (known == null) {
      File file = new File(folder.toFile(), "package.json");
      try (InputStream in = file.isFile() ? new FileInputStream(file) : null) {
        known = Optional.ofNullable(in == null ? null : PackageJson.parse(in.readAllBytes()));
      } catch (IOException | IllegalArgumentException e) {
        known = Optional.empty();
      }
      manifests.put(folder, known);
    }
    return known.orElse(null);
  }
}

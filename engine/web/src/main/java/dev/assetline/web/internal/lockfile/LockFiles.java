package dev.assetline.web.internal.lockfile;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds a project's lock files, and reads the first that fits its package.json. */
public final class LockFiles {
  public static final List<String> NAMES =
      List.of(
          "npm-shrinkwrap.json",
          "package-lock.json",
          "pnpm-lock.yaml",
          "yarn.lock",
          "bun.lock",
          "bun.lockb");

  private LockFiles() {}

  /** Those beside the package.json in a folder, or else at the root of its workspace. */
  public static List<Path> of(Path importer) {
    for (Path folder = importer; folder != null; folder = folder.getParent()) {
      List<Path> found = new ArrayList<>();
      for (String name : NAMES) {
        if (new File(folder.toFile(), name).isFile()) {
          found.add(folder.resolve(name));
        }
      }
      if (!found.isEmpty()) {
        return folder.equals(importer)
                || Files.exists(folder.resolve("pnpm-workspace.yaml"))
                || Workspaces.byName(folder).containsValue(importer)
            ? found
            : List.of();
      }
    }
    return List.of();
  }

  /** A layout, and the file that it is from. */
  public record Read(Path file, Layout layout) {}

  /** {@code mayLink} says whether the system allows symbolic links. */
  public static Read read(List<Path> files, Path importer, Patches patches, boolean mayLink)
      throws LockFileException {
    JsonObject manifest = JsonMembers.manifest(importer);
    String manager = JsonMembers.text(manifest, "packageManager").split("@", -1)[0];
    List<Path> ordered = new ArrayList<>(files);
    ordered.sort(
        Comparator.comparing(file -> !String.valueOf(file.getFileName()).startsWith(manager)));
    LockFileException first = null;
    for (Path file : ordered) {
      try {
        LockGraph graph = graph(file, importer, JsonMembers.ranges(manifest), patches.all());
        Layout layout = new Layout(graph, mayLink);
        for (Patch patch : patches.all()) {
          patch
              .place()
              .ifPresent(
                  place ->
                      patched(patch, place, file, layout).forEach(one -> one.patches.add(patch)));
        }
        return new Read(file, layout);
      } catch (LockFileException e) {
        first = first == null ? e : first;
      }
    }
    throw requireNonNull(first);
  }

  /**
   * The packages that patch-package would find at a place. Only npm's file has places, so with the
   * others the version in the patch's name tells.
   */
  private static Set<LockedPackage> patched(Patch patch, Path place, Path file, Layout layout) {
    boolean placed = file.toString().endsWith(".json");
    String path = AssetPaths.below(requireNonNull(file.getParent()), place);
    Set<LockedPackage> found = new HashSet<>();
    layout
        .entries()
        .forEach(
            (at, entry) -> {
              LockedPackage one = entry.pinned();
              if (placed
                  ? one.key.equals(path)
                  : one.version().equals(patch.version())
                      && Layout.nameAt(at).equals(patch.name())) {
                found.add(one);
              }
            });
    if (found.isEmpty() && !placed) {
      // The tool tries a patch on another version too.
      String at = "";
      for (String name :
          patch.prefix().replaceAll("^node_modules/|/$", "").split("/node_modules/", -1)) {
        at = at == null ? null : layout.find(name, at);
        at = at == null ? null : requireNonNull(layout.entries().get(at)).home();
      }
      Optional.ofNullable(at).map(layout.entries()::get).ifPresent(one -> found.add(one.pinned()));
    }
    return found;
  }

  private static LockGraph graph(
      Path file, Path importer, Map<String, String> wanted, List<Patch> patches)
      throws LockFileException {
    String path = AssetPaths.below(requireNonNull(file.getParent()), importer);
    try {
      return switch (String.valueOf(file.getFileName())) {
        case "pnpm-lock.yaml" ->
            PnpmLock.read(file, Yaml.parse(JsonMembers.read(file)), path, wanted, patches);
        case "yarn.lock" -> YarnLock.read(file, JsonMembers.read(file), importer, wanted);
        case "bun.lock", "bun.lockb" -> throw LockFileException.format(file, "Bun's");
        default -> NpmLock.read(file, JsonMembers.read(file), path, wanted);
      };
    } catch (JsonParseException | InvalidPathException e) {
      throw LockFileException.damaged(file);
    } catch (IOException e) {
      throw new LockFileException(file, "cannot be read: " + FileErrors.reason(e) + ".");
    }
  }
}

package dev.assetline.web.internal.libraries;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.internal.sources.Stamps;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.Layout;
import dev.assetline.web.internal.lockfile.LockFileException;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.lockfile.LockedPackage;
import dev.assetline.web.internal.lockfile.Patch;
import dev.assetline.web.internal.lockfile.Patches;
import dev.assetline.web.internal.registry.PatchFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares what is installed with a lock file and its patches, and reports what differs. */
public final class InstallCheck {
  private static final int SHOWN = 5;
  private static final String CURE =
      "Install the packages again with your package manager. Or delete node_modules, and the build fetches what it needs.";

  private final Path nodeModules;
  private final Path root;
  private final Set<String> inJars;
  private final Context context;
  private final Stamps.Reading reading = Stamps.Reading.fromNowOn();
  private final Map<Path, Set<String>> listings = new HashMap<>();
  private final Map<Path, Optional<Path>> packages = new HashMap<>();
  private final Set<String> differences = new LinkedHashSet<>();
  private final Set<Installed> seen = new HashSet<>();
  private boolean stamping = true;

  /** A package of the lock file, and the real folder that stands for it; null if it is fetched. */
  private record Installed(LockedPackage pinned, @Nullable Path folder) {}

  /** {@code root} is the folder of the lock file. */
  public InstallCheck(Path nodeModules, Path root, Set<String> inJars, Context context) {
    this.nodeModules = Folders.real(nodeModules);
    this.root = Folders.real(root);
    this.inJars = inJars;
    this.context = context;
  }

  public void run(List<Path> lockFiles, Path importer, Patches patches) throws IOException {
    Map<Path, List<Patch>> byPlace = new TreeMap<>();
    for (Patch patch : patches.all()) {
      patch
          .place()
          .ifPresent(
              place -> byPlace.computeIfAbsent(place, unused -> new ArrayList<>()).add(patch));
    }
    for (Map.Entry<Path, List<Patch>> place : byPlace.entrySet()) {
      if (packageAt(place.getKey()).isPresent()) {
        requirePatched(place.getKey(), place.getValue());
      }
    }
    try {
      if (!lockFiles.isEmpty()) {
        compare(LockFiles.read(lockFiles, importer, patches, true), Folders.real(importer));
      }
    } catch (LockFileException e) {
      // Nothing can come from it, so node_modules is the only source in every checkout.
    }
  }

  private void compare(LockFiles.Read read, Path importer) throws IOException {
    Layout layout = read.layout();
    JsonObject forRunning = JsonMembers.object(JsonMembers.manifest(importer), "dependencies");
    Deque<Installed> libraries = new ArrayDeque<>();
    Deque<Installed> tools = new ArrayDeque<>();
    layout
        .direct()
        .forEach(
            (name, one) -> {
              if (!inJars.contains(name)) {
                (forRunning.has(name) ? libraries : tools)
                    .add(new Installed(one, find(name, importer)));
              }
            });
    follow(libraries, layout, importer);
    // Every later build takes each stamp again, and most packages are those of tools. The record
    // that each install rewrites stands for them.
    for (String record : NodeModules.RECORDS) {
      stamping =
          context.stamp(reading, root.resolve("node_modules").resolve(record)).isEmpty()
              && stamping;
    }
    follow(tools, layout, importer);
    if (!differences.isEmpty()) {
      String more =
          differences.size() > SHOWN ? "\n  and " + (differences.size() - SHOWN) + " more" : "";
      String list = differences.stream().limit(SHOWN).collect(Collectors.joining("\n  "));
      context.report(
          Diagnostic.error("node_modules has other versions than this lock file:\n  " + list + more)
              .in(read.file().toString())
              .withCure(CURE));
    }
  }

  /** Follows each import of the lock file through node_modules, as Node.js would. */
  private void follow(Deque<Installed> open, Layout layout, Path importer) throws IOException {
    while (!open.isEmpty()) {
      Installed next = open.remove();
      Path folder = next.folder();
      if (!seen.add(next)) {
        continue;
      }
      JsonObject manifest = folder == null ? new JsonObject() : JsonMembers.manifest(folder);
      if (folder != null
          && !isRight(next.pinned(), folder, JsonMembers.text(manifest, "version"))) {
        continue;
      }
      for (Map.Entry<String, LockedPackage> need : next.pinned().needs().entrySet()) {
        String name = need.getKey();
        // A fetched package brings its own versions, but shares those at the top.
        boolean onTop = layout.isOnTop(name, need.getValue());
        Path found = folder != null ? find(name, folder) : onTop ? find(name, importer) : null;
        if (inJars.contains(name) && Objects.equals(found, find(name, importer))) {
          continue;
        }
        if (found == null
            && !onTop
            && JsonMembers.object(manifest, "dependencies").has(name)
            && !JsonMembers.object(manifest, "optionalDependencies").has(name)) {
          // It would get the fetched one at the top, which is another.
          differences.add(need.getValue() + " is not installed for " + next.pinned());
        }
        open.add(new Installed(need.getValue(), found));
      }
    }
  }

  private boolean isRight(LockedPackage one, Path folder, String version) throws IOException {
    if (!one.version().isEmpty()
        && !version.isEmpty()
        && !plain(version).equals(plain(one.version()))) {
      differences.add(
          "%s is installed as %s, in %s"
              .formatted(
                  one, version, AssetPaths.below(requireNonNull(nodeModules.getParent()), folder)));
      return false;
    }
    requirePatched(
        folder, one.patches().stream().filter(patch -> patch.place().isEmpty()).toList());
    return true;
  }

  /** A registry drops these parts of what a package.json says. */
  private static String plain(String version) {
    int build = version.indexOf('+');
    return version.substring(version.startsWith("v") ? 1 : 0, build < 0 ? version.length() : build);
  }

  private void requirePatched(Path folder, List<Patch> patches) throws IOException {
    Patch lacking = PatchFile.lacking(patches, path -> context.dependOn(folder.resolve(path)));
    if (lacking != null) {
      context.report(
          Diagnostic.error("The package " + lacking.name() + " in node_modules lacks this patch.")
              .in(lacking.file().toString())
              .withCure(CURE));
    }
  }

  private @Nullable Path find(String name, Path from) {
    for (Path folder = from; folder != null; folder = folder.getParent()) {
      Path found =
          folder.endsWith("node_modules") ? null : in(folder.resolve("node_modules"), name);
      if (found != null) {
        return found;
      }
      if (root.startsWith(folder) && nodeModules.startsWith(folder)) {
        break;
      }
    }
    return in(nodeModules, name);
  }

  private @Nullable Path in(Path folder, String name) {
    String scope = AssetPaths.directory(name);
    boolean listed =
        (scope.isEmpty() || listing(folder).contains(scope))
            && listing(folder.resolve(scope)).contains(AssetPaths.name(name));
    return listed ? packageAt(folder.resolve(name)).orElse(null) : null;
  }

  /** A folder's stamp changes when a package comes into it, so a miss needs none of its own. */
  private Set<String> listing(Path folder) {
    return listings.computeIfAbsent(
        folder,
        unused ->
            !exists(folder)
                ? Set.of()
                : Set.of(requireNonNullElse(folder.toFile().list(), new String[0])));
  }

  /** The real folder, if it has a package.json. */
  private Optional<Path> packageAt(Path home) {
    return packages.computeIfAbsent(
        home,
        unused ->
            !exists(home.resolve("package.json"))
                ? Optional.empty()
                : Optional.of(Files.isSymbolicLink(home) ? Folders.real(home) : home));
  }

  private boolean exists(Path path) {
    return stamping ? !context.stamp(reading, path).isEmpty() : path.toFile().exists();
  }
}

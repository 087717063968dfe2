package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.lockfile.Patches;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.TrackedFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the package.json above the sources, its lock files and its patches. */
public final class ProjectLock {
  private ProjectLock() {}

  /** Returns the files that a watch must follow. */
  public static List<Path> applyTo(SettingsBuilder settings) {
    SiteSettings given = settings.build();
    List<Path> followed = new ArrayList<>();
    Path manifest = manifest(given);
    if (manifest == null) {
      return followed;
    }
    Path folder = requireNonNull(manifest.getParent());
    List<TrackedFile> locks = new ArrayList<>();
    for (Path file : LockFiles.of(folder)) {
      locks.add(new TrackedFile(file));
      followed.add(file);
    }
    followed.add(manifest);
    for (String name : locks.isEmpty() ? LockFiles.NAMES : List.<String>of()) {
      followed.add(folder.resolve(name));
    }
    Path root = locks.isEmpty() ? folder : requireNonNull(locks.get(0).path().getParent());
    Patches patches = new Patches(root, folder);
    followed.addAll(patches.sources());
    if (!locks.isEmpty() || !patches.all().isEmpty()) {
      List<TrackedFile> tracked = new ArrayList<>();
      for (Path file : patches.sources()) {
        if (file.toFile().exists() && !file.equals(manifest)) {
          tracked.add(new TrackedFile(file));
        }
      }
      boolean supplies =
          !locks.isEmpty()
              && (given.packages().nodeModules() == null
                  || lacksAny(given.packages().nodeModules(), folder));
      settings.lock(new SiteSettings.Lock(new TrackedFile(manifest), locks, tracked, supplies));
    }
    return followed;
  }

  /** The names of the packages that the package.json asks for. */
  public static Set<String> declared(SiteSettings settings) {
    Path manifest = manifest(settings);
    return manifest == null
        ? Set.of()
        : JsonMembers.ranges(JsonMembers.manifest(requireNonNull(manifest.getParent()))).keySet();
  }

  private static @Nullable Path manifest(SiteSettings settings) {
    Path sources = settings.sources().get(0).directory();
    return new ConfigFiles(sources, settings.project()).nearest(List.of("package.json"));
  }

  private static boolean lacksAny(Path nodeModules, Path folder) {
    JsonObject manifest = JsonMembers.manifest(folder);
    // These are for other systems as a rule.
    manifest.remove("optionalDependencies");
    for (String name : JsonMembers.ranges(manifest).keySet()) {
      if (!new File(nodeModules.toFile(), name).isDirectory()) {
        return true;
      }
    }
    return false;
  }
}

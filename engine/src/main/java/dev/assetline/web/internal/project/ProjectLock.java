package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.lockfile.Members;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.TrackedFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the package.json above the sources, and its lock files. */
public final class ProjectLock {
  private ProjectLock() {}

  /** Returns the files that a watch must follow. */
  public static List<Path> applyTo(SettingsBuilder settings) {
    SiteSettings given = settings.build();
    List<Path> followed = new ArrayList<>();
    Path sources = given.sources().get(0).directory();
    Path manifest = new ConfigFiles(sources, given.project()).nearest(List.of("package.json"));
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
    if (!locks.isEmpty()) {
      boolean supplies = given.nodeModules() == null || lacksAny(given.nodeModules(), folder);
      settings.lock(new SiteSettings.Lock(new TrackedFile(manifest), locks, supplies));
    }
    return followed;
  }

  private static boolean lacksAny(Path nodeModules, Path folder) {
    JsonObject manifest = Members.manifest(folder);
    // These are for other systems as a rule.
    manifest.remove("optionalDependencies");
    for (String name : Members.ranges(manifest).keySet()) {
      if (!new File(nodeModules.toFile(), name).isDirectory()) {
        return true;
      }
    }
    return false;
  }
}

package dev.assetline.web.internal.stages;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.lockfile.Members;
import dev.assetline.web.internal.lockfile.Pinned;
import dev.assetline.web.internal.lockfile.UnfitLock;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.Map;

/**
 * Warns where a jar or node_modules has another version of a direct dependency than the lock file.
 */
public record LockedVersions(SiteModel site, SiteSettings.Lock lock) implements Generator {
  @Override
  public void generate(Context context) {
    Libraries others = new Libraries(site.jars(), site.settings().nodeModules(), null, context);
    if (Members.ranges(Members.manifest(lock.importer())).keySet().stream()
        .noneMatch(others::has)) {
      return;
    }
    LockFiles.Read read;
    try {
      read = LockFiles.read(lock.paths(), lock.importer(), true);
    } catch (UnfitLock e) {
      return; // Whatever needs a package from it says so.
    }
    for (Map.Entry<String, Pinned> direct : read.layout().direct().entrySet()) {
      String name = direct.getKey();
      String locked = direct.getValue().version();
      String used = locked.isEmpty() ? "" : others.version(Libraries.FOLDER + name);
      boolean inJar = site.jars().names().contains(name);
      if (!used.isEmpty() && !used.replaceFirst("^v", "").equals(locked)) {
        context.report(
            Diagnostic.warning(
                    "This has %s %s, but the build uses %s from %s."
                        .formatted(
                            name, locked, used, inJar ? "a Maven dependency" : "node_modules"))
                .in(read.file().toString())
                .withCure(
                    inJar
                        ? "Remove that dependency from the pom, or give both the same version."
                        : "Install the packages again, or delete node_modules, and the build fetches what it needs."));
      }
    }
  }
}

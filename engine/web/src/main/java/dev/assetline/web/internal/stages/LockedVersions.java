package dev.assetline.web.internal.stages;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.libraries.InstallCheck;
import dev.assetline.web.internal.lockfile.Patch;
import dev.assetline.web.internal.lockfile.Patches;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Fails the build where node_modules is not what the lock file and the project's patches say, since
 * a fresh checkout would then ship other code.
 */
public record LockedVersions(SiteModel site, SiteSettings.Lock lock) implements Generator {
  @Override
  public void generate(Context context) throws IOException {
    Patches patches = new Patches(lock.root(), lock.importer());
    for (Patch patch : patches.all()) {
      if (site.jars().names().contains(patch.name())) {
        context.report(
            Diagnostic.error(
                    "This patch is not applied, since "
                        + patch.name()
                        + " comes from a Maven dependency.")
                .in(patch.file().toString())
                .withCure("Remove that dependency from the pom, or remove the patch."));
      }
    }
    // The packages of a workspace see the one at its root, even if the sources do not.
    Path nodeModules =
        requireNonNullElse(
            site.settings().packages().nodeModules(), lock.root().resolve("node_modules"));
    if (nodeModules.toFile().isDirectory()) {
      new InstallCheck(nodeModules, lock.root(), site.jars().names(), context)
          .run(lock.paths(), lock.importer(), patches);
    }
  }
}

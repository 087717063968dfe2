package dev.assetline.web.internal;

import dev.assetline.web.internal.libraries.LockedPackages;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.script.ScriptPackage;
import dev.assetline.web.internal.script.TypeTools;
import dev.assetline.web.internal.tools.Executables;
import dev.assetline.web.internal.weight.Inventory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The work on a site's packages and tools that builds no site. */
public final class Supplies {
  private Supplies() {}

  /** The bill of materials of a site that the project's own tool builds. */
  public static String inventoryOfScript(SettingsBuilder settings) {
    try (Toolchain tools = new Toolchain(settings, List.of(), List.of())) {
      return new Inventory(tools.model())
          .ofLockFile(ScriptPackage.of(settings.build(), settings.services()).folder());
    }
  }

  /**
   * Fetches all that the goals may need. It is not known which packages a later edit will import.
   */
  public static void fetch(SettingsBuilder builder, boolean tests)
      throws IOException, InterruptedException {
    SiteSettings settings = builder.build();
    ScriptPackage front = ScriptPackage.forChecks(settings, builder.services());
    try (Toolchain tools = new Toolchain(builder, List.of(), List.of())) {
      if (settings.script() == null) {
        tools.v8().javet();
      }
      if (settings.convertsPictures()) {
        tools.webp().executable("cwebp");
      }
      List<Path> locks = front.hasManifest() ? LockFiles.of(front.folder()) : List.of();
      LockedPackages locked =
          LockedPackages.whole(
              locks, front.folder(), tools.model().jars(), builder.services().host());
      // A lock file that we cannot read is the package manager's business.
      if (!locks.isEmpty() && !locked.entries().isEmpty()) {
        locked.fetchAhead(
            name -> !LockedPackages.isNative(name) || name.contains(Executables.platform()));
      }
      if (settings.script() != null || (tests && front.hasManifest())) {
        front.install();
      }
      TypeTools types = settings.compiling().typeCheck() ? TypeTools.of(tools.model()) : null;
      if (types != null) {
        types.fetchAhead();
      }
    }
  }
}

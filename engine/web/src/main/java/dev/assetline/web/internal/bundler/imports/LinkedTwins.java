package dev.assetline.web.internal.bundler.imports;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Folders;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a script that a bundle has twice, since a symbolic link gives it a second path. */
public final class LinkedTwins {
  private LinkedTwins() {}

  /** {@code loaded} has the paths of all that the bundle has taken in. */
  public static void warn(Collection<String> loaded, Sources sources) {
    // Only scripts with the same content are worth a look at the disk.
    Map<String, List<Asset>> byContent = new HashMap<>();
    for (String path : loaded) {
      if (!Libraries.isLibraryPath(path) && FileTypes.isBuiltInScript(path)) {
        Asset script = sources.find(path).orElse(null);
        if (script != null && script.file().isPresent()) {
          byContent.computeIfAbsent(script.sha256(), unused -> new ArrayList<>()).add(script);
        }
      }
    }
    for (List<Asset> alike : byContent.values()) {
      if (alike.size() > 1) {
        warnOfTwins(alike, sources);
      }
    }
  }

  private static void warnOfTwins(List<Asset> alike, Sources sources) {
    alike.sort(Comparator.comparing(Asset::path));
    Map<Path, String> byFile = new HashMap<>();
    for (Asset script : alike) {
      String twin = byFile.putIfAbsent(Folders.real(script.file().orElseThrow()), script.path());
      if (twin != null) {
        sources.report(
            Diagnostic.error(
                    "Through a symbolic link this is the same file as "
                        + script.path()
                        + ". It is imported by both paths, so it runs twice.")
                .in(twin)
                .withCure("Import it by one path."));
      }
    }
  }
}

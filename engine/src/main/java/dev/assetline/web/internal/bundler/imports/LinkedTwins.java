package dev.assetline.web.internal.bundler.imports;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Folders;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds a script that a bundle has twice, since a symbolic link gives it a second path. */
public final class LinkedTwins {
  private LinkedTwins() {}

  /** {@code loaded} has the paths of all that the bundle has taken in. */
  public static void warn(Collection<String> loaded, Sources sources) {
    Map<String, Asset> byContent = new HashMap<>();
    for (String path : loaded) {
      Asset script =
          Libraries.isLibraryPath(path) || !FileTypes.isBuiltInScript(path)
              ? null
              : sources.find(path).orElse(null);
      Asset twin = script == null ? null : byContent.putIfAbsent(script.sha256(), script);
      if (twin != null && isSameFile(twin, requireNonNull(script))) {
        List<String> both = Stream.of(path, twin.path()).sorted().toList();
        sources.report(
            Diagnostic.warning(
                    "Through a symbolic link this is the same file as "
                        + both.get(1)
                        + ". It is imported by both paths, so it runs twice.")
                .in(both.get(0))
                .withCure("Import it by one path."));
      }
    }
  }

  private static boolean isSameFile(Asset one, Asset other) {
    return one.file().isPresent()
        && one.file().map(Folders::real).equals(other.file().map(Folders::real));
  }
}

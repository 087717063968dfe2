package dev.assetline.web.internal.log;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.stages.publish.PlainCopies;
import dev.assetline.web.internal.weight.Remarks;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a build's log says of a wave, beyond its errors. */
public final class Summary {
  private Summary() {}

  /** Whether a result is a second copy of another, under its plain name. */
  public static boolean isPlainCopy(Asset result) {
    return result.attribute(Published.COPY_OF).isPresent();
  }

  /** How the site differs from the one that Vite would build, in sentences. */
  public static List<String> remarks(Map<String, Asset> results) {
    Asset manifest = results.get(Conventions.MANIFEST);
    return manifest == null
        ? List.of()
        : manifest.attribute(Remarks.KEY).orElse("").lines().toList();
  }

  /** The largest picture that a page shows with no versions of it; null if none is large. */
  public static @Nullable Asset heaviestPicture(Collection<Asset> results) {
    Set<String> heavy = new HashSet<>();
    for (Asset result : results) {
      heavy.add(result.attribute(Picture.HEAVY).orElse(""));
    }
    Asset heaviest = null;
    for (Asset result : results) {
      if (heavy.contains(result.originalPath())
          && (heaviest == null || result.size() > heaviest.size())) {
        heaviest = result;
      }
    }
    return heaviest;
  }

  /** The warnings, with those about a vendored folder as one: the user cannot mend them. */
  public static List<Diagnostic> folded(List<Diagnostic> warnings, Path project) {
    List<Diagnostic> shown = new ArrayList<>();
    Map<String, List<Diagnostic>> vendored = new TreeMap<>();
    for (Diagnostic warning : warnings) {
      String file = warning.file().replace(File.separatorChar, '/');
      // The project itself may lie in a folder of that name.
      int start = warning.file().startsWith(project.toString()) ? project.toString().length() : 0;
      int end = Conventions.endOfVendorFolder(file.substring(start));
      if (end < 0 || warning.step().equals(PlainCopies.NAME)) {
        shown.add(warning);
      } else {
        vendored
            .computeIfAbsent(warning.file().substring(0, start + end), unused -> new ArrayList<>())
            .add(warning);
      }
    }
    vendored.forEach(
        (folder, all) -> {
          long files = all.stream().map(Diagnostic::file).distinct().count();
          String where =
              files == 1 ? all.get(0).file().substring(folder.length() + 1) : files + " files";
          shown.add(
              all.size() == 1
                  ? all.get(0)
                  : Diagnostic.warning(
                          all.size()
                              + " warnings about vendored code, in "
                              + where
                              + ". Run with -X to see them.")
                      .in(folder));
        });
    return shown;
  }
}

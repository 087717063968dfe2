package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The files that are published only because something links to them, or {@code libraryFiles} names
 * them.
 */
final class LibraryFiles {
  private LibraryFiles() {}

  static List<Asset> of(Notes notes, Sources sources) {
    Set<String> paths = new TreeSet<>(notes.linkedFiles());
    paths.removeIf(
        path ->
            !Libraries.isLibraryPath(path)
                && (!sources.conventions().isOnDemand(path)
                    || !sources.exists(path)
                    || sources.conventions().publication().isPrivate(path)
                    || sources.types().isSourceOnly(path)));
    for (String glob : sources.settings().content().libraryFiles()) {
      List<String> found = sources.libraries().matching(glob, any -> true);
      paths.addAll(found);
      if (found.isEmpty()) {
        sources.report(
            Diagnostic.error(glob + " matches no file of a library.")
                .in("<libraryFiles>")
                .withCure(
                    "Start it with a library's name, as in leaflet/dist/images/**. The libraries are: "
                        + sources.libraries().jars().names()));
      }
    }
    List<Asset> files = new ArrayList<>();
    for (String path : paths) {
      files.add(sources.read(path).withPath(Libraries.published(path)));
    }
    return files;
  }
}

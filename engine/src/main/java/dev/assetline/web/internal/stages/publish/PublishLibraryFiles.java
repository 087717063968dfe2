package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Notes;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Publishes the files of libraries that something links to or that {@code libraryFiles} names. */
public final class PublishLibraryFiles implements Generator {
  private final SiteModel site;

  public PublishLibraryFiles(SiteModel site) {
    this.site = site;
  }

  @Override
  public void generate(Context context) {
    Set<String> paths = new TreeSet<>(Notes.readAll(context).libraryFiles());
    for (String glob : site.settings().libraryFiles()) {
      List<String> found = site.libraries(context).matching(glob, any -> true);
      paths.addAll(found);
      if (found.isEmpty()) {
        context.report(
            Diagnostic.error(glob + " matches no file of a library.")
                .in("<libraryFiles>")
                .withCure(
                    "Start it with a library's name, as in leaflet/dist/images/**. The libraries are: "
                        + site.jars().names()));
      }
    }
    for (String path : paths) {
      // A stylesheet or script that a page loads is there already, compiled.
      if (!context.exists(Libraries.published(path))) {
        Asset file = site.libraries(context).find(path).orElseThrow();
        context.emit(Built.MARK.put(file.withPath(Libraries.published(path)), Built.ALONE));
      }
    }
  }
}

package dev.assetline.web.internal.stages;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Notes;

/** Publishes the fonts and images of libraries that compiled code links to, each once. */
public final class PublishLibraryFiles implements Generator {
  private final SiteModel site;

  public PublishLibraryFiles(SiteModel site) {
    this.site = site;
  }

  @Override
  public void generate(Context context) {
    for (String path : Notes.readAll(context).libraryFiles()) {
      Asset file = site.libraries().find(path).orElseThrow();
      context.emit(Built.MARK.put(file.withPath(Libraries.published(path)), Built.ALONE));
    }
  }
}

package dev.assetline.web.internal.stages;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Uncompiled;
import dev.assetline.web.internal.model.handover.Shelf;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Warns once for each language whose sources are published although nothing compiles them. */
public final class WarnOfUncompiled implements Generator {
  private final SiteModel site;

  public WarnOfUncompiled(SiteModel site) {
    this.site = site;
  }

  @Override
  public void generate(Context context) {
    List<String> paths = context.list("**");
    Map<String, List<String>> byType = new TreeMap<>();
    for (String path : paths) {
      if (Uncompiled.includes(path, site.types())
          && !Shelf.isPrivate(path)
          && !Conventions.isVendored(path)) {
        byType.computeIfAbsent(AssetPaths.type(path), unused -> new ArrayList<>()).add(path);
      }
    }
    byType.forEach(
        (type, files) ->
            context.report(
                Diagnostic.warning(
                        "Nothing compiles ."
                            + type
                            + " files, so this is published as it is"
                            + (files.size() > 1
                                ? ", and so are " + (files.size() - 1) + " more."
                                : "."))
                    .in(files.get(0))
                    .at(1, 1, "")
                    .withCure(
                        Uncompiled.cure(files.get(0))
                            + " If a page compiles it in the browser, move it into <publicDirectory>.")));
  }
}

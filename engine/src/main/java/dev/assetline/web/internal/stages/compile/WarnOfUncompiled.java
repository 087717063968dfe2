package dev.assetline.web.internal.stages.compile;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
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
    Sources sources = new Sources(context, site);
    List<String> paths = context.list("**");
    Map<String, List<String>> byType = new TreeMap<>();
    for (String path : paths) {
      if (isUncompiled(path, sources) && !Shelf.isPrivate(path) && !Conventions.isVendored(path)) {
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
                        cure(files.get(0))
                            + "\n  If a page compiles it in the browser, move it into <publicDirectory>.")));
  }

  private boolean isUncompiled(String path, Sources sources) {
    Language language = site.types().language(path);
    return language == null
        ? Uncompiled.includes(path, site.types())
        : !language.isInstalled(sources)
            && !StyleEntries.isCompiledInPages(path, sources)
            && !sources.exists(site.types().compiledName(path));
  }

  private String cure(String path) {
    Language language = site.types().language(path);
    return language == null ? Uncompiled.cure(path) : requireNonNull(language.compiler()).cure();
  }
}

package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Tickets;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Works out from all {@link Uses} which files are loaded and how, and emits the {@link Tickets} for
 * the compile jobs that have no source file of their own.
 */
public final class Plan implements Generator {
  private final SiteModel site;

  public Plan(SiteModel site) {
    this.site = site;
  }

  @Override
  public void generate(Context context) {
    Conventions conventions = site.conventions();
    for (String glob : site.settings().entries()) {
      if (!glob.equals("none") && context.list(glob).stream().noneMatch(conventions::isEntry)) {
        context.report(
            Diagnostic.warning(glob + " matches no script, and no stylesheet that needs compiling.")
                .in("<entries>")
                .withCure("Give a path below the sources, such as js/app.ts."));
      }
    }
    for (List<String> globs : List.of(site.settings().keepNames(), site.settings().plainCopies())) {
      globs.stream()
          .filter(Globs::hasBraces)
          .forEach(context::list); // That warns if one matches nothing.
    }
    Sources sources = new Sources(context, site);
    List<Uses> all = new ArrayList<>(Uses.SHELF.all(context));
    all.add(VendoredPages.plan(sources));
    Set<String> modules = new LoadedFiles(sources).emit(all);
    if (site.settings().format() == SiteSettings.Format.ESM) {
      for (String path : context.list("**")) {
        if (conventions.isEntry(path) && site.types().isScript(path)) {
          modules.add(path);
        }
      }
    }
    if (!modules.isEmpty()) {
      context.emit(Tickets.MODULES.item("all", new Tickets.Members(List.copyOf(modules))));
    }
    if (!site.settings().bundles().isEmpty()) {
      Bundles.plan(context, site);
    }
  }
}

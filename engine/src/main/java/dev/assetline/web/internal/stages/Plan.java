package dev.assetline.web.internal.stages;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Tickets;
import java.util.ArrayList;
import java.util.List;

/** Emits the {@link Tickets} for the compile jobs that have no source file of their own. */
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
    if (site.settings().esm()) {
      List<String> entries = new ArrayList<>(context.list("**"));
      entries.removeIf(path -> !conventions.isEntry(path) || site.types().isStyle(path));
      context.emit(Tickets.MODULES.item("all", new Tickets.Members(entries)));
    }
    if (!site.settings().bundles().isEmpty()) {
      Bundles.plan(context, site);
    }
  }
}

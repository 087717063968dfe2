package dev.assetline.web.internal.weight;

import dev.assetline.asset.Attribute;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Says how a Vite project's site differs from Vite's own, where that breaks nothing. */
public final class Remarks {
  /** The sentences, each on a line. */
  public static final Query.Call<String> OF_SITE = Query.single("compare with Vite");

  /** The manifest carries them to the log, also from saved results. */
  public static final Attribute<String> KEY = Attribute.of("assetline.remarks", String.class);

  private final Context context;
  private final SiteModel site;
  private final List<String> lines = new ArrayList<>();

  private Remarks(Context context, SiteModel site) {
    this.context = context;
    this.site = site;
  }

  /** Before the stage of final names, whose names would hide which file is which. */
  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    builder.answer(OF_SITE, context -> new Remarks(context, site).find());
  }

  private String find() {
    readPages();
    List<String> options = Compilers.texts(site.settings().config().options("build"), "unfollowed");
    if (!options.isEmpty()) {
      lines.add(
          "Not followed: "
              + String.join(", ", options)
              + ". Files keep their own names and folders, and each lazy import gets a chunk.");
    }
    return String.join("\n", lines);
  }

  private void readPages() {
    int modules = 0;
    for (Document page : Document.Role.SOURCE.list(context, site.settings())) {
      for (Map.Entry<FoundLinks.Link, String> link :
          page.isPage()
              ? new Targets(context, site, page).ofLinksIn(page)
              : List.<Map.Entry<FoundLinks.Link, String>>of()) {
        modules += link.getKey().use() == Use.MODULE ? 1 : 0;
      }
    }
    if (modules > 1) {
      lines.add(
          "The pages' module scripts keep their tags, and run in the browser's order. Vite would merge and move the tags, and may run shared modules in another order.");
    }
  }
}

package dev.assetline.web.internal.stages.plan;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.links.LinkPaths;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Publication;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.pages.PageLinks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the pages that belong to the site only because another page leads to them. */
public final class LinkedPages {

  private static final Query<Document, List<String>> IN = Query.named("find the links to pages in");

  private LinkedPages() {}

  /** Before pages are prepared, since only those of the site may be. */
  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    builder
        .answer(Document.LINKED_PAGES, context -> follow(context, site))
        .answer(IN, (page, context) -> linksIn(page, context, site.settings()));
  }

  private static List<String> follow(Context context, SiteModel site) {
    Publication publication = site.conventions().publication();
    Set<String> left = new HashSet<>();
    for (String path : publication.paths(context)) {
      if (FileTypes.isPage(path) && publication.isOnDemand(path) && !publication.isPrivate(path)) {
        left.add(path);
      }
    }
    List<Document> next = new ArrayList<>();
    for (Document.Role role : left.isEmpty() ? new Document.Role[0] : Document.Role.values()) {
      next.addAll(role.list(context, site.settings()));
    }
    next.removeIf(
        page -> !page.isPage() || (page.isSource() && publication.isOnDemand(page.path())));
    Set<String> reached = new TreeSet<>();
    while (!next.isEmpty()) {
      List<@Nullable List<String>> links = context.askAll(IN.aboutEach(next));
      next = new ArrayList<>();
      for (List<String> ofOne : links) {
        for (String path : requireNonNullElse(ofOne, List.<String>of())) {
          if (left.remove(path)) {
            reached.add(path);
            next.add(Document.source(path));
          }
        }
      }
    }
    return List.copyOf(reached);
  }

  private static List<String> linksIn(Document page, Context context, SiteSettings settings) {
    Asset asset = page.find(context).orElse(null);
    if (asset == null || asset.size() > SourceText.LARGEST) {
      return List.of();
    }
    FoundLinks found =
        new PageLinks()
            .find(
                page, DocumentText.of(page, asset, settings.content().encoding()).text(), context);
    LinkPaths paths = new LinkPaths(page, found.base(), settings);
    return found.links().stream()
        .flatMap(link -> paths.candidates(link).stream())
        .filter(FileTypes::isPage)
        .distinct()
        .toList();
  }
}

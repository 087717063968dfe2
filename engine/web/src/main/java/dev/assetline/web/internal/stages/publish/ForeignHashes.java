package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.links.LinkPaths;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks the integrity attributes of the pages that we do not write. A browser blocks a file whose
 * hash is that of its source.
 */
record ForeignHashes(SiteModel site) implements Generator {
  @Override
  public void generate(Context context) {
    for (Document.Role role : List.of(Document.Role.PUBLIC, Document.Role.APPLICATION)) {
      for (Document page : role.list(context, site.settings())) {
        FoundLinks found = page.isPage() ? context.askOrNull(LinkFinder.LINKS.about(page)) : null;
        if (found != null) {
          found.links().forEach(link -> check(page, found, link, context));
        }
      }
    }
  }

  private void check(Document page, FoundLinks found, FoundLinks.Link link, Context context) {
    FoundLinks.Range place = link.tag() == null ? null : link.tag().integrity();
    if (place == null || place.isEmpty()) {
      return;
    }
    for (String path : new LinkPaths(page, found.base(), site.settings()).candidates(link)) {
      Asset built = context.find(path).filter(asset -> Published.of(asset) != null).orElse(null);
      Asset source = page.find(context).orElseThrow();
      String text = DocumentText.of(page, source, site.settings().content().encoding()).text();
      String written = text.substring(place.start(), place.end());
      if (built != null
          && written.contains("sha")
          && Stream.of("256", "384", "512")
              .noneMatch(
                  bits ->
                      written.contains(
                          Base64.getEncoder()
                              .encodeToString(
                                  Hashes.digest("SHA-" + bits).digest(built.bytes()))))) {
        context.report(
            Diagnostic.error(
                    "This is not the hash of the built "
                        + path
                        + ", so a browser would block that.")
                .in(source.file().orElseThrow().toString())
                .at(text, place.start())
                .withCure(
                    "Move this page among the sources, where its hashes are kept right. Or put that file into <publicDirectory>."));
      }
    }
  }
}

package dev.assetline.web.internal.stages;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.FoundLinks;

/** Has each page, and each other file that a link finder reads, carry the places of its links. */
public final class FindLinks implements ChoosyStage {
  private final SiteModel site;

  public FindLinks(SiteModel site) {
    this.site = site;
  }

  @Override
  public boolean accepts(Asset asset) {
    return site.finder(asset.path()) != null;
  }

  @Override
  public Asset apply(Asset asset, Context context) throws InterruptedException {
    String text = DocumentText.of(asset, site.settings().encoding()).text();
    LinkFinder finder = requireNonNull(site.finder(asset.path()));
    return FoundLinks.MARK.put(asset, finder.find(asset.path(), text, context));
  }
}

package dev.assetline.web.internal.stages;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.graph.Context;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.FilteredTransform;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import java.nio.charset.Charset;

/**
 * Runs before the user's transforms, so that {@link Asset#text} gives them the right characters.
 */
public final class Decode implements FilteredTransform {
  private final SiteModel site;

  public Decode(SiteModel site) {
    this.site = site;
  }

  @Override
  public boolean test(Asset asset) {
    return (asset.mediaType().startsWith("text/") || site.types().language(asset.path()) != null)
        && asset.size() <= SourceText.LARGEST;
  }

  @Override
  public Asset apply(Asset asset, Context context) {
    String path = asset.path();
    Charset fallback = site.settings().content().encoding();
    if (FileTypes.isPage(path)) {
      return DocumentText.of(Document.source(path), asset, fallback).forTransforms();
    }
    try {
      return site.types().isStyle(path) || site.types().isScript(path)
          ? new Sources(context, site).clean(asset)
          : asset.withCharset(SourceText.charset(asset, asset.bytes(), "", fallback));
    } catch (AssetException undecodable) {
      return asset; // Whoever needs its text reports that; it may be a video called ".ts".
    }
  }
}

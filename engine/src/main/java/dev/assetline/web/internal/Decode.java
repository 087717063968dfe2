package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;

/**
 * Runs before the user's transforms, so that {@link Asset#text} gives them the right characters.
 */
final class Decode implements Transform {
  private final SiteSettings settings;

  Decode(SiteSettings settings) {
    this.settings = settings;
  }

  static boolean accepts(Asset asset) {
    return asset.mediaType().startsWith("text/") && asset.size() <= SourceText.LARGEST;
  }

  @Override
  public Asset apply(Asset asset, Context context) {
    String path = asset.path();
    if (Conventions.isPage(path)) {
      return PageText.of(asset, settings.encoding).forTransforms();
    }
    try {
      return Conventions.isStyle(path) || Conventions.isScript(path)
          ? SourceText.clean(asset, settings.encoding)
          : asset.withCharset(SourceText.charset(asset, asset.bytes(), "", settings.encoding));
    } catch (AssetException undecodable) {
      return asset; // Whoever needs its text reports that; it may be a video called ".ts".
    }
  }
}

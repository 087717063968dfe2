package dev.assetline.steps;

import dev.assetline.asset.Asset;
import dev.assetline.asset.SourceMap;
import dev.assetline.graph.Transform;
import dev.assetline.internal.AssetPaths;
import dev.assetline.steps.internal.MapFiles;

/**
 * Transforms that read and write source maps. Give them scripts and stylesheets; the steps between
 * them compose their own maps through {@link Asset#withText(String, SourceMap)}.
 */
public final class SourceMaps {
  private SourceMaps() {}

  /**
   * Attaches the inline or external map that a file's last comment names, and removes the comment.
   * Sources are resolved to asset paths, and their text is added where the map lacks it. A broken
   * map is a warning. A file without a map gets the identity map.
   */
  public static Transform read() {
    return (asset, context) -> {
      Asset read = MapFiles.read(asset, context::find, context::report);
      return read.sourceMap().isPresent()
          ? read
          : read.withSourceMap(SourceMap.identity(read.path(), read.text()));
    };
  }

  /** Writes each map into a comment at the end of its file. */
  public static Transform writeInline() {
    return (asset, context) ->
        asset.sourceMap().map(map -> MapFiles.inline(asset, map)).orElse(asset);
  }

  /** Emits each map as {@code <path>.map}, and names it in a comment. */
  public static Transform writeBeside() {
    return writeInto("");
  }

  /** Emits each map as {@code <folder>/<path>.map}, and names it in a comment. */
  public static Transform writeInto(String folder) {
    String prefix = AssetPaths.prefix(folder);
    return (asset, context) -> {
      if (asset.sourceMap().isEmpty()) {
        return asset;
      }
      String mapPath = AssetPaths.join(prefix, asset.path() + ".map");
      context.emit(MapFiles.file(asset.sourceMap().get(), mapPath));
      return MapFiles.linked(asset, mapPath);
    };
  }
}

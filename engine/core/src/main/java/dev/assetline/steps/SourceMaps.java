package dev.assetline.steps;

import dev.assetline.asset.Asset;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Decoding;
import dev.assetline.asset.internal.SupersedingMark;
import dev.assetline.graph.Transform;
import dev.assetline.internal.AssetPaths;
import dev.assetline.steps.internal.MapFiles;

/**
 * Transforms that read and write source maps. Only scripts and stylesheets get one; the steps
 * between them compose their own maps through {@link Asset#withText(String, SourceMap)}.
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
      // Other text may be on its way to becoming a script, as a template is.
      if (!isCode(asset)
          && (asset.extension().equals("map")
              || !Decoding.isValid(asset.bytes(), asset.charset()))) {
        return asset;
      }
      Asset read = MapFiles.read(asset, context::find, context::report);
      return read.sourceMap().isPresent()
          ? read
          : read.withSourceMap(SourceMap.identity(read.path(), read.text()));
    };
  }

  /** Writes each map into a comment at the end of its file. */
  public static Transform writeInline() {
    return (asset, context) ->
        asset
            .sourceMap()
            .filter(map -> isCode(asset))
            .map(map -> MapFiles.inline(asset, map))
            .orElse(asset);
  }

  /**
   * Emits each map as {@code <path>.map}, in the place of any that is there, and names it in a
   * comment.
   */
  public static Transform writeBeside() {
    return writeInto("");
  }

  /** Emits each map as {@code <folder>/<path>.map}, and names it in a comment. */
  public static Transform writeInto(String folder) {
    String prefix = AssetPaths.prefix(folder);
    return (asset, context) -> {
      if (asset.sourceMap().isEmpty() || !isCode(asset)) {
        return asset;
      }
      String mapPath = AssetPaths.join(prefix, asset.path() + ".map");
      Asset file = MapFiles.file(asset.sourceMap().get(), mapPath);
      context.emit(context.exists(mapPath) ? SupersedingMark.mark(file) : file);
      return MapFiles.linked(asset, mapPath);
    };
  }

  private static boolean isCode(Asset asset) {
    return switch (AssetPaths.type(asset.path())) {
      case "js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "css", "scss", "less" -> true;
      default -> false;
    };
  }
}

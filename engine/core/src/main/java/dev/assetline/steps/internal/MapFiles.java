package dev.assetline.steps.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Moves source maps between assets and the comments and files that carry them. */
public final class MapFiles {
  private MapFiles() {}

  /**
   * The asset without its map comment, and with the map that the comment named.
   *
   * @param files finds the map's file and its sources
   */
  public static Asset read(
      Asset asset, Function<String, Optional<Asset>> files, Consumer<Diagnostic> warnings) {
    String text = asset.text();
    MapComment comment = MapComment.find(text);
    if (comment == null) {
      return asset;
    }
    String code = text.substring(0, comment.start());
    try {
      String mapPath = asset.path();
      String json = comment.inlineJson();
      if (json == null) {
        mapPath = locate(asset.path(), Urls.withoutSuffix(comment.url()));
        json =
            files
                .apply(mapPath)
                .orElseThrow(() -> new IllegalArgumentException("its file is missing"))
                .text();
      }
      return asset.withText(code, resolve(SourceMap.parse(json), mapPath, files));
    } catch (IllegalArgumentException | AssetException e) {
      warnings.accept(
          Diagnostic.warning("The source map is ignored: " + e.getMessage() + ".")
              .in(asset.path())
              .at(text, comment.start())
              .withCure("Supply a valid map, or remove the comment."));
      return asset.withText(code).withSourceMap(asset.sourceMap().orElse(null));
    }
  }

  private static SourceMap resolve(
      SourceMap parsed, String mapPath, Function<String, Optional<Asset>> files) {
    SourceMap map = parsed.withSources(source -> locate(mapPath, source));
    for (String source : map.sources()) {
      Optional<Asset> file = map.content(source).isEmpty() ? files.apply(source) : Optional.empty();
      if (file.isPresent()) {
        map = map.withContent(source, file.get().text());
      }
    }
    return map;
  }

  /** The path that a URL in a file names. What lies outside the assets keeps its spelling. */
  private static String locate(String from, String url) {
    if (Urls.isAbsolute(url)) {
      return url;
    }
    String link = Urls.decode(url);
    String path = AssetPaths.resolve(from, link);
    return path != null ? path : AssetPaths.join(AssetPaths.directory(from), link);
  }

  /** The asset with its map in a comment. */
  public static Asset inline(Asset asset, SourceMap map) {
    return commented(asset, MapComment.dataUrl(json(map, asset.path())));
  }

  /** The asset with a comment that names the map's file. */
  public static Asset linked(Asset asset, String mapPath) {
    return commented(asset, Urls.encode(AssetPaths.relativize(asset.path(), mapPath)));
  }

  /** The map as an asset of its own. */
  public static Asset file(SourceMap map, String mapPath) {
    return Asset.of(mapPath, Content.of(json(map, mapPath)));
  }

  private static Asset commented(Asset asset, String url) {
    byte[] code = Content.shared(asset);
    // Compiled code is large, and need not be decoded for this.
    if (asset.charset().equals(UTF_8)
        && code.length > 0
        && code[0] > 0
        && code[code.length - 1] == '\n') {
      byte[] comment = MapComment.append("", isCss(asset), url).getBytes(UTF_8);
      return asset.withContent(Content.of(Content.join(List.of(code, comment))));
    }
    return asset.withText(MapComment.append(asset.text(), isCss(asset), url));
  }

  private static boolean isCss(Asset asset) {
    return asset.mediaType().equals("text/css");
  }

  private static byte[] json(SourceMap map, String from) {
    return EncodedMap.of(map).withSources(source -> url(from, source)).toBytes();
  }

  private static String url(String from, String source) {
    return Urls.isAbsolute(source) ? source : Urls.encode(AssetPaths.relativize(from, source));
  }
}

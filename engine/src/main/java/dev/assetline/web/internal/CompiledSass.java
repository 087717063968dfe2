package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sass's output on its way through esbuild, with the means to say where a part of it came from. */
final class CompiledSass {
  private final String css;
  private final String mapJson;
  private final SassImports imports;
  private final TaggedCss tagged;
  private @Nullable SourceMap map;
  private @Nullable Lines lines;

  CompiledSass(String css, String mapJson, SassImports imports) {
    this.css = css;
    this.mapJson = mapJson;
    this.imports = imports;
    this.tagged = new TaggedCss(css);
  }

  TaggedCss tagged() {
    return tagged;
  }

  /** {@code known} gives the token for a link, if it has one. */
  String forEsbuild(boolean withMap, Function<TaggedCss.Link, @Nullable String> known) {
    String text = tagged.text(known);
    return withMap
        ? MapComment.append(text, true, MapComment.dataUrl(mapJson.getBytes(UTF_8)))
        : text;
  }

  private Optional<SourceMap.Position> origin(int line, int column) {
    if (map == null) {
      map = SourceMap.parse(withoutContents());
    }
    return map.find(line, column);
  }

  /** Sass writes the sources' text last. It is most of the map, and of no use here. */
  private String withoutContents() {
    int contents = mapJson.indexOf(",\"sourcesContent\":");
    return contents > mapJson.indexOf(",\"mappings\":")
        ? mapJson.substring(0, contents) + "}"
        : mapJson;
  }

  /** The files that a link may be relative to: the partial that it stands in, then the entry. */
  List<String> homes(TaggedCss.Link link, String entry) {
    if (lines == null) {
      lines = new Lines(css);
    }
    int line = lines.line(link.start());
    return origin(line, link.start() - lines.index(line, 0))
        .map(place -> List.of(AssetUrls.pathOrUrl(place.source()), entry))
        .orElse(List.of(entry));
  }

  /** Moves a message about the CSS to the place in the Sass that it came from. */
  Diagnostic trace(Diagnostic message) {
    Optional<SourceMap.Position> origin = origin(message.line() - 1, message.column() - 1);
    if (origin.isEmpty()) {
      return message.at(0, 0, "");
    }
    String source = AssetUrls.pathOrUrl(origin.get().source());
    int line = origin.get().line() + 1;
    return message.in(source).at(line, origin.get().column() + 1, imports.line(source, line));
  }
}

package dev.assetline.web.internal.bundler.styles;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A language's output on its way through esbuild, and the means to say where a part came from. */
public final class CompiledSource {
  private final String path;
  private final Language.Compiled compiled;
  private final Sources sources;
  private @Nullable TaggedCss tagged;
  private @Nullable SourceMap map;
  private @Nullable Lines lines;

  public CompiledSource(String path, Language.Compiled compiled, Sources sources) {
    this.path = path;
    this.compiled = compiled;
    this.sources = sources;
  }

  public String script() {
    return withMap(compiled.text(), false);
  }

  /** The tagged CSS. {@code known} gives the token for a link, if it has one. */
  public String stylesheet(Function<TaggedCss.Link, @Nullable String> known) {
    tagged = new TaggedCss(compiled.text());
    return withMap(tagged.text(known), true);
  }

  private String withMap(String text, boolean css) {
    String json = compiled.map();
    return json != null && sources.settings().hasMaps()
        ? MapComment.append(text, css, MapComment.dataUrl(json.getBytes(UTF_8)))
        : text;
  }

  private Optional<SourceMap.Position> origin(int line, int column) {
    String json = compiled.map();
    if (map == null && json != null) {
      map = SourceMap.parse(withoutContents(json));
    }
    return map == null ? Optional.empty() : map.find(line, column);
  }

  /** The sources' text is most of a map, and of no use here. It can be cut off if it comes last. */
  private static String withoutContents(String json) {
    int contents = json.indexOf(",\"sourcesContent\":");
    boolean last = contents > 0;
    for (String member : List.of("\"sources\":", "\"names\":", "\"mappings\":")) {
      last &= json.lastIndexOf(member, contents) >= 0;
    }
    return last ? json.substring(0, contents) + "}" : json;
  }

  /** The same for a link by the name that esbuild reports, which has its tag. */
  public List<String> homes(String reported) {
    TaggedCss.Link link = tagged == null ? null : tagged.link(reported, false);
    return link == null ? List.of(path) : homes(link);
  }

  /** The files that a link may be relative to: the partial that it stands in, then the entry. */
  public List<String> homes(TaggedCss.Link link) {
    if (lines == null) {
      lines = new Lines(compiled.text());
    }
    int line = lines.line(link.start());
    return origin(line, link.start() - lines.index(line, 0))
        .map(place -> List.of(AssetUrls.pathOrUrl(place.source()), path))
        .orElse(List.of(path));
  }

  /** Moves a message about the output to the place in the sources that it came from. */
  public Diagnostic trace(Diagnostic message) {
    Optional<SourceMap.Position> origin = origin(message.line() - 1, message.column() - 1);
    if (origin.isEmpty()) {
      return message.at(0, 0, "");
    }
    String source = AssetUrls.pathOrUrl(origin.get().source());
    int line = origin.get().line() + 1;
    return message.in(source).at(line, origin.get().column() + 1, sources.line(source, line));
  }
}

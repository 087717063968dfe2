package dev.assetline.web.internal.bundler.styles;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.asset.internal.MapParser;
import dev.assetline.asset.internal.Splice;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A language's output on its way through esbuild, and the means to say where a part came from. */
public final class CompiledSource {
  private final String path;
  private final Language.Compiled compiled;
  private final Sources sources;
  private @Nullable TaggedCss tagged;
  private @Nullable EncodedMap map;
  private @Nullable Lines lines;

  public CompiledSource(String path, Language.Compiled compiled, Sources sources) {
    this.path = path;
    this.compiled = sources.types().isStyle(path) ? withUrls(compiled) : compiled;
    this.sources = sources;
  }

  private static Language.Compiled withUrls(Language.Compiled css) {
    List<Edit> edits = ImageSets.asUrls(css.text());
    if (edits.isEmpty()) {
      return css;
    }
    Splice splice = new Splice(css.text(), edits);
    return new Language.Compiled(
        splice.text(), css.map() == null ? null : splice.move(MapParser.parse(css.map())).toJson());
  }

  /**
   * The tagged CSS. Its map lacks the sources' texts, which esbuild would only take apart and put
   * together again.
   *
   * @param known gives the token for a link, if it has one
   */
  public String stylesheet(Function<TaggedCss.Link, @Nullable String> known) {
    tagged = new TaggedCss(compiled.text());
    String text = tagged.text(known);
    EncodedMap whole = sources.settings().hasMaps() ? map() : null;
    return whole == null
        ? text
        : MapComment.append(text, true, MapComment.dataUrl(whole.withoutContents().toBytes()));
  }

  /** The map with the texts that the {@link #stylesheet} lacks, and with asset paths. */
  public Optional<EncodedMap> withheld() {
    return tagged == null || map == null
        ? Optional.empty()
        : Optional.of(map.withSources(AssetUrls::pathOrUrl));
  }

  private @Nullable EncodedMap map() {
    String json = compiled.map();
    if (map == null && json != null) {
      map = MapParser.trust(json);
    }
    return map;
  }

  private Optional<SourceMap.Position> origin(int line, int column) {
    EncodedMap known = map();
    return known == null ? Optional.empty() : known.find(line, column);
  }

  /**
   * The {@link #homes(TaggedCss.Link) homes} of a link by its tagged name, as esbuild reports it.
   */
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

  /**
   * The other files that spell a link out, such as one that passes it to a mixin. The file with the
   * link's selector comes first.
   */
  public List<String> callers(String reported) {
    TaggedCss.Link link = tagged == null ? null : tagged.link(reported, false);
    if (link == null || lines == null || map == null) {
      return List.of();
    }
    Set<String> urls = new LinkedHashSet<>();
    origin(lines.line(Math.max(0, compiled.text().lastIndexOf('{', link.start()))), 0)
        .ifPresent(selector -> urls.add(selector.source()));
    urls.addAll(requireNonNull(map).sources());
    String name = AssetPaths.name(Urls.withoutSuffix(link.url()));
    return urls.stream()
        .map(AssetUrls::pathOrUrl)
        .filter(file -> !Libraries.isLibraryPath(file) && sources.exists(file))
        .sorted(Comparator.comparing(file -> !sources.text(file).contains(name)))
        .toList();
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

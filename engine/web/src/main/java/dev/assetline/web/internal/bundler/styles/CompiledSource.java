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
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A language's output on its way through esbuild, and the means to say where a part came from. */
public final class CompiledSource {
  private final String path;
  private final Language.Compiled compiled;
  private final Sources sources;
  private final Map<String, CssLink> open = new HashMap<>();
  private boolean withholds;
  private boolean mapped;
  private @Nullable EncodedMap map;
  private @Nullable Lines lines;

  public CompiledSource(String path, Language.Compiled compiled, Sources sources) {
    this.path = path;
    this.compiled = compiled;
    this.sources = sources;
  }

  public Language.Compiled compiled() {
    return compiled;
  }

  /**
   * The edits that put {@code url()} around the strings of an image set, which esbuild overlooks.
   */
  public static List<Edit> asUrls(List<CssLink> links) {
    List<Edit> edits = new ArrayList<>();
    for (CssLink link : links) {
      if (link.form() == CssLink.Form.IMAGE_SET) {
        edits.add(new Edit(link.start() - 1, link.start() - 1, "url("));
        edits.add(new Edit(link.end() + 1, link.end() + 1, ")"));
      }
    }
    return edits;
  }

  /**
   * The CSS for esbuild. Its map lacks the sources' texts, which esbuild would only take apart and
   * put together again.
   *
   * @param known gives the token for a {@code url()}, if it has one. esbuild asks about the other
   *     links one by one, which is slow, and does not say where they stand.
   */
  public String stylesheet(Function<CssLink, @Nullable String> known) {
    String css = compiled.text();
    List<CssLink> links = CssLink.in(css);
    List<Edit> edits = asUrls(links);
    for (CssLink link : links) {
      String token = link.form() == CssLink.Form.IMPORT ? null : known.apply(link);
      if (token != null) {
        int length = Urls.withoutSuffix(css.substring(link.start(), link.end())).length();
        edits.add(new Edit(link.start(), link.start() + length, token));
      } else {
        edits.add(new Edit(link.start(), link.start(), distinguish(link)));
      }
    }
    edits.removeIf(edit -> edit.text().isEmpty());
    Splice splice = new Splice(css, edits);
    withholds = true;
    EncodedMap whole = sources.settings().hasMaps() ? map() : null;
    if (whole == null) {
      return splice.text();
    }
    EncodedMap moved = edits.isEmpty() ? whole : splice.move(whole);
    return MapComment.append(
        splice.text(), true, MapComment.dataUrl(moved.withoutContents().toBytes()));
  }

  /** Two partials may mean two files by one name. Returns a prefix that tells such links apart. */
  private String distinguish(CssLink link) {
    String prefix = "";
    while (!Urls.isAbsolute(link.url())
        && !link.url().startsWith("/")
        && !homes(open.getOrDefault(prefix + link.url(), link)).equals(homes(link))) {
      prefix += "./";
    }
    open.putIfAbsent(prefix + link.url(), link);
    return prefix;
  }

  /** The link that esbuild asks about under this name; null if the text has none such. */
  public @Nullable CssLink link(String asked) {
    return open.get(asked);
  }

  /** The map with the texts that the {@link #stylesheet} lacks, and with asset paths. */
  public Optional<EncodedMap> withheld() {
    return !withholds || map == null
        ? Optional.empty()
        : Optional.of(map.withSources(AssetUrls::pathOrUrl));
  }

  private @Nullable EncodedMap map() {
    String json = compiled.map();
    if (map == null && !mapped) {
      mapped = true;
      boolean ofScript = sources.types().isScript(path);
      map =
          json == null
              ? (ofScript ? scriptMap() : null)
              : ofScript ? EncodedMap.of(SourceMap.parse(json)) : MapParser.trust(json);
    }
    return map;
  }

  /** With source maps off, a script has none until a message needs it. */
  private @Nullable EncodedMap scriptMap() {
    try {
      String json =
          sources
              .tracing()
              .compile(sources.read(path), AssetPaths.type(path))
              .result()
              .map(Language.Compiled::map)
              .orElse(null);
      return json == null ? null : EncodedMap.of(SourceMap.parse(json));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }

  private Optional<SourceMap.Position> origin(int line, int column) {
    EncodedMap known = map();
    return known == null ? Optional.empty() : known.find(line, column);
  }

  /** The files that a link may be relative to: the partial that it stands in, then the entry. */
  public List<String> homes(CssLink link) {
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
  public List<String> callers(CssLink link) {
    if (lines == null || map == null) {
      return List.of();
    }
    Set<String> urls = new LinkedHashSet<>();
    origin(lines.line(link.block()), 0).ifPresent(selector -> urls.add(selector.source()));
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

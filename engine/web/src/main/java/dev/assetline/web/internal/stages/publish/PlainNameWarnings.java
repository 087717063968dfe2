package dev.assetline.web.internal.stages.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.links.LinkPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns wherever a published text still holds the plain name of a file that has no plain copy. */
final class PlainNameWarnings {

  private static final int LONGEST_URL = 1000;
  private static final Set<String> TEXT_TYPES =
      Set.of("json", "webmanifest", "svg", "xml", "xhtml", "rss", "atom", "m3u8", "yaml");

  private final Context context;
  private final SiteModel site;
  private final Set<String> lacking;
  private final Set<String> extensions = new HashSet<>();

  PlainNameWarnings(Context context, SiteModel site, Set<String> lacking) {
    this.context = context;
    this.site = site;
    this.lacking = lacking;
    lacking.forEach(path -> extensions.add(AssetPaths.extension(path)));
  }

  void check(Document document, Asset asset) {
    String path = asset.path();
    boolean text =
        document.isTemplate()
            || asset.mediaType().startsWith("text/")
            || TEXT_TYPES.contains(AssetPaths.type(path));
    if (text && !path.equals(Conventions.MANIFEST) && asset.size() <= SourceText.LARGEST) {
      String content = new String(asset.bytes(), UTF_8);
      // Licence comments, and those that esbuild leaves in code that is not minified, name files.
      if (!named(document, content).isEmpty()) {
        named(document, withoutComments(path, content))
            .forEach((file, url) -> warn(asset, file, url));
      }
    }
  }

  private static String withoutComments(String path, String text) {
    if (FileTypes.isCss(path)) {
      return StyleTokenizer.read(text).withoutComments();
    }
    return FileTypes.isJavaScript(path) ? ScriptTokenizer.read(text).withoutComments() : text;
  }

  private void warn(Asset asset, String path, String url) {
    Diagnostic warning =
        Diagnostic.warning("This names " + path + ", which is published only with a fingerprint.");
    context.report(
        placed(warning, asset, url)
            .withCure("Add " + path + " to <plainCopies> or to <keepNames>."));
  }

  /** The lacking files that a text names, each with the first URL that does. */
  private Map<String, String> named(Document document, String content) {
    String text = content.replace("\\/", "/");
    LinkPaths paths = new LinkPaths(document, "", site.settings());
    Map<String, String> named = new LinkedHashMap<>();
    FoundLinks found =
        document.isPage() ? context.askOrNull(LinkFinder.LINKS.about(document)) : null;
    Map<String, String> importMap = found == null ? Map.of() : found.importMap();
    for (int dot = text.indexOf('.'); dot >= 0; dot = text.indexOf('.', dot + 1)) {
      int end = dot + 1;
      while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
        end++;
      }
      if (!extensions.contains(text.substring(dot + 1, end))) {
        continue;
      }
      int start = dot;
      while (start > Math.max(0, dot - LONGEST_URL) && isInUrl(text.charAt(start - 1))) {
        start--;
      }
      String url = text.substring(start, end);

      // What import.meta.url has become is only a base for other URLs.
      boolean base =
          FileTypes.isJavaScript(url)
              && text.startsWith("new URL(\"", start - "new URL(\"".length());
      for (String path :
          base || text.startsWith(".map", end)
              ? List.<String>of()
              : candidates(mapped(url, importMap), paths)) {
        if (lacking.contains(path)) {
          named.putIfAbsent(path, url);
        }
      }
    }
    return named;
  }

  private static boolean isInUrl(char c) {
    return Character.isLetterOrDigit(c) || "_%./:@~+-".indexOf(c) >= 0;
  }

  private static String mapped(String name, Map<String, String> importMap) {
    for (Map.Entry<String, String> prefix : importMap.entrySet()) {
      if (prefix.getKey().endsWith("/") && name.startsWith(prefix.getKey())) {
        return prefix.getValue() + name.substring(prefix.getKey().length());
      }
    }
    return name;
  }

  /** A script's relative URL starts at a page, which may be in any folder. */
  private static List<String> candidates(String url, LinkPaths paths) {
    List<String> candidates = new ArrayList<>(paths.candidates(url, true));
    if (!Urls.isAbsolute(url)) {
      candidates.add(Urls.decode(url.replaceAll("^(\\.{0,2}/)+", "")));
    }
    return candidates;
  }

  /** In the source file if the name stands there, and not only in what that imports. */
  private Diagnostic placed(Diagnostic warning, Asset asset, String url) {
    Path file = asset.file().orElse(null);
    if (file == null) {
      return warning.in(asset.path());
    }
    String source = new String(Content.ofFile(context.dependOn(file)).bytes(), UTF_8);
    Matcher place = Pattern.compile(Pattern.quote(url) + "(?![\\w.])").matcher(source);
    // An earlier one may have been rewritten.
    int last = place.results().mapToInt(MatchResult::start).max().orElse(-1);
    return last < 0 ? warning.in(file.toString()) : warning.in(file.toString()).at(source, last);
  }
}

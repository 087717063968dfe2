package dev.assetline.web.internal.pages;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.syntax.Lines;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the links of pages and templates. */
public final class PageLinks implements LinkFinder {

  @Override
  public boolean reads(Document document) {
    return document.isPage();
  }

  @Override
  public FoundLinks find(Document document, String page, Context context) {
    PageScanner scanner =
        new PageScanner(
            AssetPaths.type(document.path()).equals("vm")
                ? TemplateSyntax.withoutVelocityComments(page)
                : page,
            document.isTemplate());
    NavigableMap<Integer, PageScanner.Place> urls = new TreeMap<>();
    for (PageScanner.Place place : scanner.places()) {
      if (place.kind() == PageScanner.Kind.URL) {
        urls.put(place.start(), place);
      }
    }
    Lines lines = new Lines(page);
    NavigableMap<Integer, FoundLinks.Link> links = new TreeMap<>();
    Map<String, String> importMap = new TreeMap<>();
    List<FoundLinks.Range> imports = new ArrayList<>();
    for (PageScanner.Place place : scanner.places()) {
      List<FoundLinks.Link> found =
          switch (place.kind()) {
            case SCRIPT -> InlineScripts.imports(scanner.masked(), place, imports);
            case IMPORT_MAP -> InlineScripts.importMap(scanner.masked(), place, importMap);
            case TEMPLATE_CODE -> inCode(page, place, urls);
            default -> links(scanner.masked(), place);
          };
      if (document.isTemplate() && place.kind() == PageScanner.Kind.SCRIPT) {
        refuseUnbuilt(lines, scanner.masked(), place, context);
      }
      for (FoundLinks.Link link : found) {
        links.putIfAbsent(link.end(), link);
      }
    }
    for (FoundLinks.Range specifier : imports) {
      links
          .subMap(specifier.start(), false, specifier.end(), true)
          .replaceAll((end, link) -> link.as(link.form(), Use.IMPORT, null));
    }
    return new FoundLinks(
        Stream.concat(links.values().stream(), scanner.resources().stream()).toList(),
        scanner.base(),
        scanner.scriptPlace(),
        scanner.nonce(),
        scanner.pictures(),
        importMap);
  }

  private static void refuseUnbuilt(
      Lines lines, String masked, PageScanner.Place script, Context context) {
    int at =
        !masked.substring(script.start(), script.end()).contains("import")
            ? -1
            : InlineScripts.unbuildable(
                ScriptTokenizer.read(masked, script.start(), script.end(), "js"));
    if (at >= 0) {
      context.report(
          lines.place(
              Diagnostic.error(
                      "A template's inline script is not built, and a browser cannot do this by itself.")
                  .withCure(
                      "Move the code into a script file, and load that with <script type=\"module\" src=\"...\">."),
              at));
    }
  }

  /** Code such as {@code <c:url>} may stand in a tag's attribute, and is then that tag's link. */
  private List<FoundLinks.Link> inCode(
      String page, PageScanner.Place code, NavigableMap<Integer, PageScanner.Place> urls) {
    List<FoundLinks.Link> links = links(page, code);
    Map.Entry<Integer, PageScanner.Place> before = urls.floorEntry(code.start());
    if (before != null && code.end() <= before.getValue().end()) {
      PageScanner.Place outer = before.getValue();
      boolean whole =
          links.size() == 1 && outer.start() == code.start() && outer.end() == code.end();
      links.replaceAll(link -> link.as(link.form(), outer.use(), whole ? outer.tag() : null));
    }
    return links;
  }

  private List<FoundLinks.Link> links(String page, PageScanner.Place place) {
    Excerpt excerpt =
        new Excerpt(page, place.start(), place.end(), place.kind() != PageScanner.Kind.STYLESHEET);
    String text = excerpt.text();
    List<LinkSpans.Span> spans = new ArrayList<>();
    for (LinkSpans.Span span : LinkSpans.find(place.kind(), text)) {
      spans.addAll(LinkSpans.literalParts(text, span));
    }
    Set<String> imported =
        place.kind() == PageScanner.Kind.STYLESHEET ? Set.copyOf(CssLink.imports(text)) : Set.of();
    List<FoundLinks.Link> links = new ArrayList<>();
    for (LinkSpans.Span span : spans) {
      String url = text.substring(span.start(), span.end());
      if (!url.isEmpty() && !url.endsWith("/") && !url.startsWith("data:")) {
        links.add(
            new FoundLinks.Link(
                url,
                excerpt.offset(span.start()),
                excerpt.offset(span.start() + url.lastIndexOf('/') + 1),
                excerpt.offset(span.end()),
                form(
                    place.kind(),
                    span.start() > 0 && text.charAt(span.start() - 1) == TemplateSyntax.HIDDEN),
                imported.contains(url) ? Use.STYLESHEET : place.use(),
                // Where a template chooses among several files, no one hash or stylesheet is right.
                spans.size() == 1 ? place.tag() : null));
      }
    }
    return links;
  }

  private static FoundLinks.Form form(PageScanner.Kind kind, boolean behindExpression) {
    if (behindExpression) {
      return FoundLinks.Form.BEHIND_EXPRESSION;
    }
    return switch (kind) {
      case EXPRESSION, TEMPLATE, TEMPLATE_CODE -> FoundLinks.Form.IN_APP;
      case DECLARATIONS, STYLESHEET -> FoundLinks.Form.IN_CSS;
      default -> FoundLinks.Form.PLAIN;
    };
  }
}

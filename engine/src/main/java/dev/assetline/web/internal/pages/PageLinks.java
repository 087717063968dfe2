package dev.assetline.web.internal.pages;

import dev.assetline.graph.Context;
import dev.assetline.web.internal.bundler.styles.CssLinks;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.handover.FoundLinks;
import dev.assetline.web.internal.model.handover.TemplateFiles;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the links of pages and templates. */
public final class PageLinks implements LinkFinder {
  private final CssLinks css;

  public PageLinks(CssLinks css) {
    this.css = css;
  }

  @Override
  public boolean reads(String path) {
    return FileTypes.isPage(path) || TemplateFiles.holds(path);
  }

  @Override
  public FoundLinks find(String path, String page, Context context) throws InterruptedException {
    PageScanner scanner = new PageScanner(page, TemplateFiles.holds(path));
    Map<Integer, FoundLinks.Link> links = new TreeMap<>();
    for (PageScanner.Place place : scanner.places()) {
      PageScanner.Kind kind = place.kind();
      String source = kind == PageScanner.Kind.TEMPLATE_CODE ? page : scanner.masked();
      boolean markup = kind != PageScanner.Kind.STYLESHEET && kind != PageScanner.Kind.SCRIPT;
      for (FoundLinks.Link link :
          links(place, new Excerpt(source, place.start(), place.end(), markup))) {
        links.putIfAbsent(link.end(), link);
      }
    }
    return new FoundLinks(List.copyOf(links.values()), scanner.base(), scanner.scriptPlace());
  }

  private List<FoundLinks.Link> links(PageScanner.Place place, Excerpt excerpt)
      throws InterruptedException {
    String text = excerpt.text();
    List<LinkSpans.Span> spans = new ArrayList<>();
    for (LinkSpans.Span span : LinkSpans.find(place.kind(), text, css)) {
      spans.addAll(LinkSpans.literalParts(text, span));
    }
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
                form(place.kind(), text.startsWith("" + TemplateSyntax.HIDDEN)),
                // Where a template chooses among several files, no one hash is right.
                spans.size() == 1 ? place.checked() : null));
      }
    }
    return links;
  }

  private static FoundLinks.Form form(PageScanner.Kind kind, boolean behindExpression) {
    return switch (kind) {
      case URL, SRCSET -> behindExpression ? FoundLinks.Form.IN_APP : FoundLinks.Form.PLAIN;
      case EXPRESSION, TEMPLATE, TEMPLATE_CODE -> FoundLinks.Form.IN_APP;
      case DECLARATIONS, STYLESHEET -> FoundLinks.Form.IN_CSS;
      case SCRIPT -> FoundLinks.Form.IN_SCRIPT;
    };
  }
}

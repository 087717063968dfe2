package dev.assetline.web.internal.pages;

import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;
import org.jspecify.annotations.Nullable;

/** Finds the places in a page that hold links. It only reads: the page is edited as text. */
final class PageScanner {
  private static final Set<String> URL_ATTRIBUTES =
      Set.of("href", "src", "poster", "xlink:href", "data-src", "data-poster");
  private static final Set<String> SRCSET_ATTRIBUTES =
      Set.of("srcset", "imagesrcset", "data-srcset");
  private static final Set<String> PREVIEWS =
      Set.of(
          "og:image",
          "og:image:url",
          "og:image:secure_url",
          "og:video",
          "og:audio",
          "twitter:image",
          "twitter:image:src",
          "msapplication-tileimage",
          "image",
          "thumbnail");
  private static final List<String> RAW_TEXT =
      List.of("script", "style", "textarea", "title", "xmp");

  /** What a place holds. */
  enum Kind {
    URL,
    SRCSET,
    /** A Thymeleaf expression. */
    EXPRESSION,
    /** A whole template, for the Thymeleaf links that may stand anywhere in it. */
    TEMPLATE,
    /** Code of a template language. */
    TEMPLATE_CODE,
    /** An inline script, for its imports. */
    SCRIPT,
    IMPORT_MAP,
    DECLARATIONS,
    STYLESHEET
  }

  /** A range of the page, what a browser does with a link in it, and the tag that it belongs to. */
  record Place(Kind kind, int start, int end, Use use, FoundLinks.@Nullable Tag tag) {
    Place(Kind kind, int start, int end) {
      this(kind, start, end, Use.OTHER, null);
    }
  }

  private final List<Place> places = new ArrayList<>();
  private final String page;
  private final String text;
  private String base = "";
  private int scriptPlace = -1;

  PageScanner(String page, boolean template) {
    this.page = page;
    TemplateSyntax syntax = template ? new TemplateSyntax(page) : null;
    text = syntax == null ? page : syntax.masked();
    List<Element> elements = parse(text);
    for (Element element : elements) {
      findPlaces(element);
    }
    findScriptPlace(elements, template);
    if (syntax != null) {
      places.add(new Place(Kind.TEMPLATE, 0, text.length()));
      syntax
          .code()
          .forEach(code -> places.add(new Place(Kind.TEMPLATE_CODE, code.start(), code.end())));
    }
  }

  List<Place> places() {
    return places;
  }

  /** The page with its template code hidden. */
  String masked() {
    return text;
  }

  String base() {
    return base;
  }

  int scriptPlace() {
    return scriptPlace;
  }

  /** As XML, whose parser keeps every tag: HTML's drops a {@code <td>} that is not in a table. */
  private static List<Element> parse(String markup) {
    Parser parser = Parser.xmlParser().settings(ParseSettings.htmlDefault).setTrackPosition(true);
    parser
        .tagSet()
        .onNewTag(
            tag -> {
              if (RAW_TEXT.contains(tag.normalName())) {
                tag.set(Tag.Data);
              }
            });
    return parser.parseInput(markup, "").getAllElements();
  }

  private void findPlaces(Element element) {
    String tag = element.normalName();
    if (tag.equals("base")) {
      base = base.isEmpty() ? element.attr("href") : base;
      return;
    }
    if (tag.equals("style") || tag.equals("script")) {
      for (Node child : element.childNodes()) {
        if (child instanceof DataNode && child.sourceRange().isTracked()) {
          addContent(element, child.sourceRange());
        }
      }
    }
    for (org.jsoup.nodes.Attribute attribute : element.attributes()) {
      String name = attribute.getKey().replace("" + TemplateSyntax.HIDDEN, "");
      String plain =
          name.startsWith("th:")
              ? name.substring(3)
              : name.startsWith("data-th-") ? name.substring(8) : name;
      Kind kind = kind(element, plain);
      Range value = attribute.sourceRange().valueRange();
      if (name.startsWith("on") && value.isTracked() && attribute.getValue().contains("import(")) {
        places.add(new Place(Kind.SCRIPT, value.startPos(), value.endPos()));
      }
      if (!plain.equals(name) && kind != null) {
        kind = Kind.EXPRESSION;
      }
      if (kind != null && value.isTracked() && !attribute.getValue().isEmpty()) {
        boolean overruled =
            plain.equals(name)
                && (element.hasAttr("th:" + name) || element.hasAttr("data-th-" + name));
        Use use = overruled ? Use.OTHER : Tags.use(element, plain);
        FoundLinks.Tag around = overruled ? null : Tags.around(element, plain, attribute, page);
        places.add(new Place(kind, value.startPos(), value.endPos(), use, around));
      }
    }
  }

  private void addContent(Element element, Range range) {
    int start = range.startPos();
    if (element.nameIs("style")) {
      places.add(new Place(Kind.STYLESHEET, start, range.endPos()));
    } else if (element.attr("type").strip().equalsIgnoreCase("importmap")) {
      places.add(new Place(Kind.IMPORT_MAP, start, range.endPos()));
    } else if (Tags.scriptUse(element).runs()) {
      FoundLinks.Tag tag =
          new FoundLinks.Tag(
              element.sourceRange().startPos(),
              new FoundLinks.Range(start, start),
              null,
              false,
              Tags.conditions(element, page));
      places.add(new Place(Kind.SCRIPT, start, range.endPos(), Use.IMPORT, tag));
    }
  }

  private static @Nullable Kind kind(Element element, String attribute) {
    if (URL_ATTRIBUTES.contains(attribute)
        || (attribute.equals("data") && element.nameIs("object"))) {
      return Kind.URL;
    }
    if (attribute.equals("content") && element.nameIs("meta")) {
      for (String key : List.of("property", "name", "itemprop")) {
        if (PREVIEWS.contains(element.attr(key).toLowerCase(Locale.ROOT))) {
          return Kind.URL;
        }
      }
    }
    if (SRCSET_ATTRIBUTES.contains(attribute)) {
      return Kind.SRCSET;
    }
    return attribute.equals("style") ? Kind.DECLARATIONS : null;
  }

  private void findScriptPlace(List<Element> elements, boolean template) {
    boolean whole = text.stripLeading().regionMatches(true, 0, "<!doctype", 0, 9);
    for (String name : List.of("body", "head", "html")) {
      for (Element element : elements) {
        Range end = element.endSourceRange();
        whole |= element.nameIs(name);
        if (element.nameIs(name)
            && end.isTracked()
            && text.regionMatches(true, end.startPos(), "</" + name, 0, name.length() + 2)) {
          scriptPlace = end.startPos();
          return;
        }
      }
    }
    // A fragment gets no script: the page that it goes into has one.
    boolean loadsAssets =
        places.stream().anyMatch(place -> place.tag() != null && place.kind() != Kind.SCRIPT);
    scriptPlace = loadsAssets || (whole && !template) ? text.length() : -1;
  }
}

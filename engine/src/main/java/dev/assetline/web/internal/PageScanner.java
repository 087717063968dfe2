package dev.assetline.web.internal;

import dev.assetline.asset.Edit;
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
    /** A URL that is relative to the application's context path, if it starts with a slash. */
    APP_URL,
    SRCSET,
    /** A Thymeleaf expression. */
    EXPRESSION,
    DECLARATIONS,
    STYLESHEET
  }

  /**
   * A range of the page.
   *
   * @param checked the element, if the browser would check this link against an integrity attribute
   */
  record Place(Kind kind, int start, int end, @Nullable CheckedTag checked) {}

  /**
   * A script or stylesheet tag.
   *
   * @param insertAt where a new attribute can go
   * @param integrity the edit that removes its integrity attribute's value, if it has one
   */
  record CheckedTag(int insertAt, @Nullable Edit integrity, boolean crossOrigin) {}

  private final List<Place> places = new ArrayList<>();
  private final String text;
  private String base = "";
  private int scriptPlace = -1;

  PageScanner(String page, boolean template) {
    TemplateSyntax syntax = template ? new TemplateSyntax(page) : null;
    text = syntax == null ? page : syntax.masked();
    List<Element> elements = parse(text);
    for (Element element : elements) {
      scan(element);
    }
    findScriptPlace(elements, template);
    for (int[] tag : syntax == null ? List.<int[]>of() : syntax.urlTags()) {
      for (Element element : parse(page.substring(tag[0], tag[1]))) {
        if (element.hasAttr("value") && !element.hasAttr("context")) {
          Range value = element.attributes().sourceRange("value").valueRange();
          places.add(
              new Place(Kind.APP_URL, tag[0] + value.startPos(), tag[0] + value.endPos(), null));
        }
      }
    }
  }

  /** As XML, whose parser keeps every tag: HTML's drops a {@code <td>} that is not in a table. */
  private static List<Element> parse(String markup) {
    Parser parser = Parser.xmlParser().settings(ParseSettings.htmlDefault).setTrackPosition(true);
    for (String name : RAW_TEXT) {
      parser.tagSet().valueOf(name, Parser.NamespaceXml).set(Tag.Data);
    }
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

  private void scan(Element element) {
    String tag = element.normalName();
    if (tag.equals("base")) {
      base = base.isEmpty() ? element.attr("href") : base;
      return;
    }
    if (tag.equals("style")) {
      for (Node child : element.childNodes()) {
        if (child instanceof DataNode && child.sourceRange().isTracked()) {
          places.add(
              new Place(
                  Kind.STYLESHEET,
                  child.sourceRange().startPos(),
                  child.sourceRange().endPos(),
                  null));
        }
      }
    }
    for (org.jsoup.nodes.Attribute attribute : element.attributes()) {
      String name = attribute.getKey();
      String plain =
          name.startsWith("th:")
              ? name.substring(3)
              : name.startsWith("data-th-") ? name.substring(8) : name;
      Kind kind = kind(element, plain);
      Range value = attribute.sourceRange().valueRange();
      if (!plain.equals(name) && (kind != null || plain.equals("attr"))) {
        kind = Kind.EXPRESSION;
      }
      if (kind != null && value.isTracked() && !attribute.getValue().isEmpty()) {
        boolean overruled =
            plain.equals(name)
                && (element.hasAttr("th:" + name) || element.hasAttr("data-th-" + name));
        CheckedTag checked = overruled ? null : checked(element, plain, value);
        places.add(new Place(kind, value.startPos(), value.endPos(), checked));
      }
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

  private @Nullable CheckedTag checked(Element element, String attribute, Range value) {
    String rel = element.attr("rel").toLowerCase(Locale.ROOT);
    boolean link =
        element.nameIs("link") && (rel.contains("stylesheet") || rel.contains("preload"));
    if (!(link ? attribute.equals("href") : element.nameIs("script") && attribute.equals("src"))) {
      return null;
    }
    Edit integrity = null;
    if (element.hasAttr("integrity")) {
      Range.AttributeRange old = element.attributes().sourceRange("integrity");
      integrity =
          new Edit(
              old.nameRange().startPos(),
              after(element.attr("integrity").isEmpty() ? old.nameRange() : old.valueRange()),
              "");
    }
    return new CheckedTag(after(value), integrity, element.hasAttr("crossorigin"));
  }

  /** The end of an attribute, given its value or else its name. */
  private int after(Range range) {
    int end = range.endPos();
    if (text.startsWith("=\"\"", end) || text.startsWith("=''", end)) {
      return end + 3;
    }
    return text.startsWith("\"", end) || text.startsWith("'", end) ? end + 1 : end;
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
    boolean loadsAssets = places.stream().anyMatch(place -> place.checked() != null);
    scriptPlace = loadsAssets || (whole && !template) ? text.length() : -1;
  }

  List<Place> places() {
    return places;
  }

  /** The page with its template syntax hidden. */
  String text() {
    return text;
  }

  /** The URL of its base element; empty if it has none. */
  String base() {
    return base;
  }

  /** Where a script tag can be added; -1 in a fragment. */
  int scriptPlace() {
    return scriptPlace;
  }
}

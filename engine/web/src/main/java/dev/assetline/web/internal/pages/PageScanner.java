package dev.assetline.web.internal.pages;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.pages.Markup.Attr;
import dev.assetline.web.internal.pages.Markup.Element;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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
          "msapplication-config",
          "msapplication-square70x70logo",
          "msapplication-square150x150logo",
          "msapplication-wide310x150logo",
          "msapplication-square310x310logo",
          "image",
          "thumbnail");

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
  private final List<Picture> pictures = new ArrayList<>();
  private final List<FoundLinks.Link> resources = new ArrayList<>();
  private final AddedTags added;
  private final String text;
  private String base = "";
  private int scriptPlace = -1;
  private FoundLinks.@Nullable Nonce nonce;

  PageScanner(String page, boolean template) {

    TemplateSyntax syntax = template ? new TemplateSyntax(page) : null;
    text = syntax == null ? page : syntax.masked();
    Markup markup = new Markup(text);
    added = new AddedTags(page, text, markup);
    for (Element element : markup.elements()) {
      findPlaces(element);
    }
    findScriptPlace(markup, template);
    if (syntax != null) {
      if (text.contains("@{")) {
        places.add(new Place(Kind.TEMPLATE, 0, text.length()));
      }
      for (LinkSpans.Span code : syntax.code()) {
        if (page.substring(code.start(), code.end()).contains(":outputS")) {
          new Markup(page.substring(code.start(), code.end()))
              .elements()
              .forEach(tag -> addResource(tag, code.start()));
        }
        // Most code is a variable, and holds no path.
        if (page.substring(code.start(), code.end()).indexOf('/') >= 0) {
          places.add(new Place(Kind.TEMPLATE_CODE, code.start(), code.end()));
        }
      }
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

  FoundLinks.@Nullable Nonce nonce() {
    return nonce;
  }

  List<Picture> pictures() {
    return pictures;
  }

  /** The files that JSF's tags name. The server finds each by its plain name. */
  List<FoundLinks.Link> resources() {
    return resources;
  }

  private void addResource(Element element, int at) {
    Use use = element.name().endsWith(":outputscript") ? Use.CLASSIC : Use.STYLESHEET;
    String path = AssetPaths.join(element.value("library"), element.value("name"));
    for (String folder :
        element.name().matches(".*:output(script|stylesheet)")
            ? List.of("", "resources/")
            : List.<String>of()) {
      resources.add(
          new FoundLinks.Link(folder + path, at, at, at, FoundLinks.Form.PATTERN, use, null));
    }
  }

  private void findPlaces(Element element) {

    Picture picture = element.is("img") ? PictureTags.of(element) : null;
    if (picture != null) {
      pictures.add(picture);
    }
    if (nonce == null && element.is("script") && !added.nonce(element).isEmpty()) {
      nonce = new FoundLinks.Nonce(element.start(), added.nonce(element));
    }
    if (element.is("base")) {
      base = base.isEmpty() ? element.value("href") : base;
      return;
    }
    if (element.has("vite-ignore")) {
      return;
    }
    if (element.content() != null && (element.is("style") || element.is("script"))) {
      addContent(element, element.content());
    }
    for (Attr attribute : element.attributes()) {
      String name = attribute.name().replace("" + TemplateSyntax.HIDDEN, "");
      String plain =
          name.startsWith("th:")
              ? name.substring(3)
              : name.startsWith("data-th-") ? name.substring(8) : name;
      Kind kind = kind(element, plain);
      int start = attribute.valueStart();
      int end = attribute.valueEnd();
      if (name.startsWith("on") && text.substring(start, end).contains("import(")) {
        places.add(new Place(Kind.SCRIPT, start, end));
      }
      if (!plain.equals(name) && kind != null) {
        kind = Kind.EXPRESSION;
      }
      if (kind != null && attribute.hasValue()) {
        boolean overruled =
            plain.equals(name) && (element.has("th:" + name) || element.has("data-th-" + name));
        Use use = overruled ? Use.OTHER : Tags.use(element, plain);
        FoundLinks.Tag around = overruled ? null : Tags.around(element, plain, attribute, added);
        places.add(new Place(kind, start, end, use, around));
      }
    }
  }

  private void addContent(Element element, LinkSpans.Span range) {
    int start = range.start();
    if (element.is("style")) {
      places.add(new Place(Kind.STYLESHEET, start, range.end()));
    } else if (element.value("type").strip().equalsIgnoreCase("importmap")) {
      places.add(new Place(Kind.IMPORT_MAP, start, range.end()));
    } else if (Tags.scriptUse(element).runs()) {
      FoundLinks.Tag tag =
          new FoundLinks.Tag(
              added.place(element),
              new FoundLinks.Range(start, start),
              null,
              false,
              added.conditions(element),
              added.nonce(element));
      places.add(new Place(Kind.SCRIPT, start, range.end(), Use.IMPORT, tag));
    }
  }

  private static @Nullable Kind kind(Element element, String attribute) {
    if (URL_ATTRIBUTES.contains(attribute) || (attribute.equals("data") && element.is("object"))) {
      return Kind.URL;
    }
    if (attribute.equals("content") && element.is("meta")) {
      for (String key : List.of("property", "name", "itemprop")) {
        if (PREVIEWS.contains(element.value(key).toLowerCase(Locale.ROOT))) {
          return Kind.URL;
        }
      }
    }
    if (SRCSET_ATTRIBUTES.contains(attribute)) {
      return Kind.SRCSET;
    }
    return attribute.equals("style") ? Kind.DECLARATIONS : null;
  }

  private void findScriptPlace(Markup markup, boolean template) {
    boolean whole = text.stripLeading().regionMatches(true, 0, "<!doctype", 0, 9);
    for (String name : List.of("body", "head", "html")) {
      for (Element element : markup.elements()) {
        whole |= element.is(name);
        if (element.is(name) && markup.endTag(name) > element.start()) {
          scriptPlace = markup.endTag(name);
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

package dev.assetline.web.internal.pages;

import static java.util.Objects.requireNonNull;

import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The tags of a page, with their places. It reads them as a browser's tokenizer does, and builds no
 * tree: a tree would drop a template's {@code <td>} that is not in a table. A library's parser
 * takes a young JVM longer to load than this takes to read a whole site.
 */
public final class Markup {
  private static final Set<String> RAW_TEXT = Set.of("script", "style", "textarea", "title", "xmp");

  private static final Set<String> VOID =
      Set.of(
          "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source",
          "track", "wbr");

  private final String text;
  private final List<Element> elements = new ArrayList<>();
  private final Map<String, Integer> endTags = new HashMap<>();
  private @Nullable Element open;
  private int at;

  /**
   * An attribute. Its value is without the quotes.
   *
   * @param name in lower case
   * @param end the place after all of it
   */
  record Attr(String name, int start, int valueStart, int valueEnd, int end) {
    boolean hasValue() {
      return valueEnd > valueStart;
    }
  }

  /**
   * A start tag.
   *
   * @param name in lower case
   * @param content for a script, a stylesheet and the like: the text in it, unless that is empty
   * @param parent the nearest element whose end tag has not come yet
   */
  record Element(
      String page,
      String name,
      int start,
      List<Attr> attributes,
      LinkSpans.@Nullable Span content,
      @Nullable Element parent) {
    boolean is(String tag) {
      return name.equals(tag);
    }

    @Nullable Attr find(String attribute) {
      for (Attr own : attributes) {
        if (own.name().equals(attribute)) {
          return own;
        }
      }
      return null;
    }

    boolean has(String attribute) {
      return find(attribute) != null;
    }

    /** The decoded value of an attribute; empty if there is none. */
    String value(String attribute) {
      Attr found = find(attribute);
      return found == null
          ? ""
          : new Excerpt(page, found.valueStart(), found.valueEnd(), true).text();
    }
  }

  Markup(String text) {
    this.text = text;
    for (at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
      int start = at++;
      if (isLetter(at)) {
        startTag(start);
      } else if (text.startsWith("/", at) && isLetter(at + 1)) {
        at++;
        endTag(name(false), start);
        attributes();
      } else if (text.startsWith("!--", at)) {
        skipComment();
      } else if (text.startsWith("![CDATA[", at)) {
        skipPast("]]>");
      } else if (at < text.length() && "!?/".indexOf(text.charAt(at)) >= 0) {
        skipPast(">");
      }
    }
  }

  /** The tokens of each script in a text, read in the syntax that its "lang" names. */
  public static List<Tokens> scripts(String text) {
    List<Tokens> scripts = new ArrayList<>();
    for (Element element : new Markup(text).elements) {
      LinkSpans.Span code = element.content();
      if (element.is("script") && code != null) {
        scripts.add(ScriptTokenizer.read(text, code.start(), code.end(), element.value("lang")));
      }
    }
    return scripts;
  }

  /** The range of an element's text, and what its "lang" names. */
  public record Block(int start, int end, String language) {}

  /** A component's own stylesheet, which stands in no other element; null if it has none. */
  public static @Nullable Block styleBlock(String text) {
    Block last = null;
    for (Element element : new Markup(text).elements) {
      LinkSpans.Span css = element.content();
      boolean inHead =
          element.parent() != null
              && requireNonNull(element.parent()).name().matches("svg|defs|.*:head");
      if (element.is("style") && css != null && !inHead) {
        last = new Block(css.start(), css.end(), element.value("lang"));
      }
    }
    return last;
  }

  List<Element> elements() {
    return elements;
  }

  /** Where the first end tag of a name starts; -1 if there is none. */
  int endTag(String name) {
    return endTags.getOrDefault(name, -1);
  }

  private void endTag(String name, int start) {
    endTags.putIfAbsent(name, start);
    // A page with thousands of tags that never end must not take quadratic time.
    Element element = open;
    for (int depth = 0; element != null && depth < 100 && !element.is(name); depth++) {
      element = element.parent();
    }
    open = element != null && element.is(name) ? element.parent() : open;
  }

  private void startTag(int start) {
    String name = name(false);
    List<Attr> attributes = attributes();
    if (at == text.length()) {
      return; // The page ends within the tag.
    }
    int inside = ++at;
    // As in XHTML and SVG, where <script/> has no content.
    boolean closed =
        text.charAt(at - 2) == '/'
            && (attributes.isEmpty() || attributes.get(attributes.size() - 1).end() < at - 1);
    if (!closed && RAW_TEXT.contains(name)) {
      skipRawText(name);
    }
    Element element =
        new Element(
            text,
            name,
            start,
            attributes,
            at > inside ? new LinkSpans.Span(inside, at) : null,
            open);
    elements.add(element);
    open = closed || VOID.contains(name) ? open : element;
  }

  /** Reads up to the end of the tag. Of two attributes with one name, the first counts. */
  private List<Attr> attributes() {
    List<Attr> all = new ArrayList<>();
    Set<String> names = new HashSet<>();
    while (at < text.length() && text.charAt(at) != '>') {
      if (isSpace(text.charAt(at)) || text.charAt(at) == '/') {
        at++;
      } else {
        Attr attribute = attribute();
        if (names.add(attribute.name())) {
          all.add(attribute);
        }
      }
    }
    return all;
  }

  private Attr attribute() {
    int start = at;
    String name = name(true);
    int nameEnd = at;
    skipSpace();
    if (!text.startsWith("=", at)) {
      return new Attr(name, start, nameEnd, nameEnd, nameEnd);
    }
    at++;
    skipSpace();
    int value = at;
    if (text.startsWith("\"", at) || text.startsWith("'", at)) {
      int close = text.indexOf(text.charAt(at), at + 1);
      at = close < 0 ? text.length() : close + 1;
      return new Attr(name, start, value + 1, Math.max(value + 1, close), at);
    }
    while (at < text.length() && !isSpace(text.charAt(at)) && text.charAt(at) != '>') {
      at++;
    }
    return new Attr(name, start, value, at, at);
  }

  private String name(boolean ofAttribute) {
    int start = at++;
    while (at < text.length() && !endsName(at) && !(ofAttribute && text.charAt(at) == '=')) {
      at++;
    }
    return text.substring(start, at).toLowerCase(Locale.ROOT);
  }

  private void skipComment() {
    // The dashes that open a comment may close it too, as in <!-->.
    for (int dashes = text.indexOf("--", at);
        dashes >= 0;
        dashes = text.indexOf("--", dashes + 1)) {
      if (text.startsWith(">", dashes + 2)
          || (dashes > at + 2 && text.startsWith("!>", dashes + 2))) {
        at = dashes;
        return;
      }
    }
    at = text.length();
  }

  /** In a script, an end tag does not count behind a start tag that stands in a comment. */
  private void skipRawText(String name) {
    int commentEnd = -1;
    boolean nested = false;
    for (at = text.indexOf('<', at); at >= 0; at = text.indexOf('<', at + 1)) {
      nested &= at < commentEnd;
      if (text.startsWith("/", at + 1) && isName(name, at + 2)) {
        if (!nested) {
          return;
        }
        nested = false;
      } else if (at < commentEnd) {
        nested |= isName(name, at + 1);
      } else if (name.equals("script") && text.startsWith("!--", at + 1)) {
        int close = text.indexOf("-->", at + 2);
        commentEnd = close < 0 ? text.length() : close;
      }
    }
    at = text.length();
  }

  private void skipPast(String end) {
    int found = text.indexOf(end, at);
    at = found < 0 ? text.length() : found + end.length();
  }

  private void skipSpace() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
  }

  private boolean isName(String name, int place) {
    int end = place + name.length();
    return text.regionMatches(true, place, name, 0, name.length())
        && end < text.length()
        && endsName(end);
  }

  private boolean endsName(int place) {
    char c = text.charAt(place);
    return c == '>' || c == '/' || isSpace(c);
  }

  private boolean isLetter(int place) {
    int lower = place < text.length() ? text.charAt(place) | 0x20 : 0;
    return lower >= 'a' && lower <= 'z';
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
  }
}

package dev.assetline.web.internal.pages;

import dev.assetline.web.internal.pages.Markup.Element;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where in a page the tags can go that a script needs, such as the link to its styles. */
final class AddedTags {
  /** With one of these, what stands in an element may be shown elsewhere, or not at all. */
  private static final Set<String> STRUCTURAL =
      Set.of(
          "fragment",
          "each",
          "with",
          "object",
          "replace",
          "insert",
          "include",
          "remove",
          "case",
          "if",
          "unless",
          "decorate",
          "decorator",
          "authorize");

  /** A layout that is given the scripts of a template gets none of the tags beside them. */
  private static final Pattern TAKES_SCRIPTS =
      Pattern.compile("~\\{\\s*(?:this\\s*)?::\\s*/{0,2}script\\b");

  private final String page;
  private final int endOfHead;

  /** Where the first template code after the head stands; -1 if there is none. */
  private final int code;

  private final boolean scriptsMove;

  /** {@code masked} is the page with its template code hidden. */
  AddedTags(String page, String masked, Markup markup) {
    this.page = page;
    this.scriptsMove = page.contains("~{") && TAKES_SCRIPTS.matcher(page).find();
    int end = markup.endTag("head");
    for (Element element : markup.elements()) {
      // An import map must come before any preload.
      boolean lateMap =
          element.start() > end
              && element.is("script")
              && element.value("type").strip().equalsIgnoreCase("importmap");
      end = lateMap || (element.is("head") && isStructural(element)) ? -1 : end;
    }
    this.endOfHead = end;
    this.code = masked.indexOf(TemplateSyntax.HIDDEN, Math.max(end, 0));
  }

  /**
   * The attributes that such a tag needs, so as to be shown whenever the script is; null if none
   * would do.
   */
  @Nullable String conditions(Element script) {
    return scriptsMove ? null : Tags.conditions(script, page);
  }

  /** The attribute that gives a tag its nonce, as it is written and after a space; or empty. */
  String nonce(Element element) {
    for (Markup.Attr attribute : element.attributes()) {
      String written = page.substring(attribute.start(), attribute.end());
      if (attribute.name().matches("([\\w-]+[:-])?nonce")
          || written.matches("(?s)(th:|data-th-)attr\\s*=\\s*.\\s*nonce\\s*=[^,]*")) {
        return " " + written;
      }
    }
    return "";
  }

  /**
   * The end of the head, if the script surely stands in the same page; else just before the script.
   */
  int place(Element script) {
    boolean early =
        endOfHead >= 0 && endOfHead < script.start() && (code < 0 || code > script.start());
    for (Element outer = script.parent(); early && outer != null; outer = outer.parent()) {
      early = !isStructural(outer) && !outer.is("template");
    }
    return early ? endOfHead : script.start();
  }

  static boolean isStructural(Element element) {
    for (Markup.Attr attribute : element.attributes()) {
      String name = attribute.name();
      int prefix = name.startsWith("data-") ? name.indexOf('-', 5) : name.indexOf(':');
      if (prefix > 0 && STRUCTURAL.contains(name.substring(prefix + 1))) {
        return true;
      }
    }
    return element.name().contains(":") && !element.name().equals("th:block");
  }
}

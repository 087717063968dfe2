package dev.assetline.web.internal.bundler.styles;

import dev.assetline.asset.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * {@code image-set("a.png" 1x)} names a file with a bare string, which esbuild takes for no link.
 */
public final class ImageSets {
  private static final String FUNCTION = "image-set(";

  private ImageSets() {}

  /** The places of those strings, without their quotes. */
  public static List<TaggedCss.Link> find(String css) {
    List<TaggedCss.Link> links = new ArrayList<>();
    if (!css.contains(FUNCTION) && !css.contains(FUNCTION.toUpperCase(Locale.ROOT))) {
      return links;
    }
    int depth = 0; // Of the brackets from the function's own on.
    int at = 0;
    while (at < css.length()) {
      char c = css.charAt(at);
      int next = at + (c == '\\' ? 2 : 1);
      if (css.startsWith("/*", at)) {
        next = css.indexOf("*/", at + 2) + 2;
        next = next < at ? css.length() : next;
      } else if (c == '"' || c == '\'') {
        next = endOfString(css, at) + 1;
        if (depth == 1 && next - at > 2 && next <= css.length()) {
          links.add(new TaggedCss.Link(at + 1, next - 1, css.substring(at + 1, next - 1), false));
        }
      } else if (c == '('
          && (depth > 0
              || css.regionMatches(
                  true, next - FUNCTION.length(), FUNCTION, 0, FUNCTION.length()))) {
        depth++;
      } else if (c == ')' && depth > 0) {
        depth--;
      }
      at = next;
    }
    return links;
  }

  private static int endOfString(String css, int quote) {
    int at = quote + 1;
    while (at < css.length() && css.charAt(at) != css.charAt(quote) && css.charAt(at) != '\n') {
      at += css.charAt(at) == '\\' ? 2 : 1;
    }
    return at;
  }

  /** The edits that put {@code url()} around each. */
  public static List<Edit> asUrls(String css) {
    List<Edit> edits = new ArrayList<>();
    for (TaggedCss.Link link : find(css)) {
      edits.add(new Edit(link.start() - 1, link.start() - 1, "url("));
      edits.add(new Edit(link.end() + 1, link.end() + 1, ")"));
    }
    return edits;
  }
}

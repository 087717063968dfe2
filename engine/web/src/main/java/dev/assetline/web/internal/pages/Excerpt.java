package dev.assetline.web.internal.pages;

import java.util.Arrays;
import org.jsoup.parser.Parser;

/** A range of a page with its character references decoded, and the way back to the page. */
final class Excerpt {
  private final String text;
  private final int[] offsets;

  Excerpt(String page, int start, int end, boolean decode) {
    StringBuilder out = new StringBuilder();
    offsets = new int[end - start + 1];
    int at = start;
    while (at < end) {
      int next = at + 1;
      if (decode && page.charAt(at) == '&') {
        int semicolon = page.substring(at, Math.min(end, at + 32)).indexOf(';');
        String reference = page.substring(at, at + semicolon + 1);
        // The usual ones spare us loading the library.
        String decoded =
            switch (reference) {
              case "" -> "";
              case "&amp;" -> "&";
              default -> Parser.unescapeEntities(reference, true);
            };
        if (!decoded.isEmpty() && decoded.length() <= 2 && !decoded.equals(reference)) {
          Arrays.fill(offsets, out.length(), out.length() + decoded.length(), at);
          out.append(decoded);
          at += reference.length();
          continue;
        }
      }
      offsets[out.length()] = at;
      out.append(page.charAt(at));
      at = next;
    }
    offsets[out.length()] = end;
    text = out.toString();
  }

  String text() {
    return text;
  }

  /** Where a character of the excerpt stands in the page. */
  int offset(int index) {
    return offsets[index];
  }
}

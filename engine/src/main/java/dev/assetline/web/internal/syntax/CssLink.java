package dev.assetline.web.internal.syntax;

import static dev.assetline.web.internal.syntax.StyleTokenizer.isName;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A place where a stylesheet names another file. Its range has no quotes.
 *
 * @param url with its escapes undone
 * @param block where the last "{" before it stands
 */
public record CssLink(int start, int end, String url, Form form, int block) {
  /** How a link is written. */
  public enum Form {
    URL,
    IMPORT,
    /** As a bare string, in {@code image-set("a.png" 1x)}. */
    IMAGE_SET
  }

  /** The links of CSS, in order. */
  public static List<CssLink> in(String css) {
    String lower = css.toLowerCase(Locale.ROOT);
    boolean possible = lower.contains("@import") || lower.contains("image-set(");
    for (int at = lower.indexOf("url("); at >= 0 && !possible; at = lower.indexOf("url(", at + 1)) {
      possible = !lower.startsWith("data:", at + 4) && !lower.startsWith("\"data:", at + 4);
    }
    return possible ? in(StyleTokenizer.read(css)) : List.of();
  }

  public static List<CssLink> in(Tokens tokens) {
    List<CssLink> links = new ArrayList<>();
    int block = 0;
    int imported = -1;
    boolean inPrelude = false;
    for (int i = 0; i < tokens.size(); i++) {
      char first = tokens.source().charAt(tokens.start(i));
      if (tokens.isString(i) || tokens.kind(i) == Tokens.Kind.TEXT) {
        boolean inUrl =
            isName(tokens, i - 2, "url") && tokens.is(i - 1, "(") && tokens.is(i + 1, ")");
        if ((inUrl ? i - 2 : i) == imported) {
          add(tokens, i, Form.IMPORT, block, links);
        } else if (!inPrelude && (inUrl || isImageSet(tokens, tokens.parent(i) - 1))) {
          add(tokens, i, inUrl ? Form.URL : Form.IMAGE_SET, block, links);
        }
      } else if (first == '@') {
        // A url() before a rule's block, as in @namespace or @supports, is never fetched.
        inPrelude = true;
        if (isName(tokens, i, "@import")) {
          // A preprocessor may take options in brackets.
          imported = tokens.is(i + 1, "(") ? tokens.after(i + 1) : i + 1;
        }
      } else if (first == '{' || first == '}' || first == ';') {
        inPrelude = false;
        block = first == '{' ? tokens.start(i) : block;
      }
    }
    return links;
  }

  private static boolean isImageSet(Tokens tokens, int name) {
    return isName(tokens, name, "image-set") || isName(tokens, name, "-webkit-image-set");
  }

  private static void add(Tokens tokens, int token, Form form, int block, List<CssLink> links) {
    int quote = tokens.isString(token) ? 1 : 0;
    int start = tokens.start(token) + quote;
    int end = tokens.end(token) - quote;
    String written = tokens.source().substring(start, end);
    boolean broken = quote == 0 && (written.startsWith("\"") || written.startsWith("'"));
    if (!broken && !written.isEmpty() && !written.startsWith("#") && !written.startsWith("data:")) {
      links.add(new CssLink(start, end, Escapes.inStylesheet(written), form, block));
    }
  }

  /** What CSS imports. */
  public static List<String> imports(String css) {
    return css.toLowerCase(Locale.ROOT).contains("@import")
        ? imports(StyleTokenizer.read(css))
        : List.of();
  }

  public static List<String> imports(Tokens tokens) {
    return in(tokens).stream().filter(link -> link.form == Form.IMPORT).map(CssLink::url).toList();
  }
}

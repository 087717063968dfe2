package dev.assetline.web.internal.syntax;

import static dev.assetline.web.internal.syntax.StyleTokenizer.isName;

import java.util.ArrayList;
import java.util.List;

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
    boolean possible = mayImport(css) || mayHaveImageSet(css);
    for (int at = css.indexOf('('); at >= 0 && !possible; at = css.indexOf('(', at + 1)) {
      possible =
          spells(css, at - "url".length(), "url(")
              && !spells(css, at, "(data:")
              && !spells(css, at, "(\"data:");
    }
    return possible ? in(StyleTokenizer.read(css)) : List.of();
  }

  public static List<CssLink> in(Tokens tokens) {
    Search search = new Search(tokens);
    for (int i = 0; i < tokens.size(); i++) {
      search.take(i);
    }
    return search.links;
  }

  /** A young JVM compiles a method that is called often far sooner than one long loop. */
  private static final class Search {
    private final Tokens tokens;
    private final List<CssLink> links = new ArrayList<>();
    private int block;
    private int imported = -1;
    private boolean inPrelude;

    Search(Tokens tokens) {
      this.tokens = tokens;
    }

    void take(int i) {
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
  }

  /** False if a text surely has no image set. */
  public static boolean mayHaveImageSet(String css) {
    return mentions(css, "image-set(", '(');
  }

  private static boolean mayImport(String css) {
    return mentions(css, "@import", '@');
  }

  /** In any case of letters. It looks only at a sign of the word, since the text may be long. */
  private static boolean mentions(String css, String word, char sign) {
    int at = css.indexOf(sign);
    while (at >= 0 && !spells(css, at - word.indexOf(sign), word)) {
      at = css.indexOf(sign, at + 1);
    }
    return at >= 0;
  }

  private static boolean spells(String css, int at, String word) {
    return css.regionMatches(true, at, word, 0, word.length());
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
    return mayImport(css) ? imports(StyleTokenizer.read(css)) : List.of();
  }

  public static List<String> imports(Tokens tokens) {
    return in(tokens).stream().filter(link -> link.form == Form.IMPORT).map(CssLink::url).toList();
  }
}

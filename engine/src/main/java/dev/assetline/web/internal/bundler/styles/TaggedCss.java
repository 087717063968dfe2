package dev.assetline.web.internal.bundler.styles;

import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Splice;
import dev.assetline.internal.Urls;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * CSS with a numbered tag before whatever may be a link. esbuild knows what really is one, but not
 * where it stands: the tag comes back with the link, and tells us.
 */
public final class TaggedCss {
  private static final String TAG = "__ASSETLINE_AT";

  private final String original;
  private final List<Integer> starts = new ArrayList<>();

  /**
   * A link.
   *
   * @param url with CSS escapes undone
   */
  public record Link(int start, int end, String url, boolean isImport) {}

  TaggedCss(String css) {
    original = css;
    for (int at = css.indexOf('('); at >= 0; at = css.indexOf('(', at + 1)) {
      boolean word =
          at > 3 && (Character.isLetterOrDigit(css.charAt(at - 4)) || css.charAt(at - 4) == '-');
      if (css.regionMatches(true, at - 3, "url", 0, 3) && !word) {
        addStart(at + 1, false);
      }
    }
    for (int at = css.indexOf('@'); at >= 0; at = css.indexOf('@', at + 1)) {
      if (css.regionMatches(true, at, "@import", 0, 7)) {
        addStart(at + 7, true);
      }
    }
    Collections.sort(starts);
  }

  private void addStart(int from, boolean mustBeQuoted) {
    int at = from;
    while (at < original.length() && Character.isWhitespace(original.charAt(at))) {
      at++;
    }
    boolean quoted = original.startsWith("\"", at) || original.startsWith("'", at);
    at += quoted ? 1 : 0;
    if (at < original.length()
        && (quoted || !mustBeQuoted)
        && "\"')#".indexOf(original.charAt(at)) < 0
        && !original.startsWith("data:", at)) {
      starts.add(at);
    }
  }

  String text() {
    return text(link -> null);
  }

  /**
   * The text with its tags. esbuild asks about a file's links one by one, which is slow; so where
   * there is no doubt that a link is one, {@code known} may replace the part before its query.
   */
  String text(Function<Link, @Nullable String> known) {
    StringBuilder out = new StringBuilder(original.length());
    int done = 0;
    int commentEnd = 0;
    int nextComment = original.indexOf("/*");
    for (int i = 0; i < starts.size(); i++) {
      int start = starts.get(i);
      for (;
          nextComment >= 0 && nextComment < start;
          nextComment = original.indexOf("/*", nextComment + 1)) {
        commentEnd = original.indexOf("*/", nextComment + 2);
      }
      String url = original.substring(start, end(start));
      boolean certain =
          start >= done
              && commentEnd >= 0
              && commentEnd < start
              && isFirstInDeclaration(start)
              && url.indexOf('\\') < 0;
      String replacement =
          certain ? known.apply(new Link(start, start + url.length(), url, false)) : null;
      if (start >= done) {
        out.append(original, done, start).append(replacement == null ? TAG + i + "_" : replacement);
        done = replacement == null ? start : start + Urls.withoutSuffix(url).length();
      }
    }
    return out.append(original, done, original.length()).toString();
  }

  /**
   * A string ends with its line, so with no quote before it on its line, a url() is in no string.
   */
  private boolean isFirstInDeclaration(int start) {
    int at = start - 2;
    while (at >= 0 && "\n\"'@{".indexOf(original.charAt(at)) < 0) {
      at--;
    }
    return at >= 0 && original.charAt(at) == '\n';
  }

  private int end(int start) {
    char opening = original.charAt(start - 1);
    String closers = opening == '"' || opening == '\'' ? String.valueOf(opening) : ") \t\r\n";
    int end = start;
    while (end < original.length() && closers.indexOf(original.charAt(end)) < 0) {
      end += original.charAt(end) == '\\' ? 2 : 1;
    }
    return Math.min(end, original.length());
  }

  boolean hasTags() {
    return !starts.isEmpty();
  }

  /** The link that esbuild reports under this name; null if it has no tag. */
  @Nullable Link link(String reported, boolean isImport) {
    if (!reported.startsWith(TAG)) {
      return null;
    }
    int tagEnd = reported.indexOf('_', TAG.length());
    int start = starts.get(Integer.parseInt(reported.substring(TAG.length(), tagEnd)));
    return new Link(start, end(start), untag(reported), isImport);
  }

  /** The edits that remove the tags which stood in strings and comments, and so in no link. */
  public static List<Edit> leftovers(String css) {
    List<Edit> edits = new ArrayList<>();
    for (int at = css.indexOf(TAG); at >= 0; at = css.indexOf(TAG, at + 1)) {
      int end = at + TAG.length();
      while (end < css.length() && Character.isDigit(css.charAt(end))) {
        end++;
      }
      if (css.startsWith("_", end)) {
        edits.add(new Edit(at, end + 1, ""));
      }
    }
    return edits;
  }

  public static String untag(String text) {
    return text.contains(TAG) ? new Splice(text, leftovers(text)).text() : text;
  }
}

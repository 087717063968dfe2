package dev.assetline.web.internal.syntax;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Patterns with at most one star, as in tsconfig's "paths" and a package's "exports". */
public final class Wildcard {
  private Wildcard() {}

  /** Whether an import matches one of the patterns, or lies below one. */
  public static boolean covers(List<String> patterns, String specifier) {
    for (String pattern : patterns) {
      if (match(pattern, specifier) != null || specifier.startsWith(pattern + "/")) {
        return true;
      }
    }
    return false;
  }

  /** The pattern that equals the text, or else the match with the most before its star. */
  public static @Nullable String best(Collection<String> patterns, String text) {
    String best = null;
    for (String pattern : patterns) {
      if (pattern.equals(text)) {
        return pattern;
      }
      if (match(pattern, text) != null
          && (best == null || pattern.indexOf('*') > best.indexOf('*'))) {
        best = pattern;
      }
    }
    return best;
  }

  /** What the star stands for; null if the text does not match. */
  public static @Nullable String match(String pattern, String text) {
    int star = pattern.indexOf('*');
    if (star < 0) {
      return pattern.equals(text) ? "" : null;
    }
    int end = text.length() - (pattern.length() - star - 1);
    boolean fits =
        end >= star
            && text.startsWith(pattern.substring(0, star))
            && text.endsWith(pattern.substring(star + 1));
    return fits ? text.substring(star, end) : null;
  }
}

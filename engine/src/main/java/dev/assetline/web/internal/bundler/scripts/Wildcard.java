package dev.assetline.web.internal.bundler.scripts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The patterns of tsconfig's "paths" and of {@code external}: text with at most one star. */
public final class Wildcard {
  private Wildcard() {}

  /** Whether an import matches one of the patterns of {@code external}, or lies below one. */
  public static boolean covers(List<String> patterns, String specifier) {
    for (String pattern : patterns) {
      if (match(pattern, specifier) != null || specifier.startsWith(pattern + "/")) {
        return true;
      }
    }
    return false;
  }

  /** What the star stands for; null if the text does not match. */
  static @Nullable String match(String pattern, String text) {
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

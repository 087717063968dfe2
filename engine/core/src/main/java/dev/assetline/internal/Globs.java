package dev.assetline.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.codehaus.plexus.util.SelectorUtils;

/** Patterns in Maven's glob dialect, matched against relative paths with forward slashes. */
public final class Globs {
  private final List<Glob> globs = new ArrayList<>();

  /** {@code literal} is text that every match contains: a cheap way to say no. */
  private record Glob(String text, String literal, boolean coversFolder) {
    boolean matches(String path) {
      return text.equals("**")
          || (path.contains(literal) && SelectorUtils.matchPath(text, path, "/", true));
    }
  }

  private Globs(Collection<String> patterns) {
    for (String pattern : patterns) {
      String text = normalize(pattern);
      globs.add(new Glob(text, longestLiteral(text), text.endsWith("/**") || text.equals("**")));
    }
  }

  public static Globs of(Collection<String> patterns) {
    return new Globs(patterns);
  }

  public static Globs of(String... patterns) {
    return new Globs(List.of(patterns));
  }

  /** Whether the text has wildcards, and so may match more than one path. */
  public static boolean isPattern(String text) {
    return text.indexOf('*') >= 0 || text.indexOf('?') >= 0 || text.endsWith("/");
  }

  /** Whether a pattern looks like one of a dialect in which braces list choices. */
  public static boolean hasBraces(String pattern) {
    int open = pattern.indexOf('{');
    return open >= 0 && pattern.indexOf('}', open) > 0 && !pattern.startsWith("%");
  }

  /** What to say of such a pattern if it matches nothing. */
  public static String braceMessage(String pattern) {
    return pattern + " matches nothing. Braces are plain characters in Maven's globs.";
  }

  public static String braceCure(String pattern) {
    return "Give a glob for each choice: " + String.join(", ", withBracesExpanded(pattern));
  }

  /** A pattern for each choice that braces give, which other tools' dialects have. */
  public static List<String> withBracesExpanded(String pattern) {
    int close = pattern.indexOf('}');
    int open = pattern.lastIndexOf('{', close);
    if (close < 0 || open < 0) {
      return List.of(pattern);
    }
    List<String> all = new ArrayList<>();
    for (String choice : pattern.substring(open + 1, close).split(",", -1)) {
      all.addAll(
          withBracesExpanded(pattern.substring(0, open) + choice + pattern.substring(close + 1)));
    }
    return all;
  }

  public boolean isEmpty() {
    return globs.isEmpty();
  }

  public boolean matches(String path) {
    for (Glob glob : globs) {
      if (glob.matches(path)) {
        return true;
      }
    }
    return false;
  }

  /** Whether everything below the folder matches, so that a scan of excludes need not enter it. */
  public boolean matchesAllBelow(String folder) {
    for (Glob glob : globs) {
      if (glob.coversFolder() && glob.matches(folder)) {
        return true;
      }
    }
    return false;
  }

  private static String normalize(String pattern) {
    String text = pattern.strip().replace('\\', '/');
    while (text.startsWith("/") || text.startsWith("./")) {
      text = text.substring(text.indexOf('/') + 1);
    }
    return text.endsWith("/") ? text + "**" : text;
  }

  private static String longestLiteral(String text) {
    if (text.startsWith(SelectorUtils.REGEX_HANDLER_PREFIX)
        || text.startsWith(SelectorUtils.ANT_HANDLER_PREFIX)) {
      return "";
    }
    String longest = "";
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || "*?/".indexOf(text.charAt(i)) >= 0) {
        if (i - start > longest.length()) {
          longest = text.substring(start, i);
        }
        start = i + 1;
      }
    }
    return longest;
  }
}

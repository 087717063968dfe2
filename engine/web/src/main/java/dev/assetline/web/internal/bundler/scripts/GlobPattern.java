package dev.assetline.web.internal.bundler.scripts;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/**
 * A pattern of {@code import.meta.glob}. That dialect has more than Maven's: classes, groups and
 * escapes.
 */
final class GlobPattern {
  private GlobPattern() {}

  /** The folders before the first special character, with a slash at the end and no escapes. */
  static String start(String glob) {
    int at = 0;
    while (at < glob.length() && "*?[({".indexOf(glob.charAt(at)) < 0) {
      at += glob.charAt(at) == '\\' ? 2 : 1;
    }
    return glob.substring(0, glob.lastIndexOf('/', Math.min(at, glob.length() - 1)) + 1);
  }

  static String unescaped(String text) {
    return text.replaceAll("\\\\(.)", "$1");
  }

  /** With {@code dots}, a wildcard also matches a name that starts with one. */
  static Pattern compile(String glob, boolean dots, boolean ignoreCase) {
    String visible = dots ? "" : "(?!\\.)";
    StringBuilder regex = new StringBuilder();
    Deque<String> closings = new ArrayDeque<>();
    for (int at = 0; at < glob.length(); at++) {
      char c = glob.charAt(at);
      boolean first = at == 0 || glob.charAt(at - 1) == '/';
      int bracket = c == '[' ? glob.indexOf(']', at + 2) : -1;
      if (c == '\\' && at + 1 < glob.length()) {
        regex.append(Pattern.quote(String.valueOf(glob.charAt(++at))));
      } else if (first && glob.startsWith("**/", at)) {
        regex.append("(?:" + visible + "[^/]+/)*");
        at += 2;
      } else if (first && glob.substring(at).equals("**")) {
        regex.append("(?:" + visible + "[^/]+/)*" + visible + "[^/]+");
        at++;
      } else if ("?*+@!".indexOf(c) >= 0
          && glob.startsWith("(", at + 1)
          && glob.indexOf(')', at) > 0) {
        String rest = glob.substring(glob.indexOf(')', at) + 1);
        regex.append(c == '!' ? "(?!(?:" : "(?:");
        closings.push(
            c == '!' ? ")" + compile(rest, true, false) + "$)[^/]*" : c == '@' ? ")" : ")" + c);
        at++;
      } else if (c == '(' && glob.indexOf(')', at) > 0) {
        regex.append("(?:");
        closings.push(")");
      } else if (!closings.isEmpty() && (c == ')' || c == '|')) {
        regex.append(c == '|' ? "|" : closings.pop());
      } else if (c == '*' || c == '?') {
        regex.append(first ? visible : "").append(c == '*' ? "[^/]*" : "[^/]");
      } else if (bracket > 0) {
        // A route such as [id].js means its brackets.
        String inside = glob.substring(at + 1, bracket);
        String members = inside.replaceFirst("^!", "^").replaceAll("[\\[&\\\\]", "\\\\$0");
        regex.append("(?:[" + members + "]|" + Pattern.quote("[" + inside + "]") + ")");
        at = bracket;
      } else {
        regex.append(Character.isLetterOrDigit(c) || c > '~' ? "" : "\\").append(c);
      }
    }
    return Pattern.compile(
        regex + String.join("", closings), ignoreCase ? Pattern.CASE_INSENSITIVE : 0);
  }
}

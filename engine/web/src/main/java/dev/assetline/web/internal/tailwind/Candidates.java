package dev.assetline.web.internal.tailwind;

import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds what may be a class name in any text. Tailwind ignores those that are none, so this errs on
 * the side of too many, and needs to know no template language.
 */
final class Candidates {
  private static final int LONGEST = 400;

  /** A class may start after one of these. */
  private static final boolean[] OPENERS = table("\"'`<>{}()[]=,;|+?\\#$&~^ \t\n\r\f\0");

  private static final boolean[] IN_NAMES =
      table("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_:./!@*%");

  private static final Pattern PROPERTY = Pattern.compile("(?:--[\\w-]+|[a-z-]+):");

  private Candidates() {}

  private static boolean[] table(String characters) {
    boolean[] table = new boolean[128];
    for (int i = 0; i < characters.length(); i++) {
      table[characters.charAt(i)] = true;
    }
    return table;
  }

  /** The variables that a stylesheet uses. Tailwind leaves out those that nothing does. */
  static Set<String> variablesIn(String css) {
    Set<String> names = new HashSet<>();
    Tokens tokens = StyleTokenizer.readPreprocessed(css);
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.are(i, "var", "(")) {
        names.add(tokens.text(i + 2));
      }
    }
    return names;
  }

  static Set<String> in(String text) {
    char[] chars = text.toCharArray();
    Set<String> words = new HashSet<>();
    for (int at = 0; at < chars.length; ) {
      at = addWordAt(at, chars, text, words);
    }
    Set<String> found = new HashSet<>();
    for (String word : words) {
      add(word, found);
    }
    return found;
  }

  /** Returns the next place at which a word may start. */
  private static int addWordAt(int start, char[] chars, String text, Set<String> words) {
    int at = start;
    while (at < chars.length && chars[at] < 128 && IN_NAMES[chars[at]]) {
      at++;
    }
    int end = at < chars.length && (chars[at] == '[' || chars[at] == '(') ? end(text, start) : at;
    if (end - start > 1 && end - start < LONGEST) {
      words.add(text.substring(start, end));
      // After the escape of a line feed or a tab in a string.
      if (start > 0 && chars[start - 1] == '\\') {
        words.add(text.substring(start + 1, end));
      }
    }
    while (at < chars.length && (chars[at] >= 128 || !OPENERS[chars[at]])) {
      at++;
    }
    return at + 1;
  }

  private static int end(String text, int start) {
    int at = start;
    while (at < text.length() && at - start < LONGEST) {
      char c = text.charAt(at);
      if (c == '[' || c == '(') {
        // An arbitrary value, as in "w-[3px]", "bg-(--brand)" or "[&>p]:flex".
        boolean fits = at == start ? c == '[' : "-/:@!".indexOf(text.charAt(at - 1)) >= 0;
        int close = fits ? closing(text, at) : -1;
        if (close < 0 || !isValue(text, at, close, at == start)) {
          break;
        }
        at = close;
      } else if (c >= 128 || !IN_NAMES[c]) {
        break;
      }
      at++;
    }
    return at;
  }

  /** Tailwind copies what is in brackets into the CSS, so a piece of a program must not pass. */
  private static boolean isValue(String text, int open, int close, boolean first) {
    String inside = text.substring(open + 1, close);
    for (char quote : "\"'`".toCharArray()) {
      if (inside.chars().filter(c -> c == quote).count() % 2 != 0) {
        return false;
      }
    }
    return !first || text.startsWith(":", close + 1) || PROPERTY.matcher(inside).lookingAt();
  }

  private static int closing(String text, int open) {
    int depth = 0;
    for (int at = open; at < text.length() && at - open < LONGEST && text.charAt(at) > ' '; at++) {
      char c = text.charAt(at);
      int quote = depth > 0 && c == '\'' ? text.indexOf(c, at + 1) : -1;
      if (quote > 0
          && quote - open < LONGEST
          && text.substring(at, quote).chars().allMatch(inside -> inside > ' ')) {
        at = quote; // A bracket in a string does not count.
      }
      depth += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  private static void add(String word, Set<String> found) {
    int end = word.length();
    // The colon of a key, as in Alpine's {flex: open}, or the end of a sentence.
    while (end > 0 && ":./".indexOf(word.charAt(end - 1)) >= 0) {
      end--;
    }
    String name = word.substring(word.startsWith("class:") && end > 6 ? 6 : 0, end);
    // No class starts with a capital, and most words of a program do not look like one.
    if (name.length() > 1
        && !Character.isUpperCase(name.charAt(0))
        && found.add(name)
        && name.indexOf('.') >= 0
        && name.indexOf('[') < 0) {
      for (String part : name.split("\\.(?!\\d)", -1)) {
        found.add(part); // A selector, as in querySelector("p.flex").
      }
    }
  }
}

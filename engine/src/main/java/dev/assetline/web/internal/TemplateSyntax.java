package dev.assetline.web.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Hides the syntax of template languages from the HTML parser, without moving a character. */
final class TemplateSyntax {
  /** Stands for each hidden character. No file has it in its name, so no link with it matches. */
  static final char HIDDEN = '\uE000';

  /** Stands for each character of an expression that gives the application's context path. */
  static final char CONTEXT_PATH = '\uE001';

  private static final List<String> URL_TAGS = List.of("<c:url", "<spring:url", "<s:url");

  /** Openings and their closings. An opening that another starts with comes after that. */
  private static final List<List<String>> BRACKETS =
      List.of(
          List.of("<%--", "--%>"),
          List.of("<%", "%>"),
          List.of("<#--", "-->"),
          List.of("<#", ">"),
          List.of("</#", ">"),
          List.of("<@", ">"),
          List.of("<c:out", ">"),
          List.of("${", "}"),
          List.of("{{", "}}"),
          List.of("{%", "%}"),
          List.of("{!", "!}"));

  private final String masked;
  private final List<int[]> urlTags = new ArrayList<>();

  TemplateSyntax(String text) {
    char[] chars = text.toCharArray();
    Set<String> neverClosed = new HashSet<>();
    int at = 0;
    while (at < chars.length) {
      int end =
          chars[at] == '<' || chars[at] == '$' || chars[at] == '{'
              ? end(text, at, neverClosed)
              : -1;
      if (end < 0) {
        at++;
      } else {
        Arrays.fill(chars, at, end, isContextPath(text.substring(at, end)) ? CONTEXT_PATH : HIDDEN);
        at = end;
      }
    }
    masked = new String(chars);
  }

  private int end(String text, int at, Set<String> neverClosed) {
    for (String tag : URL_TAGS) {
      int close = text.startsWith(tag, at) ? text.indexOf('>', at) : -1;
      if (close > 0) {
        urlTags.add(new int[] {at, close + 1});
        return close + 1;
      }
    }
    for (List<String> bracket : BRACKETS) {
      String closing = bracket.get(1);
      if (text.startsWith(bracket.get(0), at) && !neverClosed.contains(closing)) {
        int close = text.indexOf(closing, at + bracket.get(0).length());
        if (close < 0) {
          neverClosed.add(closing);
        } else if (closing.endsWith(">") || !leavesScript(text.substring(at, close))) {
          return close + closing.length();
        }
      }
    }
    return -1;
  }

  /** Minified JavaScript has brackets like these, which must not swallow the markup after it. */
  private static boolean leavesScript(String span) {
    return span.contains("</script") && !span.contains("<script");
  }

  private static boolean isContextPath(String expression) {
    String lower = expression.toLowerCase(Locale.ROOT);
    return lower.contains("contextpath") || lower.equals("${ctx}") || lower.equals("{{ctx}}");
  }

  String masked() {
    return masked;
  }

  /**
   * The start and end of each tag that makes a URL, like {@code <c:url>}; also inside attributes.
   */
  List<int[]> urlTags() {
    return urlTags;
  }
}

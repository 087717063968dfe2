package dev.assetline.web.internal.pages;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hides the syntax of template languages from the HTML parser, without moving a character. */
final class TemplateSyntax {
  /** Stands for each hidden character. It is from the private use area, so no page has it. */
  static final char HIDDEN = '\uE000';

  private static final List<String> COMMENTS = List.of("<%--", "<#--", "{!", "{{!", "<%@");

  /** Openings and their closings. An opening that another starts with comes after that. */
  private static final List<List<String>> BRACKETS =
      List.of(
          List.of("<%--", "--%>"),
          List.of("<%", "%>"),
          List.of("<#--", "-->"),
          List.of("${", "}"),
          List.of("{{", "}}"),
          List.of("{%", "%}"),
          List.of("{!", "!}"));

  /** A tag of FreeMarker's, or one with a prefix as in JSP. Either may stand inside an HTML tag. */
  private static final Pattern TAG = Pattern.compile("</?(?:[#@]|(?!svg:|th:)\\w{1,40}:\\w)");

  /**
   * What JSF, Velocity and Qute put before a path. Elsewhere the same characters are common in
   * scripts and in Thymeleaf, so they count only between the start of a value and a slash.
   */
  private static final Pattern PREFIX =
      Pattern.compile(
          "(?:(?:#|\\$!)\\{[^{}\\n]{1,200}}|\\$!?[a-zA-Z]\\w*+(?:\\.\\w++(?:\\([^()\\n]{0,100}\\))?){0,9}|\\{[a-zA-Z][^{}\\s]{0,200}})(?=/)");

  private final String masked;
  private final List<LinkSpans.Span> code = new ArrayList<>();

  TemplateSyntax(String text) {
    char[] chars = text.toCharArray();
    Set<String> neverClosed = new HashSet<>();
    Matcher tag = TAG.matcher(text);
    for (int at = 0; at < chars.length; ) {
      char c = chars[at];
      int end = c == '<' || c == '$' || c == '{' ? end(text, at, tag, neverClosed) : -1;
      if (end > 0) {
        Arrays.fill(chars, at, end, HIDDEN);
        if (!isComment(text, at)) {
          code.add(new LinkSpans.Span(at, end));
        }
      }
      at = Math.max(end, at + 1);
    }
    hidePrefixes(chars);
    masked = new String(chars);
  }

  private static boolean isComment(String text, int at) {
    for (String opening : COMMENTS) {
      if (text.startsWith(opening, at)) {
        return true;
      }
    }
    return false;
  }

  private static void hidePrefixes(char[] chars) {
    Matcher prefix = PREFIX.matcher(CharBuffer.wrap(chars));
    for (int at = 1; at < chars.length; at++) {
      if ((chars[at] == '#' || chars[at] == '$' || chars[at] == '{')
          && (chars[at - 1] <= ' ' || "\"'=(|,".indexOf(chars[at - 1]) >= 0)
          && prefix.region(at, chars.length).lookingAt()) {
        Arrays.fill(chars, at, prefix.end(), HIDDEN);
      }
    }
  }

  private static int end(String text, int at, Matcher tag, Set<String> neverClosed) {
    int name = text.startsWith("</", at) ? at + 2 : at + 1;
    int after = name;
    while (after < text.length() && Character.isLetterOrDigit(text.charAt(after))) {
      after++;
    }
    if (text.charAt(at) == '<'
        && after > name
        && !text.startsWith(":", after)
        && !text.startsWith("_", after)) {
      return -1; // A plain HTML tag, as most are.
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
    return tag.region(at, text.length()).lookingAt() ? endOfTag(text, at) : -1;
  }

  private static int endOfTag(String text, int start) {
    for (int at = start + 1; at < text.length() && text.charAt(at) != '<'; at++) {
      char c = text.charAt(at);
      if (c == '>') {
        return at + 1;
      }
      if (c == '"' || c == '\'') {
        at = Math.max(at, text.indexOf(c, at + 1));
      }
    }
    return -1;
  }

  /** Minified JavaScript has brackets like these, which must not swallow the markup after it. */
  private static boolean leavesScript(String span) {
    return span.contains("</script") && !span.contains("<script");
  }

  /** Blanks them out. In any other template the same characters are text. */
  static String withoutVelocityComments(String template) {
    return Pattern.compile("(?m)^\\s*##.*|#\\*(?s:.*?)\\*#")
        .matcher(template)
        .replaceAll(comment -> " ".repeat(comment.group().length()));
  }

  String masked() {
    return masked;
  }

  /** The hidden ranges that are not comments. Texts in them may be links, as in {@code <c:url>}. */
  List<LinkSpans.Span> code() {
    return code;
  }
}

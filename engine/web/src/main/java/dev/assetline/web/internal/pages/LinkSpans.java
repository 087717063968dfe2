package dev.assetline.web.internal.pages;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.syntax.CssLink;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the URLs inside a value that holds more than one thing. */
final class LinkSpans {
  /** What a text in template code or in a script must look like to count as a file's path. */
  private static final Pattern QUOTED_PATH =
      Pattern.compile(
          "[\"']([^\"'<>{}$\\s?#]{0,500}/[^\"'<>{}$\\s?#/]{1,255}\\.\\w{1,20})(?=[\"'?#])");

  /** The start of a Thymeleaf expression that chooses: a condition, and a question mark. */
  private static final Pattern CHOICE =
      Pattern.compile("[(!\\s]*+(?:not )?" + TemplateSyntax.HIDDEN + "[^?/]*\\?");

  private static final Pattern BETWEEN_BARS = Pattern.compile("\\|([^|]+)\\|");

  private LinkSpans() {}

  /** A range of a text. */
  record Span(int start, int end) {}

  static List<Span> find(PageScanner.Kind kind, String text) {
    return switch (kind) {
      case URL -> List.of(trimmed(text, 0, text.length()));
      case SRCSET -> srcset(text);
      case EXPRESSION -> text.contains("@{") ? thymeleaf(text) : literals(text);
      case TEMPLATE -> thymeleaf(text);
      case TEMPLATE_CODE -> quotedPaths(text, 0, text.length());
      case SCRIPT, IMPORT_MAP -> throw new IllegalArgumentException("A script has its own finder.");
      case DECLARATIONS, STYLESHEET ->
          CssLink.in(text).stream().map(link -> new Span(link.start(), link.end())).toList();
    };
  }

  /**
   * The parts of a URL that template code leaves whole: the path behind a leading expression, such
   * as one for the context path, and each of several files that conditions choose from.
   */
  static List<Span> literalParts(String text, Span url) {
    List<Span> parts = new ArrayList<>();
    int at = url.start();
    while (at < url.end()) {
      int start = at;
      while (at < url.end() && text.charAt(at) != TemplateSyntax.HIDDEN) {
        at++;
      }
      String path = Urls.withoutSuffix(text.substring(start, at));
      boolean whole = start == url.start() && start + path.length() < at;
      whole |= start == url.start() && at == url.end();
      if (whole || (path.contains("/") && !AssetPaths.extension(path).isEmpty())) {
        parts.add(new Span(start, start + path.length()));
      }
      if (at > start && (start + path.length() < at || AssetPaths.extension(path).isEmpty())) {
        break; // What follows belongs to this one.
      }
      at++;
    }
    return parts;
  }

  private static Span trimmed(String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && text.charAt(start) <= ' ') {
      start++;
    }
    while (start < end && text.charAt(end - 1) <= ' ') {
      end--;
    }
    return new Span(start, end);
  }

  /** A URL ends at white space and may hold commas; the descriptor after it ends at one. */
  private static List<Span> srcset(String text) {
    List<Span> spans = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int start = at;
      if (text.charAt(at) <= ' ' || text.charAt(at) == ',') {
        at++;
        continue;
      }
      while (at < text.length() && text.charAt(at) > ' ') {
        at++;
      }
      boolean bare = text.charAt(at - 1) == ',';
      spans.add(new Span(start, bare ? at - 1 : at));
      if (!bare) {
        int comma = text.indexOf(',', at);
        at = comma < 0 ? text.length() : comma;
      }
    }
    return spans;
  }

  /** The path of each {@code @{...}}, without its parameters and quotes. */
  private static List<Span> thymeleaf(String text) {
    List<Span> spans = new ArrayList<>();
    for (int at = text.indexOf("@{"); at >= 0; at = text.indexOf("@{", at + 1)) {
      int start = trimmed(text, at + 2, text.length()).start();
      boolean quoted = text.startsWith("'", start) || text.startsWith("|", start);
      String closers = quoted ? text.substring(start, start + 1) : "(}";
      start += quoted ? 1 : 0;
      int end = start;
      while (end < text.length() && closers.indexOf(text.charAt(end)) < 0) {
        end++;
      }
      int close = text.indexOf('}', start);
      if (!quoted && close > start && CHOICE.matcher(text).region(start, close).lookingAt()) {
        spans.addAll(quotedPaths(text, start, close));
      } else {
        spans.add(trimmed(text, text.startsWith("~", start) ? start + 1 : start, end));
      }
    }
    return spans;
  }

  /** The texts of a Thymeleaf expression: those between bars, and the paths between quotes. */
  private static List<Span> literals(String text) {
    List<Span> spans = quotedPaths(text, 0, text.length());
    for (Matcher literal = BETWEEN_BARS.matcher(text); literal.find(); ) {
      spans.add(new Span(literal.start(1), literal.end(1)));
    }
    return spans;
  }

  private static List<Span> quotedPaths(String text, int from, int to) {
    List<Span> spans = new ArrayList<>();
    for (Matcher path = QUOTED_PATH.matcher(text).region(from, to); path.find(); ) {
      String before = text.substring(Math.max(0, path.start() - 8), path.start()).strip();
      // After a "+" it is the end of a longer path; after "]]*/", a default that Thymeleaf
      // replaces.
      if (!before.endsWith("+") && !before.endsWith("]]*/")) {
        spans.add(new Span(path.start(1), path.end(1)));
      }
    }
    return spans;
  }
}

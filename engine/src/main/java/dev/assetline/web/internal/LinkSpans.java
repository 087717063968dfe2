package dev.assetline.web.internal;

import java.net.URL;
import java.util.ArrayList;
import java.util.List;

/** Finds the URLs inside a value that holds more than one thing. */
final class LinkSpans {
  private LinkSpans() {}

  /** A range of a text. */
  record Span(int start, int end) {}

  static List<Span> find(PageScanner.Kind kind, String text, Toolchain tools)
      throws InterruptedException {
    return switch (kind) {
      case URL, APP_URL -> List.of(trimmed(text, 0, text.length()));
      case SRCSET -> srcset(text);
      case EXPRESSION -> thymeleaf(text);
      case DECLARATIONS -> css("a{", text, tools);
      case STYLESHEET -> css("", text, tools);
    };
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
      boolean quoted = text.startsWith("'", start);
      start += quoted ? 1 : 0;
      int end = start;
      while (end < text.length() && (quoted ? "'" : "(}").indexOf(text.charAt(end)) < 0) {
        end++;
      }
      boolean joined =
          quoted && end < text.length() && text.substring(end + 1).stripLeading().startsWith("+");
      if (!joined) {
        spans.add(trimmed(text, text.startsWith("~", start) ? start + 1 : start, end));
      }
    }
    return spans;
  }

  private static List<Span> css(String opening, String text, Toolchain tools)
      throws InterruptedException {
    List<Span> spans = new ArrayList<>();
    for (TaggedCss.Link link : TaggedCss.links(opening + text, tools)) {
      spans.add(new Span(link.start() - opening.length(), link.end() - opening.length()));
    }
    return spans;
  }
}

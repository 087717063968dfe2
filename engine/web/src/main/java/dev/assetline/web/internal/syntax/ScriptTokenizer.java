package dev.assetline.web.internal.syntax;

import dev.assetline.web.internal.syntax.Tokens.Kind;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Splits JavaScript, TypeScript, JSX or JSON into {@link Tokens}. The "${" and "}" of a template
 * are a pair of brackets, and so are the first and the last character of a JSX element.
 */
public final class ScriptTokenizer {
  private static final Set<String> BEFORE_VALUE =
      Set.of(
          "await case default delete do else in instanceof new of return throw typeof void yield"
              .split(" ", -1));
  private static final Set<String> BEFORE_CONDITION =
      Set.of("if", "while", "for", "await", "with", "switch", "catch");

  private final String text;
  private final int end;
  private final boolean jsx;
  private final Tokens tokens;

  /** The brackets that open an element, and those of them whose start tag has ended. */
  private final BitSet elements = new BitSet();

  private final BitSet withChildren = new BitSet();
  private @Nullable Set<String> endTags;
  private int at;

  /** The last token that ends a value though it looks like an operator, as in {@code a! / 2}. */
  private int valueEnd = -2;

  /** The end of a line in which a regular expression was left open. It is searched only once. */
  private int noRegexBefore;

  private ScriptTokenizer(String text, int from, int to, boolean jsx) {
    this.text = text;
    this.at = from;
    this.end = to;
    this.jsx = jsx;
    this.tokens = new Tokens(text);
  }

  /** Reads code without JSX. */
  public static Tokens read(String text) {
    return read(text, 0, text.length(), "js");
  }

  /** {@code syntax} is "js", "jsx", "ts" or "tsx". */
  public static Tokens read(String text, String syntax) {
    return read(text, 0, text.length(), syntax);
  }

  /** Reads a range of a text, such as a page. The places of the tokens are those in the whole. */
  public static Tokens read(String text, int from, int to, String syntax) {
    ScriptTokenizer reader = new ScriptTokenizer(text, from, to, syntax.endsWith("x"));
    if (text.startsWith("#!", from)) {
      reader.skipLine();
    }
    while (reader.at < to) {
      reader.step();
    }
    return reader.tokens;
  }

  /** Whether a ")" ends the head of a statement such as "if", and not a call or parameters. */
  static boolean endsCondition(Tokens tokens, int bracket) {
    int word = tokens.partner(bracket) - 1;
    return tokens.isWord(word)
        && tokens.isAny(word, BEFORE_CONDITION)
        && (!tokens.is(word, "await") || tokens.is(word - 1, "for"));
  }

  static boolean endsLine(char c) {
    return c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029';
  }

  static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\ufeff'));
  }

  static boolean isInName(char c) {
    return c > '~'
        ? !isSpace(c)
        : (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_' || c == '$';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private char peek(int index) {
    return index < end ? text.charAt(index) : '\n';
  }

  private void step() {
    int open = tokens.open();
    boolean inElement = open >= 0 && elements.get(open);
    char c = text.charAt(at);
    if (inElement && withChildren.get(open)) {
      children();
    } else if (isSpace(c)) {
      at++;
    } else if (c == '/' && peek(at + 1) == '*') {
      int close = text.indexOf("*/", at + 2);
      at = close < 0 ? end : close + 2;
    } else if ((c == '/' && peek(at + 1) == '/') || isHtmlComment(c)) {
      skipLine();
    } else if (inElement) {
      startTag(c, open);
    } else {
      code(c);
    }
  }

  private boolean isHtmlComment(char c) {
    return c == '<' && text.startsWith("<!--", at);
  }

  private void skipLine() {
    while (!endsLine(peek(at))) {
      at++;
    }
  }

  private void take(Kind kind, int to) {
    tokens.add(kind, at, Math.min(to, end));
    at = to;
  }

  private void code(char c) {
    if (isDigit(c) || (c == '.' && isDigit(peek(at + 1)))) {
      int to = nameEnd(at);
      take(Kind.NUMBER, peek(to) == '.' ? nameEnd(to + 1) : to);
    } else if (isInName(c) || c == '#' || c == '\\') {
      take(Kind.NAME, nameEnd(c == '#' ? at + 1 : at));
    } else if (c == '"' || c == '\'') {
      string(c);
    } else if (c == '`') {
      template(at + 1);
    } else if (c == '(' || c == '[' || c == '{') {
      tokens.addOpening(at, ++at);
    } else if (c == ')' || c == ']' || c == '}') {
      boolean inTemplate = tokens.is(tokens.open(), "${");
      tokens.addClosing(at, ++at);
      if (inTemplate) {
        template(at);
      }
    } else if (c == '<' && jsx && expectsValue() && isElement()) {
      openElement();
    } else if (c != '/' || !expectsValue() || !regex()) {
      operator(c);
    }
  }

  private int nameEnd(int from) {
    int to = from;
    for (boolean braces = false;
        isInName(peek(to)) || peek(to) == '\\' || (braces && peek(to) == '}');
        to++) {
      braces &= peek(to) != '}';
      if (peek(to) == '\\' && text.startsWith("u{", to + 1)) {
        braces = true;
        to += 2;
      }
    }
    return to;
  }

  /** One that is left open ends with its line, and counts as text. */
  private void string(char quote) {
    int to = at + 1;
    for (char c = peek(to); c != quote && c != '\n' && c != '\r'; c = peek(to)) {
      to += c != '\\' ? 1 : text.startsWith("\r\n", to + 1) ? 3 : 2;
    }
    take(peek(to) == quote ? Kind.STRING : Kind.TEXT, to + 1);
  }

  /** Reads up to a template's end, or to its next computed part. */
  private void template(int from) {
    int to = from;
    while (to < end && peek(to) != '`' && !(peek(to) == '$' && peek(to + 1) == '{')) {
      to += peek(to) == '\\' ? 2 : 1;
    }
    if (peek(to) == '$') {
      take(Kind.TEXT, to);
      at += 2;
      tokens.addOpening(to, at);
    } else {
      take(from > at && to < end ? Kind.STRING : Kind.TEXT, to + 1);
    }
  }

  private boolean regex() {
    int to = at + 1;
    for (boolean inClass = false; at >= noRegexBefore && !endsLine(peek(to)); to++) {
      char c = peek(to);
      if (c == '/' && !inClass) {
        take(Kind.REGEX, nameEnd(to + 1));
        return true;
      }
      inClass = c == '[' || (inClass && c != ']');
      to += c == '\\' ? 1 : 0;
    }
    noRegexBefore = Math.max(noRegexBefore, to);
    return false;
  }

  /** Only the operators that a reader must tell from their first character are kept whole. */
  private void operator(char c) {
    char next = peek(at + 1);
    int to = at + 1;
    if (c == '.' && next == '.' && peek(at + 2) == '.') {
      to += 2;
    } else if ((c == next && "+-&|?<".indexOf(c) >= 0)
        || (c == '=' && next == '>')
        || (c == '?' && next == '.' && !isDigit(peek(at + 2)))) {
      to++;
    } else if (c == '=' || c == '!') {
      while (peek(to) == '=') {
        to++;
      }
    }
    boolean mayBePostfix = c == '!' ? next != '=' : c == next && (c == '+' || c == '-');
    boolean afterValue = mayBePostfix && !expectsValue();
    take(Kind.PUNCTUATION, to);
    if (afterValue && !tokens.startsLine(tokens.size() - 1)) {
      valueEnd = tokens.size() - 1;
    }
  }

  /** Whether a "/" would start a regular expression here, and a "&lt;" an element. */
  private boolean expectsValue() {
    int last = tokens.size() - 1;
    return switch (tokens.kind(last)) {
      case NONE -> true;
      case NAME -> tokens.isWord(last) && tokens.isAny(last, BEFORE_VALUE);
      // Nobody divides an object or a function, so a "}" is taken for the end of a block.
      case PUNCTUATION ->
          tokens.is(last, ")")
              ? endsCondition(tokens, last)
              : !tokens.is(last, "]") && last != valueEnd;
      default -> false;
    };
  }

  private int skipSpace(int from) {
    int to = from;
    while (to < end && isSpace(peek(to))) {
      to++;
    }
    return to;
  }

  /** Tells an element from type parameters, as in {@code <T,>(a: T) => a}. */
  private boolean isElement() {
    int start = skipSpace(at + 1);
    String name = text.substring(start, nameEnd(start));
    int next = skipSpace(start + name.length());
    if (name.isEmpty()) {
      return peek(start) == '>' || peek(start) == '/';
    }
    if (peek(next) == '>') {
      return endTags().contains(name);
    }
    boolean bounded = text.startsWith("extends", next) && isSpace(peek(next + "extends".length()));
    return !bounded && peek(next) != ',' && peek(next) != '=' && !name.equals("const");
  }

  private Set<String> endTags() {
    if (endTags == null) {
      endTags = new HashSet<>();
      for (int tag = text.indexOf("</", at); tag >= 0; tag = text.indexOf("</", tag + 2)) {
        int start = skipSpace(tag + 2);
        endTags.add(text.substring(start, nameEnd(start)));
      }
    }
    return endTags;
  }

  private void openElement() {
    elements.set(tokens.size());
    tokens.addOpening(at, ++at);
  }

  private void closeElement(int to) {
    tokens.addClosing(at, to);
    valueEnd = tokens.size() - 1;
    at = to;
  }

  private void startTag(char c, int element) {
    if (c == '{') {
      tokens.addOpening(at, ++at);
    } else if (c == '"' || c == '\'') {
      int close = text.indexOf(c, at + 1);
      take(Kind.TEXT, close < 0 ? end : close + 1);
    } else if (c == '/' && peek(skipSpace(at + 1)) == '>') {
      closeElement(skipSpace(at + 1) + 1);
    } else if (c == '<' && text.charAt(tokens.start(tokens.size() - 1)) == '=') {
      openElement();
    } else if (c == '<') {
      typeArguments();
    } else {
      if (c == '>') {
        withChildren.set(element);
      }
      take(Kind.TEXT, Math.max(at + 1, nameEnd(at)));
    }
  }

  /** Those of a tag, as in {@code <List<Row> rows={rows} />}. */
  private void typeArguments() {
    int to = at + 1;
    for (int depth = 1; depth > 0 && to < end; to++) {
      depth += peek(to) == '<' ? 1 : peek(to) == '>' && peek(to - 1) != '=' ? -1 : 0;
    }
    take(Kind.TEXT, to);
  }

  private void children() {
    int to = at;
    while (to < end && peek(to) != '{' && peek(to) != '<') {
      to++;
    }
    int slash = skipSpace(at + 1);
    if (to > at) {
      take(Kind.TEXT, to);
    } else if (peek(at) == '{') {
      tokens.addOpening(at, ++at);
    } else if (peek(slash) == '/' && peek(slash + 1) != '/' && peek(slash + 1) != '*') {
      int close = text.indexOf('>', at);
      closeElement(close < 0 ? end : Math.min(end, close + 1));
    } else {
      openElement();
    }
  }
}

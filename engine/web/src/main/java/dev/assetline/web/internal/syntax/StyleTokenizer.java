package dev.assetline.web.internal.syntax;

import dev.assetline.web.internal.syntax.Tokens.Kind;

/** Splits CSS, or a dialect of it, into {@link Tokens}. */
public final class StyleTokenizer {
  private final String text;
  private final boolean preprocessed;
  private final Tokens tokens;
  private int at;

  private StyleTokenizer(String text, boolean preprocessed) {
    this.text = text;
    this.preprocessed = preprocessed;
    this.tokens = new Tokens(text);
  }

  /** Reads CSS, which may have at-rules of any name. */
  public static Tokens read(String css) {
    return new StyleTokenizer(css, false).all();
  }

  /** Reads a preprocessor's source, where "//" starts a comment and a string may hold "#{…}". */
  public static Tokens readPreprocessed(String source) {
    return new StyleTokenizer(source, true).all();
  }

  /** Whether a token is this name. CSS ignores the case of its own names. */
  public static boolean isName(Tokens tokens, int token, String name) {
    return tokens.end(token) - tokens.start(token) == name.length()
        && tokens.source().regionMatches(true, tokens.start(token), name, 0, name.length());
  }

  private Tokens all() {
    while (at < text.length()) {
      step(text.charAt(at));
    }
    return tokens;
  }

  private char peek(int index) {
    return index < text.length() ? text.charAt(index) : '\n';
  }

  private static boolean isInName(char c) {
    return c == '-' || c == '\\' || c > '~' || ScriptTokenizer.isInName(c);
  }

  private void step(char c) {
    if (c <= ' ' || c == '\ufeff') {
      at++;
    } else if (isInName(c) || c == '@' || c == '#') {
      int to = next(at);
      while (isInName(peek(to))) {
        to = next(to);
      }
      take(Kind.NAME, to);
    } else if (c == '/' && (peek(at + 1) == '*' || (preprocessed && peek(at + 1) == '/'))) {
      String closing = peek(at + 1) == '*' ? "*/" : "\n";
      int close = text.indexOf(closing, at + 2);
      at = close < 0 ? text.length() : close + closing.length();
    } else if (c == '"' || c == '\'') {
      string(c);
    } else if (c == '(' || c == '[' || c == '{') {
      boolean url = c == '(' && isName(tokens, tokens.size() - 1, "url");
      tokens.addOpening(at, ++at);
      if (url) {
        bareUrl();
      }
    } else if (c == ')' || c == ']' || c == '}') {
      tokens.addClosing(at, ++at);
    } else {
      take(Kind.PUNCTUATION, at + 1);
    }
  }

  /** The place after a character or an escape. */
  private int next(int index) {
    return index + (peek(index) != '\\' ? 1 : text.startsWith("\r\n", index + 1) ? 3 : 2);
  }

  private void take(Kind kind, int to) {
    tokens.add(kind, at, Math.min(to, text.length()));
    at = to;
  }

  /** One that is left open ends with its line, and counts as text. */
  private void string(char quote) {
    int to = at + 1;
    for (int depth = 0; peek(to) != '\n' && (depth > 0 || peek(to) != quote); to = next(to)) {
      if (preprocessed && peek(to) == '{' && (depth > 0 || peek(to - 1) == '#')) {
        depth++;
      } else if (peek(to) == '}' && depth > 0) {
        depth--;
      }
    }
    take(peek(to) == quote ? Kind.STRING : Kind.TEXT, to + 1);
  }

  /** Without quotes, all up to the bracket is the URL, even what looks like a comment. */
  private void bareUrl() {
    while (at < text.length() && peek(at) <= ' ') {
      at++;
    }
    if (peek(at) == '"' || peek(at) == '\'') {
      return;
    }
    int end = at;
    for (int to = at; to < text.length() && peek(to) != ')'; to = next(to)) {
      if (preprocessed && peek(to) == '(') {
        return; // It is an expression.
      }
      end = peek(to) > ' ' ? next(to) : end;
    }
    if (end > at) {
      take(Kind.TEXT, end);
    }
  }
}

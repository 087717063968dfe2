package dev.assetline.web.internal.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The tokens of a text, without its comments and white space. A token is known by its index, since
 * a library has too many for an object each. Any index may be asked about: outside the text, each
 * token is an empty one of the kind {@code NONE}.
 */
public final class Tokens {
  private static final int START = 0;
  private static final int END = 1;
  private static final int PARENT = 2;
  private static final int PARTNER = 3;
  private static final int FIELDS = 4;

  private final String source;
  private int[] table = new int[64 * FIELDS];
  private final List<Kind> kinds = new ArrayList<>();
  private int size;
  private int open = -1;

  /** What a token is. */
  public enum Kind {
    NONE,
    /** An identifier or a keyword. In a stylesheet also a number, or a word with its "@". */
    NAME,
    NUMBER,
    /** A string with its quotes, or a template in which nothing is computed. */
    STRING,
    /** Text around what is computed in a template or in JSX, or the inside of a bare url(). */
    TEXT,
    REGEX,
    PUNCTUATION
  }

  Tokens(String source) {
    this.source = source;
  }

  void add(Kind kind, int start, int end) {
    int at = size++ * FIELDS;
    table = at < table.length ? table : Arrays.copyOf(table, at * 2);
    kinds.add(kind);
    table[at + START] = start;
    table[at + END] = end;
    table[at + PARENT] = open;
    table[at + PARTNER] = size - 1;
  }

  void addOpening(int start, int end) {
    add(Kind.PUNCTUATION, start, end);
    open = size - 1;
    table[open * FIELDS + PARTNER] = Integer.MAX_VALUE;
  }

  /** Closes the innermost bracket, whichever it is, so that broken code needs no search. */
  void addClosing(int start, int end) {
    int opening = open;
    open = parent(opening);
    add(Kind.PUNCTUATION, start, end);
    if (opening >= 0) {
      table[opening * FIELDS + PARTNER] = size - 1;
      table[(size - 1) * FIELDS + PARTNER] = opening;
    }
  }

  /** The innermost bracket that is still open; -1 if there is none. */
  int open() {
    return open;
  }

  private int field(int token, int field, int outside) {
    return token < 0 || token >= size ? outside : table[token * FIELDS + field];
  }

  public String source() {
    return source;
  }

  public int size() {
    return size;
  }

  public Kind kind(int token) {
    return token < 0 || token >= size ? Kind.NONE : kinds.get(token);
  }

  public int start(int token) {
    return field(token, START, token < 0 ? 0 : source.length());
  }

  public int end(int token) {
    return field(token, END, token < 0 ? 0 : source.length());
  }

  /** The opening bracket that a token stands within; -1 at the top level. */
  public int parent(int token) {
    return field(token, PARENT, -1);
  }

  /** The other bracket of a pair, or {@link #size} if it is missing. Any other token is its own. */
  public int partner(int token) {
    return Math.min(size, field(token, PARTNER, token));
  }

  /** The token after this one, and after all that it encloses. */
  public int after(int token) {
    return Math.max(token, partner(token)) + 1;
  }

  public String text(int token) {
    return source.substring(start(token), end(token));
  }

  /** Whether a token is this name or punctuation. */
  public boolean is(int token, String text) {
    return end(token) - start(token) == text.length()
        && source.startsWith(text, start(token))
        && kind(token) != Kind.TEXT;
  }

  /** Whether these follow each other from a token on. */
  public boolean are(int first, String... texts) {
    int matched = 0;
    while (matched < texts.length && is(first + matched, texts[matched])) {
      matched++;
    }
    return matched == texts.length;
  }

  public boolean isAny(int token, Set<String> texts) {
    return kind(token) != Kind.TEXT && texts.contains(text(token));
  }

  /** Whether a token is a name that stands by itself, and not after a dot. */
  public boolean isWord(int token) {
    return kind(token) == Kind.NAME && !is(token - 1, ".") && !is(token - 1, "?.");
  }

  public boolean isWord(int token, String word) {
    return is(token, word) && isWord(token);
  }

  public boolean hasWord(String word) {
    return IntStream.range(0, size).anyMatch(token -> isWord(token, word));
  }

  public boolean isString(int token) {
    return kind(token) == Kind.STRING;
  }

  public boolean startsLine(int token) {
    int at = start(token);
    while (at > end(token - 1) && !ScriptTokenizer.endsLine(source.charAt(at - 1))) {
      at--;
    }
    return token == 0 || at > end(token - 1);
  }

  /** The text with spaces for its comments, so that every place stays where it is. */
  public String withoutComments() {
    char[] chars = source.toCharArray();
    for (int token = 0; token <= size; token++) {
      for (int at = end(token - 1); at < start(token); at++) {
        chars[at] = chars[at] == '\n' ? '\n' : ' ';
      }
    }
    return new String(chars);
  }
}

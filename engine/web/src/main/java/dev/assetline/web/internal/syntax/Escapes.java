package dev.assetline.web.internal.syntax;

/** Undoes the backslashes in strings. An escape that is not valid stands for its own letters. */
public final class Escapes {
  private Escapes() {}

  /** The value of a script's string, or else the token as it is. */
  public static String value(Tokens script, int token) {
    String text = script.text(token);
    return script.isString(token) ? inScript(text.substring(1, text.length() - 1)) : text;
  }

  /** The value of an expression that is one string, or else the expression as it is. */
  public static String textOrCode(String expression) {
    Tokens tokens = ScriptTokenizer.read(expression);
    return tokens.size() == 1 ? value(tokens, 0) : expression;
  }

  static String inScript(String text) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at++);
      if (c != '\\' || at == text.length()) {
        out.append(c);
        continue;
      }
      c = text.charAt(at++);
      int braces = c == 'u' && text.startsWith("{", at) ? 1 : 0;
      int end = hexEnd(text, at + braces, c == 'x' ? 2 : c == 'u' ? 4 + 2 * braces : 0);
      int letter = "0bfnrtv".indexOf(c);
      if (end > at + braces) {
        appendCode(out, text.substring(at + braces, end));
        at = end + braces;
      } else if (!ScriptTokenizer.endsLine(c)) {
        out.append(letter < 0 ? c : "\0\b\f\n\r\t\013".charAt(letter));
      }
    }
    return out.toString();
  }

  static String inStylesheet(String text) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at++);
      int end = c == '\\' ? hexEnd(text, at, 6) : at;
      if (end > at) {
        appendCode(out, text.substring(at, end));
        at = text.startsWith(" ", end) ? end + 1 : end;
      } else if (c != '\\' || at == text.length()) {
        out.append(c);
      } else if (text.charAt(at++) != '\n') {
        out.append(text.charAt(at - 1));
      }
    }
    return out.toString();
  }

  private static int hexEnd(String text, int from, int most) {
    int end = from;
    while (end < Math.min(text.length(), from + most)
        && Character.digit(text.charAt(end), 16) >= 0) {
      end++;
    }
    return end;
  }

  private static void appendCode(StringBuilder out, String hex) {
    int code = Integer.parseInt(hex, 16);
    out.appendCodePoint(Character.isValidCodePoint(code) ? code : 0xfffd);
  }
}

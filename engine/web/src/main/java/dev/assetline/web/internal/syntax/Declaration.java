package dev.assetline.web.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A name that a script declares at its top level, other than by an import.
 *
 * @param keyword "var", "let", "const", "using", "function", "class" or "enum"
 * @param token the name's own
 */
public record Declaration(String name, String keyword, int token) {
  private static final Set<String> VARIABLES = Set.of("var", "let", "const", "using");
  private static final Set<String> DEFINITIONS = Set.of("function", "class", "enum");
  private static final Set<String> BEFORE_DEFINITION =
      Set.of(";", "}", "export", "default", "abstract", "const");
  private static final Set<String> VALUE_ENDS = Set.of(")", "]", "}", ">", "++", "--", "!");
  private static final Set<String> AFTER_VARIABLE =
      Set.of("=", ",", ";", ":", "!", "in", "of", "}", "");
  private static final Set<String> AFTER_BINDING = Set.of("=", ",", "}", "]");

  /** Whether other code may give it a new value. */
  public boolean isVariable() {
    return keyword.equals("var") || keyword.equals("let");
  }

  /** All of them, in order. A "var" counts also within a block, unless that is a function's. */
  public static List<Declaration> in(Tokens tokens) {
    List<Declaration> found = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i = isFunctionBody(tokens, i) ? tokens.after(i) : i + 1) {
      if (!tokens.isWord(i) || (tokens.parent(i) >= 0 && !tokens.is(i, "var"))) {
        continue;
      }
      boolean named = tokens.isWord(i + 1) ? !tokens.is(i + 1, "enum") : !tokens.is(i, "using");
      if (tokens.isAny(i, VARIABLES) && named && !tokens.is(i - 1, "as")) {
        i = variables(tokens, i, found) - 1;
      } else if (tokens.isAny(i, DEFINITIONS)) {
        int name = tokens.is(i + 1, "*") ? i + 2 : i + 1;
        int first = tokens.is(i - 1, "async") ? i - 1 : i;
        if ((tokens.isAny(first - 1, BEFORE_DEFINITION) || startsStatement(tokens, first))
            && tokens.isWord(name)
            && !tokens.is(name, "extends")) {
          found.add(new Declaration(tokens.text(name), tokens.text(i), name));
        }
      }
    }
    return found;
  }

  private static boolean isFunctionBody(Tokens tokens, int i) {
    return tokens.is(i, "{")
        && (tokens.is(i - 1, "=>")
            || tokens.is(i - 1, "static")
            || (tokens.is(i - 1, ")") && !ScriptTokenizer.endsCondition(tokens, i - 1)));
  }

  /** Whether a line break before a word stands for a semicolon. */
  public static boolean startsStatement(Tokens tokens, int i) {
    return tokens.kind(i) == Tokens.Kind.NAME
        && tokens.startsLine(i)
        && (tokens.kind(i - 1) != Tokens.Kind.PUNCTUATION || tokens.isAny(i - 1, VALUE_ENDS));
  }

  /** Adds the names of one statement, and returns the token after it. */
  private static int variables(Tokens tokens, int keyword, List<Declaration> found) {
    String kind = tokens.text(keyword);
    int end = tokens.parent(keyword) < 0 ? tokens.size() : tokens.partner(tokens.parent(keyword));
    int at = keyword + 1;
    for (; at < end && !tokens.is(at, ";"); at = tokens.after(at)) {
      if (at > keyword + 1 && !tokens.is(at - 1, ",")) {
        if (startsStatement(tokens, at)) {
          break;
        }
      } else if (tokens.is(at, "{") || tokens.is(at, "[")) {
        pattern(tokens, at, kind, found);
      } else if (tokens.isWord(at)
          && (tokens.isAny(at + 1, AFTER_VARIABLE) || tokens.startsLine(at + 1))) {
        found.add(new Declaration(tokens.text(at), kind, at));
      }
    }
    return at;
  }

  /** Adds the names that are destructured, but not their keys and default values. */
  private static void pattern(Tokens tokens, int bracket, String kind, List<Declaration> found) {
    for (int at = bracket + 1; at < tokens.partner(bracket); ) {
      if (tokens.is(at, "=")) {
        int end = tokens.partner(tokens.parent(at));
        while (at < end && !tokens.is(at, ",")) {
          at = tokens.after(at);
        }
      } else {
        if (tokens.isWord(at) && tokens.isAny(at + 1, AFTER_BINDING)) {
          found.add(new Declaration(tokens.text(at), kind, at));
        }
        at = tokens.is(tokens.after(at), ":") ? tokens.after(at) : at + 1;
      }
    }
  }
}

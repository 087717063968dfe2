package dev.assetline.web.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where a script names another module. {@code first}, {@code path} and {@code last} are
 * tokens: the keyword, the start of the specifier, and the end of the statement or call.
 *
 * @param specifier in an {@code import()}, it has a star for each computed part. So {@code
 *     `./i18n/${lang}.js`} and {@code "./i18n/" + lang + ".js"} both give {@code ./i18n/*.js}.
 * @param attributes whether something like {@code with {type: "json"}} follows the specifier
 */
public record Import(
    Form form,
    String specifier,
    List<Binding> bindings,
    boolean attributes,
    int first,
    int path,
    int last) {
  /** How an import is written. */
  public enum Form {
    /** {@code import … from "a"}. */
    NAMED,
    /** {@code import "a"}. */
    BARE,
    /** {@code export … from "a"}. It has no bindings if it passes all on, with a star. */
    EXPORT,
    /** {@code import type} or {@code export type}. */
    TYPE,
    /** {@code import("a")}. */
    LAZY,
    /** {@code require("a")}, whatever that name stands for there. */
    REQUIRE
  }

  /** The two sides of an "as", spelled as in the script. {@code name} may be "*" or "default". */
  public record Binding(String name, String alias) {}

  /**
   * False if a text surely has no import but by {@code require}. This is far quicker than tokens.
   */
  public static boolean mayBeIn(String text) {
    for (int at = text.indexOf("port"); at >= 0; at = text.indexOf("port", at + 1)) {
      if (afterKeyword(text, at - 2, "import") > 0 || afterKeyword(text, at - 2, "export") > 0) {
        return true;
      }
    }
    return false;
  }

  /** False if a text surely has neither {@code import()} nor {@code import.meta}. */
  public static boolean mayBeInExpression(String text) {
    for (int at = text.indexOf("import"); at >= 0; at = text.indexOf("import", at + 1)) {
      int next = afterKeyword(text, at, "import");
      if (next > 0 && "(./".indexOf(text.charAt(next)) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Where the text goes on after a whole word; else -1. It may have a character for each byte. */
  private static int afterKeyword(String text, int at, String word) {
    int next = at + word.length();
    if (!text.startsWith(word, at) || isAsciiName(text, at - 1) || isAsciiName(text, next)) {
      return -1;
    }
    while (next < text.length() && (text.charAt(next) <= ' ' || text.charAt(next) > '~')) {
      next++;
    }
    // Only a comment's slash can follow the keyword. Linters' comments often have "import/".
    boolean inName =
        text.startsWith("/", next) && !text.startsWith("/*", next) && !text.startsWith("//", next);
    return next < text.length() && !inName ? next : -1;
  }

  private static boolean isAsciiName(String text, int at) {
    return at >= 0
        && at < text.length()
        && text.charAt(at) <= '~'
        && ScriptTokenizer.isInName(text.charAt(at));
  }

  /** All imports, in order. */
  public static List<Import> in(Tokens tokens) {
    List<Import> imports = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      Import found = tokens.kind(i) == Tokens.Kind.NAME ? at(tokens, i) : null;
      if (found != null) {
        imports.add(found);
      }
    }
    return imports;
  }

  /** The import that starts at a token; null if none does. */
  public static @Nullable Import at(Tokens tokens, int i) {
    if (tokens.isWord(i, "import")) {
      return tokens.is(i + 1, "(") ? call(tokens, i) : statement(tokens, i);
    }
    if (tokens.isWord(i, "require") && tokens.is(i + 1, "(") && isLiteral(tokens, i + 2)) {
      return new Import(
          Form.REQUIRE,
          Escapes.value(tokens, i + 2),
          List.of(),
          false,
          i,
          i + 2,
          tokens.partner(i + 1));
    }
    return tokens.isWord(i, "export") ? statement(tokens, i) : null;
  }

  private static boolean isLiteral(Tokens tokens, int argument) {
    return tokens.isString(argument)
        && (tokens.is(argument + 1, ")") || tokens.are(argument + 1, ",", ")"));
  }

  /** Whether the module is loaded before the script runs. */
  public boolean isStatement() {
    return form == Form.NAMED || form == Form.BARE || form == Form.EXPORT;
  }

  public boolean isComputed() {
    return form == Form.LAZY && specifier.contains("*");
  }

  private static @Nullable Import statement(Tokens tokens, int first) {
    boolean export = tokens.is(first, "export");
    boolean bare = !export && tokens.isString(first + 1);
    int at = first + 1;
    boolean type = tokens.is(at, "type") && !tokens.is(at + 1, ",") && !isFrom(tokens, at + 1);
    at += type ? 1 : 0;
    List<Binding> bindings = new ArrayList<>();
    if (!export && tokens.kind(at) == Tokens.Kind.NAME && !isFrom(tokens, at)) {
      bindings.add(new Binding("default", tokens.text(at)));
      at += tokens.is(at + 1, ",") ? 2 : 1;
    }
    if (tokens.are(at, "*", "as")) {
      bindings.add(new Binding("*", tokens.text(at + 2)));
      at += 3;
    } else if (tokens.is(at, "*") || tokens.is(at, "{")) {
      bindings.addAll(bindings(tokens, at));
      at = tokens.after(at);
    }
    if (!bare && !isFrom(tokens, at)) {
      return null;
    }
    int path = bare ? at : at + 1;
    boolean attributes = tokens.are(path + 1, "with", "{") || tokens.are(path + 1, "assert", "{");
    int last = attributes ? tokens.partner(path + 2) : path;
    Form form = type ? Form.TYPE : export ? Form.EXPORT : bare ? Form.BARE : Form.NAMED;
    return new Import(
        form,
        Escapes.value(tokens, path),
        bindings,
        attributes,
        first,
        path,
        tokens.is(last + 1, ";") ? last + 1 : last);
  }

  private static boolean isFrom(Tokens tokens, int at) {
    return tokens.is(at, "from") && tokens.isString(at + 1);
  }

  /** The list between the braces of an import or export statement, without its types. */
  public static List<Binding> bindings(Tokens tokens, int brace) {
    List<Binding> bindings = new ArrayList<>();
    int start = brace + 1;
    for (int at = start; at <= tokens.partner(brace); at = tokens.after(at)) {
      if (at == tokens.partner(brace) || tokens.is(at, ",")) {
        // "type a" and "type a as b" have an even number of tokens.
        if ((at - start) % 2 == 1) {
          bindings.add(new Binding(tokens.text(start), tokens.text(at - 1)));
        }
        start = at + 1;
      }
    }
    return bindings;
  }

  private static @Nullable Import call(Tokens tokens, int first) {
    int close = tokens.partner(first + 1);
    boolean method = tokens.is(close + 1, "{") && !tokens.startsLine(close + 1);
    if (close == first + 2 || method || tokens.is(first + 3, ":")) {
      return null;
    }
    int at = first + 2;
    while (at < close && !tokens.is(at, ",")) {
      at = tokens.after(at);
    }
    return new Import(
        Form.LAZY, glob(tokens, first + 2, at), List.of(), at + 1 < close, first, first + 2, close);
  }

  /**
   * The text of the expression before the token {@code end}, with a star for each computed part.
   */
  public static String glob(Tokens tokens, int first, int end) {
    StringBuilder glob = new StringBuilder();
    boolean sum = true;
    for (int at = first; at < end; at = tokens.after(at)) {
      String text = tokens.text(at);
      if (tokens.isString(at)) {
        glob.append(Escapes.value(tokens, at));
      } else if (tokens.kind(at) == Tokens.Kind.TEXT) {
        int start = tokens.is(at - 1, "}") ? 0 : 1;
        int stop = text.length() - (tokens.is(at + 1, "${") ? 0 : 1);
        glob.append(Escapes.inScript(text.substring(start, Math.max(start, stop))));
      } else if (!text.equals("+")) {
        sum &= !List.of("?", "??", "||", "&&").contains(text);
        glob.append(glob.isEmpty() || glob.charAt(glob.length() - 1) != '*' ? "*" : "");
      }
    }
    return sum ? glob.toString() : "*";
  }
}

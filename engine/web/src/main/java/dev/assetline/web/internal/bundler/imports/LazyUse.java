package dev.assetline.web.internal.bundler.imports;

import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Finds which exports a script takes from its {@code import()} calls, where it shows that there.
 */
public final class LazyUse {
  /** After these, a bracket groups an expression, and is not that of a call. */
  private static final Set<String> BEFORE_GROUP =
      Set.of("=", ",", "(", "[", "{", ";", ":", "?", "=>", "return", "await");

  private static final Set<String> DECLARING = Set.of("const", "let", "var");
  private static final Set<String> GOING_ON = Set.of(".", "?.", "[", "(", "!");
  private static final Set<String> AFTER_KEY = Set.of(",", ":", "=", "}");

  private final Tokens code;

  private LazyUse(Tokens code) {
    this.code = code;
  }

  /** The names by specifier. One is missing if any of its calls may take any export. */
  public static Map<String, SortedSet<String>> in(Tokens code) {
    Map<String, SortedSet<String>> taken = new HashMap<>();
    Set<String> whole = new HashSet<>();
    for (Import call : Import.in(code)) {
      if (call.form() == Import.Form.LAZY) {
        Set<String> names = taken.computeIfAbsent(call.specifier(), unused -> new TreeSet<>());
        if (call.attributes() || !new LazyUse(code).add(call, names)) {
          whole.add(call.specifier());
        }
      }
    }
    taken.keySet().removeAll(whole);
    return taken;
  }

  private boolean add(Import call, Set<String> names) {
    int after = call.last() + 1;
    if (code.are(after, ".", "then", "(")) {
      return addFromCallback(after + 2, names);
    }
    int before = call.first() - 2;
    if (!code.is(before + 1, "await") || code.isAny(after, GOING_ON)) {
      return false;
    }
    if (code.are(before - 1, "}", "=")) {
      int pattern = code.partner(before - 1);
      return isDeclared(pattern) && addFromPattern(pattern, names);
    }
    return code.is(before, "(")
        && code.is(after, ")")
        && (before == 0 || code.isAny(before - 1, BEFORE_GROUP))
        && addMember(after + 1, names);
  }

  /** An assignment would pass the whole module on as its value. */
  private boolean isDeclared(int pattern) {
    int around = code.parent(pattern);
    return code.isAny(pattern - 1, DECLARING)
        || (code.is(pattern - 1, ",") && (around < 0 || code.is(around, "{")));
  }

  /** {@code open} is the bracket after "then". */
  private boolean addFromCallback(int open, Set<String> names) {
    int at = code.is(open + 1, "async") ? open + 2 : open + 1;
    boolean function = code.is(at, "function");
    at += function ? 1 : 0;
    boolean bracket = code.is(at, "(");
    if (!function && !code.is(code.after(at), "=>")) {
      return false;
    }
    int parameter = bracket ? at + 1 : at;
    if (function && !bracket) {
      return false;
    }
    String name = code.kind(parameter) == Tokens.Kind.NAME ? code.text(parameter) : null;
    for (int i = parameter + 1; i < code.partner(open); i++) {
      // The name of a JSX tag is no token.
      boolean tag = name != null && code.is(i, "<") && code.partner(i) != i;
      if (tag
          || code.isWord(i, "arguments")
          || code.isWord(i, "eval")
          || (name != null && code.is(i, name) && !addMember(i + 1, names))) {
        return false;
      }
    }
    return name != null || (code.is(parameter, "{") && addFromPattern(parameter, names));
  }

  private boolean addMember(int dot, Set<String> names) {
    boolean member =
        (code.is(dot, ".") || code.is(dot, "?.")) && code.kind(dot + 1) == Tokens.Kind.NAME;
    if (member) {
      names.add(code.text(dot + 1));
    }
    return member;
  }

  private boolean addFromPattern(int brace, Set<String> names) {
    for (int at = brace + 1; at < code.partner(brace); at = code.after(at)) {
      if (at == brace + 1 || code.is(at - 1, ",")) {
        if (code.kind(at) != Tokens.Kind.NAME || !code.isAny(at + 1, AFTER_KEY)) {
          return false;
        }
        names.add(code.text(at));
      }
    }
    return true;
  }
}

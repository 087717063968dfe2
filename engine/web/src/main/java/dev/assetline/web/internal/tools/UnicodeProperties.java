package dev.assetline.web.internal.tools;

import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Splice;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Our V8 has no Unicode tables, so each {@code \p{…}} in a pattern is spelled out as ranges. */
public final class UnicodeProperties {
  /** The planes after this one have only tags, selectors and private characters. */
  private static final int END = 0x33500;

  private UnicodeProperties() {}

  public static String spelledOut(String code) {
    if (!code.contains("\\p{") && !code.contains("\\P{")) {
      return code;
    }
    Tokens tokens = ScriptTokenizer.read(code);
    Map<String, String> known = new HashMap<>();
    List<Edit> edits = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      String pattern = tokens.kind(i) == Tokens.Kind.REGEX ? tokens.text(i) : "";
      String flags = pattern.substring(pattern.lastIndexOf('/') + 1);
      boolean inClass = false;
      for (int at = 0;
          (flags.contains("u") || flags.contains("v")) && at < pattern.length();
          at++) {
        char c = pattern.charAt(at);
        inClass = c == '[' || (inClass && c != ']');
        if (c == '\\' && pattern.regionMatches(true, ++at, "p{", 0, 2)) {
          int end = pattern.indexOf('}', at) + 1;
          String ranges =
              known.computeIfAbsent(pattern.substring(at, end), UnicodeProperties::ranges);
          if (!ranges.isEmpty()) {
            edits.add(
                new Edit(
                    tokens.start(i) + at - 1,
                    tokens.start(i) + end,
                    inClass ? ranges : "[" + ranges + "]"));
          }
        }
      }
    }
    return new Splice(code, edits).text();
  }

  /** Empty for a property that Java does not know. */
  private static String ranges(String escape) {
    IntPredicate has = test(escape.substring(2, escape.length() - 1));
    boolean negated = escape.startsWith("P");
    StringBuilder ranges = new StringBuilder();
    for (int c = 0; has != null && c < END; c++) {
      int first = c;
      while (c < END && has.test(c) != negated) {
        c++;
      }
      if (c > first) {
        int last = c == END ? Character.MAX_CODE_POINT : c - 1;
        ranges.append(
            "\\u{" + Integer.toHexString(first) + "}-\\u{" + Integer.toHexString(last) + "}");
      }
    }
    return ranges.toString();
  }

  private static @Nullable IntPredicate test(String name) {
    if (name.endsWith("ID_Start")) {
      return Character::isUnicodeIdentifierStart;
    }
    if (name.endsWith("ID_Continue")) {
      return c -> Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
    }
    try {
      Matcher matcher =
          Pattern.compile("\\p{Is" + name.substring(name.indexOf('=') + 1) + "}").matcher("");
      return c -> matcher.reset(Character.toString(c)).matches();
    } catch (PatternSyntaxException unknown) {
      return null;
    }
  }
}

package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Some libraries find their own folder by searching the page's script tags for their file's name. A
 * fingerprint would hide them from themselves.
 */
public final class SelfLocating {
  /** In a pattern, this much may stand between the name and its ending. */
  private static final int NEAR = 61;

  private SelfLocating() {}

  /** False if a text, which may be a whole bundle, surely holds no such code. */
  public static boolean mayBeIn(String text, String published) {
    // A search for a rare ending is far quicker than to change the case of megabytes.
    String stem = stem(published);
    boolean named = false;
    for (String ending : List.of(".js", ".JS")) {
      for (int at = text.indexOf(ending); at > 0 && !named; at = text.indexOf(ending, at + 1)) {
        String before =
            text.substring(Math.max(0, at - stem.length() - NEAR), at).toLowerCase(Locale.ROOT);
        String name = stem.toLowerCase(Locale.ROOT);
        named =
            before.endsWith(name)
                || before.endsWith(name + ".min")
                || (before.endsWith("\\") && before.contains(name));
      }
    }
    return named && (text.contains("script") || text.contains("Script") || text.contains("SCRIPT"));
  }

  /** Whether one module looks at script tags, and has the published file's name in a literal. */
  public static boolean isIn(String module, String text, String published, FileTypes types) {
    if (stem(published).isEmpty() || !mayBeIn(text, published)) {
      return false;
    }
    Pattern name =
        Pattern.compile(
            "(?<!\\w)"
                + Pattern.quote(stem(published))
                + "(?:[^\\s\"'/]{0,60}\\\\\\.js|(?:\\.min)?\\.js(?:[\"'`$]|/[gi]*$))",
            Pattern.CASE_INSENSITIVE);
    boolean searches = false;
    boolean names = false;
    for (Tokens code : ScriptImports.tokens(module, text, types)) {
      for (int i = 0; i < code.size(); i++) {
        searches |= searchesTags(code, i);
        names |=
            code.kind(i) != Tokens.Kind.NAME
                && code.kind(i) != Tokens.Kind.PUNCTUATION
                && name.matcher(code.text(i)).find();
      }
    }
    return searches && names;
  }

  private static String stem(String path) {
    return AssetPaths.name(path).split("[.]", -1)[0];
  }

  private static boolean searchesTags(Tokens code, int i) {
    if (!code.isString(i)) {
      return code.are(i, "document", ".", "scripts")
          || (code.is(i, "currentScript") && !code.isWord(i));
    }
    String selector = Escapes.value(code, i).toLowerCase(Locale.ROOT);
    return selector.contains("head script")
        || (selector.startsWith("script")
            && code.is(i - 1, "(")
            && !code.is(i - 2, "createElement"));
  }
}

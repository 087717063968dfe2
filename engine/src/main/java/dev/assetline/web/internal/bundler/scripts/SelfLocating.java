package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.AssetPaths;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Some libraries find their own folder by searching the page's script tags for their file's name. A
 * fingerprint would hide them from themselves.
 */
public final class SelfLocating {
  private static final List<String> SEARCHES =
      List.of(
          "(\"script",
          "('script",
          "(\"SCRIPT",
          "('SCRIPT",
          "( 'script",
          "( \"script",
          "head script",
          "document.scripts",
          ".currentScript");

  private SelfLocating() {}

  /** Whether code looks at script tags, and has a file's name in a string or a pattern. */
  public static boolean is(String path, String code) {
    String stem = AssetPaths.name(path).split("[.]", -1)[0];
    if (stem.isEmpty() || !searchesTags(code)) {
      return false;
    }
    String name = "(?<!\\w)" + Pattern.quote(stem);
    String ending = "(?:[^\\s\"'/]{0,60}\\\\\\.js|(?:\\.min)?\\.js(?:[\"'`$](?!\\()|/[gi]*[.,)]))";
    return Pattern.compile(name + ending, Pattern.CASE_INSENSITIVE).matcher(code).find();
  }

  private static boolean searchesTags(String code) {
    for (String search : SEARCHES) {
      for (int at = code.indexOf(search); at >= 0; at = code.indexOf(search, at + 1)) {
        if (!code.startsWith("createElement", at - "createElement".length())) {
          return true;
        }
      }
    }
    return false;
  }
}

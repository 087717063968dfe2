package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.AssetPaths;
import java.util.regex.Pattern;

/**
 * Older libraries find their own folder by searching the page's script tags for their file's name.
 * A fingerprint would hide them from themselves.
 */
public final class SelfLocating {
  private static final Pattern SEARCH =
      Pattern.compile(
          "(?:getElementsByTagName|querySelector(?:All)?|\\$\\$?|jQuery)\\(\\s*[\"'](?:head )?(?i:script)|document\\.scripts|\\.currentScript");

  private SelfLocating() {}

  /** Whether a script looks at script tags, and has its own name in a string or a pattern. */
  public static boolean is(String path, String text) {
    String stem = AssetPaths.name(path).split("[.]", -1)[0];
    if (stem.isEmpty()
        || !(text.contains("cript") || text.contains("CRIPT"))
        || !SEARCH.matcher(text).find()) {
      return false;
    }
    String name = "(?<!\\w)" + Pattern.quote(stem);
    return Pattern.compile(
            name + "(?:[^\\s\"'/]{0,60}\\\\\\.js|(?:\\.min)?\\.js(?:[\"'`$]|/[gi]*[.,)]))",
            Pattern.CASE_INSENSITIVE)
        .matcher(text)
        .find();
  }
}

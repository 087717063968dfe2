package dev.assetline.web.internal.tailwind;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells Tailwind's CSS from plain CSS. */
final class Directives {
  private static final Pattern ROOT =
      Pattern.compile("@(?:reference\\s|import\\s*(?:url\\(\\s*)?[\"']?tailwindcss\\b)");
  private static final Pattern PART =
      Pattern.compile(
          "@(?:apply\\s+(?!--)|theme[\\s{]|(?:utility|variant|custom-variant|plugin|config|source|tailwind)\\s)");
  private static final Pattern IMPORT =
      Pattern.compile("@import\\s*(?:url\\(\\s*)?[\"']?([^\"')\\s;]+)");
  private static final Pattern VERSION_3 =
      Pattern.compile(
          "@tailwind\\s+(?:base|components)\\b|@import\\s*[\"']tailwindcss/(?:base|components)[\"']");

  private Directives() {}

  /** Whether CSS imports Tailwind, by itself or through the stylesheets that it imports. */
  static boolean importsTailwind(String css, String path, Sources sources, Set<String> seen) {
    if (find(ROOT, css) >= 0) {
      return true;
    }
    for (int at = find(IMPORT, css); at >= 0; at = find(IMPORT, css, at + 1)) {
      Matcher link = IMPORT.matcher(css).region(at, css.length());
      String file =
          link.lookingAt() && !Urls.isAbsolute(link.group(1))
              ? AssetPaths.resolve(path, link.group(1))
              : null;
      if (file != null
          && FileTypes.isCss(file)
          && !Libraries.isLibraryPath(file)
          && seen.add(file)
          && sources.exists(file)
          && importsTailwind(
              new String(SourceText.bytes(sources.read(file)), UTF_8), file, sources, seen)) {
        return true;
      }
    }
    return false;
  }

  /** Where the first rule stands that only Tailwind knows; -1 if nowhere. */
  static int ownRule(String css) {
    return find(PART, css);
  }

  /** Where the first directive of version 3 stands; -1 if nowhere. */
  static int ofVersion3(String css) {
    return find(VERSION_3, css);
  }

  private static int find(Pattern rule, String css) {
    return find(rule, css, 0);
  }

  /** Every stylesheet is searched, so the pattern is tried only at an "@" that starts a rule. */
  private static int find(Pattern rule, String css, int from) {
    Matcher match = rule.matcher(css);
    for (int at = css.indexOf('@', from); at >= 0; at = css.indexOf('@', at + 1)) {
      if (!css.startsWith("@media", at)
          && match.region(at, css.length()).lookingAt()
          && startsRule(css, at)) {
        return at;
      }
    }
    return -1;
  }

  private static boolean startsRule(String css, int at) {
    int before = at - 1;
    while (before >= 0 && (css.charAt(before) <= ' ' || css.charAt(before) > '~')) {
      before--;
    }
    return (before < 0 || "{};/".indexOf(css.charAt(before)) >= 0)
        && css.lastIndexOf("/*", at) <= css.lastIndexOf("*/", at);
  }
}

package dev.assetline.site.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Pattern;

/** Paths as they stand in a URL, and texts as they stand in a page. */
public final class UrlText {
  private static final Pattern WELL_FORMED =
      Pattern.compile("(?:[^%]++|%(?!2[fF])\\p{XDigit}{2})*+");

  private UrlText() {}

  /** A broken escape stays, and so does that of a slash. No file then has the name. */
  public static String decode(String path) {
    return path.indexOf('%') >= 0 && WELL_FORMED.matcher(path).matches()
        ? URLDecoder.decode(path.replace("+", "%2B"), UTF_8)
        : path;
  }

  public static String encode(String path) {
    return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}

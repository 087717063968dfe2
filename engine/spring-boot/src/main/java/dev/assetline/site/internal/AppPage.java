package dev.assetline.site.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * The page of a single-page app, as it is served below one root.
 *
 * @param source the file as it was built
 * @param root the path of the URL at which the folder is served, with a final slash
 * @param isApp whether it looks like one: it has a base, or a script and next to no text
 * @param copies with links that work from any deep link
 */
record AppPage(Folder.Copies source, String root, boolean isApp, Folder.Copies copies) {
  /** Enough for "Loading…". */
  private static final int LONGEST_PLACEHOLDER = 40;

  private static final Pattern NO_TEXT =
      Pattern.compile(
          "(?is)<!--.*?-->|<(script|style|noscript|title|svg)\\b.*?</\\1\\s*>|<[^>]*+>|\\s+");
  private static final Pattern BASE = Pattern.compile("(?i)<base\\s[^>]*?\\bhref\\s*=");
  private static final Pattern LINK =
      Pattern.compile(
          "(?i)(<(base|script|link|img)\\s[^>]*?(?<![\\w-])(?:src|href)\\s*=\\s*[\"']?)([^\"'\\s>?#]+)");

  static AppPage of(Folder.Copies source, String root, Folder.Site site, Folder folder)
      throws IOException {
    // Latin-1 carries any ASCII-compatible charset through unchanged.
    String page = source.plain().text(ISO_8859_1);
    boolean based = BASE.matcher(page).find();
    String linked =
        LINK.matcher(page)
            .replaceAll(
                link -> {
                  String url = link.group(3);
                  String path =
                      url.startsWith("/")
                          ? url.substring(1)
                          : site.folder() + url.replaceFirst("^\\./", "");
                  boolean ours =
                      link.group(2).equalsIgnoreCase("base")
                          ? path.equals(site.folder())
                          : (url.startsWith("/") || !based) && folder.has(UrlText.decode(path));
                  return Matcher.quoteReplacement(
                      link.group(1) + (ours ? UrlText.escape(root) + path : url));
                });
    boolean app =
        based
            || (page.contains("<script")
                && NO_TEXT.matcher(page).replaceAll("").length() <= LONGEST_PLACEHOLDER);
    return new AppPage(
        source, root, app, linked.equals(page) ? source : copies(linked.getBytes(ISO_8859_1)));
  }

  private static Folder.Copies copies(byte[] page) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(page);
    }
    return new Folder.Copies(Content.of(page), Map.of("gzip", Content.of(packed.toByteArray())));
  }
}

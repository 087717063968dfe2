package dev.assetline.web.internal.sass;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The URLs in what Sass says. It knows a source by its {@link AssetUrls asset URL}, and a library's
 * file by its place on the disk, where it reads Bootstrap much sooner than through 170 questions.
 */
final class SassUrls {
  private static final String UNPACKED = "/" + Jars.UNPACKED + "/";

  private SassUrls() {}

  /** Null if the URL names no source and no library's file. */
  static @Nullable String path(String url) {
    int unpacked = url.indexOf(UNPACKED);
    return unpacked < 0 || url.startsWith(AssetUrls.ROOT)
        ? AssetUrls.path(url)
        : Urls.decode(url.substring(unpacked + UNPACKED.length()));
  }

  static String pathOrUrl(String url) {
    return Objects.requireNonNullElse(path(url), url);
  }

  /** A map with no trace of where the libraries are unpacked. */
  static String inMap(String json) {
    int end = json.indexOf("\"mappings\":");
    String head = json.substring(0, end);
    return head.contains(UNPACKED)
        ? head.replaceAll("\"file:[^\"]*?" + Pattern.quote(UNPACKED), '"' + AssetUrls.ROOT)
            + json.substring(end)
        : json;
  }
}

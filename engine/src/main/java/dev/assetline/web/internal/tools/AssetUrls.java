package dev.assetline.web.internal.tools;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the compilers know an asset: by a URL that is the same on every machine. */
public final class AssetUrls {
  private static final String ROOT = "asset:/";

  private static final String UNPACKED = "/" + Libraries.STYLES + "/";

  private AssetUrls() {}

  public static String of(String path) {
    return Urls.isAbsolute(path) && path.contains("://") ? path : ROOT + Urls.encode(path);
  }

  /** Null if the URL is not one of ours. */
  public static @Nullable String path(String url) {
    if (url.startsWith(ROOT)) {
      return Urls.decode(url.substring(ROOT.length()));
    }
    int unpacked = url.indexOf(UNPACKED);
    return unpacked < 0 ? null : Urls.decode(url.substring(unpacked + UNPACKED.length()));
  }

  /** A map of Sass's, with no trace of where the libraries are unpacked. */
  static String inMap(String json) {
    int end = json.indexOf("\"mappings\":");
    String head = json.substring(0, end);
    return head.contains(UNPACKED)
        ? head.replaceAll("\"file:[^\"]*?" + Pattern.quote(UNPACKED), '"' + ROOT)
            + json.substring(end)
        : json;
  }

  public static String pathOrUrl(String url) {
    return Objects.requireNonNullElse(path(url), url);
  }
}

package dev.assetline.web.internal.model.settings;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import org.jspecify.annotations.Nullable;

/**
 * The URL at which the output is served.
 *
 * @param url all of it, with a final slash
 * @param path the part after the host
 */
public record PublicPath(String url, String path) {
  public static PublicPath of(String text) {
    String url = text.endsWith("/") ? text : text + "/";
    int host = url.indexOf("//");
    boolean absolute = Urls.isAbsolute(url) && host >= 0;
    return new PublicPath(url, absolute ? url.substring(url.indexOf('/', host + 2)) : url);
  }

  /** It is written into scripts and stylesheets as it is. */
  public static boolean isValid(String path) {
    boolean valid =
        path.startsWith("/") || path.startsWith("http://") || path.startsWith("https://");
    for (int i = 0; i < path.length(); i++) {
      char c = path.charAt(i);
      valid &= c < 128 && (Character.isLetterOrDigit(c) || "/:._~@%+-".indexOf(c) >= 0);
    }
    return valid && !path.endsWith("//");
  }

  /** The asset path that a root-relative or absolute URL stands for; null if it leads elsewhere. */
  public @Nullable String assetPath(String link) {
    String prefix = Urls.isAbsolute(link) ? url : path;
    return link.startsWith(prefix) && Urls.isAbsolute(link) == Urls.isAbsolute(prefix)
        ? AssetPaths.normalize(Urls.decode(link.substring(prefix.length())))
        : null;
  }
}

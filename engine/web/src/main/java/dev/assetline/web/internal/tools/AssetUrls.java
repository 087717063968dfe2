package dev.assetline.web.internal.tools;

import dev.assetline.internal.Urls;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How the compilers know an asset: by a URL that is the same on every machine. */
public final class AssetUrls {
  public static final String ROOT = "asset:/";

  private AssetUrls() {}

  public static String of(String path) {
    return Urls.isAbsolute(path) && path.contains("://") ? path : ROOT + Urls.encode(path);
  }

  /** Null if the URL is not one of ours. */
  public static @Nullable String path(String url) {
    return url.startsWith(ROOT) ? Urls.decode(url.substring(ROOT.length())) : null;
  }

  public static String pathOrUrl(String url) {
    return Objects.requireNonNullElse(path(url), url);
  }
}

package dev.assetline.serve;

import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps foreign web sites, which the user's browser also runs, away from sources and errors. */
final class LocalOnly {
  private static final String HOST =
      "(?:(?:[a-z0-9-]+\\.)*localhost|127\\.0\\.0\\.1|\\[::1])(?::\\d+)?";
  private static final Pattern LOCAL_HOST = Pattern.compile(HOST, Pattern.CASE_INSENSITIVE);
  private static final Pattern LOCAL_URL =
      Pattern.compile("https?://" + HOST + "(?:/.*)?", Pattern.CASE_INSENSITIVE);

  private LocalOnly() {}

  /** {@code headers} gives the first value of a request's header, or null. */
  static boolean admits(Function<String, @Nullable String> headers) {
    // A foreign name that resolves to this machine would make its pages our origin.
    String host = headers.apply("Host");
    if (host == null || host.length() > 300 || !LOCAL_HOST.matcher(host).matches()) {
      return false;
    }
    String origin = headers.apply("Origin");
    if (origin != null) {
      // A page that sends no referrer hides its origin too, but the browser vouches for it.
      return origin.equals("null")
          ? Objects.toString(headers.apply("Sec-Fetch-Site")).matches("same-(origin|site)")
          : isLocal(origin);
    }
    // Following a link shows the page to the user alone.
    if ("document".equals(headers.apply("Sec-Fetch-Dest"))) {
      return true;
    }
    // A script or style tag sends no Origin, but lets its page learn much of the file.
    String referer = headers.apply("Referer");
    return referer == null
        ? !"cross-site".equals(headers.apply("Sec-Fetch-Site"))
        : isLocal(referer);
  }

  private static boolean isLocal(String url) {
    int path = url.indexOf('/', "https://".length());
    String origin = path < 0 ? url : url.substring(0, path);
    return origin.length() <= 300 && LOCAL_URL.matcher(origin).matches();
  }
}

package dev.assetline.serve.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Requests that the dev server passes on to an application.
 *
 * @param match the start of their paths, or after "^" a pattern. If it is empty, the route takes
 *     all that the site has no file for.
 * @param strip a start of the path that {@code add} replaces
 * @param changeOrigin whether the application is told its own host's name, and not the browser's
 */
public record Route(String match, URI target, String strip, String add, boolean changeOrigin) {
  /** All that the site cannot answer. An application on this machine sees the browser's host. */
  public static Route fallback(URI target) {
    return new Route("", target, "", "", !isLocal(target));
  }

  /** Whether an application runs on this machine. */
  public static boolean isLocal(URI target) {
    return String.valueOf(target.getHost()).matches("localhost|127\\.0\\.0\\.1|\\[::1]");
  }

  /** Null unless this is an http or https URL, or one for WebSockets. */
  public static @Nullable URI target(String url) {
    try {
      URI uri = new URI(url.strip().replaceFirst("^ws", "http"));
      return uri.getHost() != null && String.valueOf(uri.getScheme()).matches("https?")
          ? uri
          : null;
    } catch (URISyntaxException e) {
      return null;
    }
  }

  /** The test of whether this takes a path. It may compile a pattern, so keep it. */
  public Predicate<String> paths() {
    return match.startsWith("^")
        ? Pattern.compile(match).asPredicate()
        : path -> path.startsWith(match);
  }

  /** The application's context path, with no slash at its end. */
  public String base() {
    return target.getRawPath().replaceFirst("/$", "");
  }

  /** The application's own links have its context path already. */
  public String pathFor(String path) {
    String rewritten = path.startsWith(strip) ? add + path.substring(strip.length()) : path;
    String whole = rewritten.startsWith("/") ? rewritten : "/" + rewritten;
    return (whole + "/").startsWith(base() + "/") ? whole : base() + whole;
  }

  public boolean isSecure() {
    return target.getScheme().equals("https");
  }

  public int port() {
    return target.getPort() >= 0 ? target.getPort() : isSecure() ? 443 : 80;
  }

  /** The value of a Host header for the application. */
  public String host() {
    return target.getHost() + (target.getPort() < 0 ? "" : ":" + target.getPort());
  }
}

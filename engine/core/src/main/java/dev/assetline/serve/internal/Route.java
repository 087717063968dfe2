package dev.assetline.serve.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Requests that the dev server passes on to an application.
 *
 * @param match the start of their paths, or after "^" a pattern. If it is empty, the route takes
 *     all that the site has no file for.
 * @param path what is changed in a request's path and query, in this order
 * @param headers what a request gets in place of its own
 * @param answers what is changed in a response's headers, by their name
 */
public record Route(
    String match,
    URI target,
    List<Replacement> path,
    Map<String, String> headers,
    Map<String, List<Replacement>> answers,
    Set<Option> options) {
  /** In a header's new value, this stands for the host and port that the browser has asked. */
  public static final String OWN_HOST = "\0host";

  /** The same for the port alone. */
  public static final String OWN_PORT = "\0port";

  /** What a route may do besides. */
  public enum Option {
    /** The application is told its own host's name, and not the browser's. */
    CHANGE_HOST,
    /** A request of the dev server's own pages has the application's origin. */
    CHANGE_OWN_ORIGIN,
    /** Each WebSocket has the application's origin. */
    CHANGE_SOCKET_ORIGIN,
    ANY_CERTIFICATE
  }

  /** Replaces the first match of a pattern, or all. */
  public record Replacement(Pattern pattern, String with, boolean all) {
    /** Of the first match, with a text that is taken as it is. */
    public static Replacement of(String pattern, String text) {
      return new Replacement(Pattern.compile(pattern), Matcher.quoteReplacement(text), false);
    }

    public static String apply(List<Replacement> steps, String text) {
      String result = text;
      for (Replacement step : steps) {
        Matcher matcher = step.pattern.matcher(result);
        result = step.all ? matcher.replaceAll(step.with) : matcher.replaceFirst(step.with);
      }
      return result;
    }
  }

  /** All that the site cannot answer. An application on this machine sees the browser's host. */
  public static Route fallback(URI target) {
    String base = target.getRawPath().replaceFirst("/$", "");
    return new Route(
        "",
        target,
        // The application's own links have its context path already.
        List.of(Replacement.of("^(?!" + Pattern.quote(base) + "([/?;]|$))", base)),
        Map.of(),
        Map.of(
            "Location",
            List.of(
                Replacement.of(
                    "^" + Pattern.quote(origin(target)) + "(?=[/?#]|$)", "http://" + OWN_HOST)),
            "Set-Cookie",
            List.of(
                Replacement.of("(?i);\\s*domain=[^;]*", ""),
                Replacement.of("(?i);\\s*path=" + Pattern.quote(base) + "/?(?=;|$)", "; Path=/"))),
        isLocal(target) ? Set.of() : Set.of(Option.CHANGE_HOST, Option.CHANGE_OWN_ORIGIN));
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

  public boolean isSecure() {
    return target.getScheme().equals("https");
  }

  public int port() {
    return target.getPort() >= 0 ? target.getPort() : isSecure() ? 443 : 80;
  }

  /** The value of a Host header for the application. */
  public static String host(URI target) {
    return target.getHost() + (target.getPort() < 0 ? "" : ":" + target.getPort());
  }

  public static String origin(URI target) {
    return target.getScheme() + "://" + host(target);
  }
}

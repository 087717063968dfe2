package dev.assetline.web.internal.verify;

import dev.assetline.asset.Diagnostic;
import java.net.http.HttpHeaders;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Judges how an application serves the site. The site works all the same, so these are warnings.
 */
final class ServingFaults {
  /** In Chromium's order, which some servers take for a ranking. */
  static final String ENCODINGS = "gzip, deflate, br, zstd";

  private static final long DAY = 86_400;
  private static final Pattern AGE = Pattern.compile("max-age=(\\d{1,12})");
  private static final String CURE =
      "For Spring Boot, add assets-spring-boot-starter, as mvn assets:init does. The recipes show the headers for other servers.";

  private final Map<String, List<String>> found = new LinkedHashMap<>();

  /** {@code smallest} is the encoding of the file's smallest copy; empty if it has none. */
  void ofFile(
      String path, boolean fingerprinted, String smallest, Instant built, HttpHeaders headers) {
    String caching = String.join(",", headers.allValues("Cache-Control"));
    Matcher age = AGE.matcher(caching);
    long seconds = caching.contains("no-") ? 0 : age.find() ? Long.parseLong(age.group(1)) : -1;
    String encoding = headers.firstValue("Content-Encoding").orElse("");
    if (fingerprinted && seconds < DAY) {
      add(" may be cached for good, but the application does not say so", path);
    }
    if (!fingerprinted && seconds != 0) {
      add(
          " with no fingerprint may be used again with no check, so browsers stay on an old release",
          path);
    }
    if (!fingerprinted
        && !caching.contains("no-store")
        && headers.firstValue("ETag").isEmpty()
        && hasFixedDate(headers, built)) {
      add(
          " can only be checked by a date that is older than the build, so browsers may stay on an old release",
          path);
    }
    if (!smallest.isEmpty() && encoding.isEmpty()) {
      add(" with a compressed copy went out uncompressed", path);
    } else if (fingerprinted && smallest.equals("br") && encoding.equals("gzip")) {
      add(" went out with gzip, though a smaller Brotli copy is there", path);
    }
  }

  /** A true date is no older than the build, give or take a time zone. */
  private static boolean hasFixedDate(HttpHeaders headers, Instant built) {
    try {
      return headers
          .firstValue("Last-Modified")
          .map(date -> Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(date)))
          .filter(built.minusSeconds(DAY)::isAfter)
          .isPresent();
    } catch (DateTimeException unreadable) {
      return true;
    }
  }

  void add(String what, String path) {
    found.computeIfAbsent(what, unused -> new ArrayList<>()).add(path);
  }

  List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>();
    found.forEach(
        (what, paths) ->
            warnings.add(
                Diagnostic.warning(
                        paths.size()
                            + (paths.size() == 1 ? " path" : " paths")
                            + what
                            + ": "
                            + paths.get(0)
                            + (paths.size() > 1 ? " and others." : "."))
                    .withCure(CURE)));
    return warnings;
  }
}

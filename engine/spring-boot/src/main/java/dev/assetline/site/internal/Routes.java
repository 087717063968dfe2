package dev.assetline.site.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which paths that lead to nothing get the page of a single-page app.
 *
 * @param deepLinks whether any do; null to go by the page
 * @param apiPaths those that never do, with all below them
 */
public record Routes(@Nullable Boolean deepLinks, List<String> apiPaths) {
  /** By the values of the two properties, which are null if they are not set. */
  public static Routes of(@Nullable String deepLinks, @Nullable List<String> apiPaths) {
    if (deepLinks != null && !deepLinks.matches("(?i)true|false|auto")) {
      throw new IllegalArgumentException(
          "assetline.deep-links is \"" + deepLinks + "\". Use one of: auto, true, false.");
    }
    return new Routes(
        (deepLinks == null || deepLinks.equalsIgnoreCase("auto"))
            ? null
            : Boolean.valueOf(deepLinks),
        requireNonNullElse(apiPaths, List.of("/api", "/actuator")).stream()
            .map(path -> path.strip().replaceAll("^/|/\\**$", "") + "/")
            .toList());
  }

  /** A name such as "ada.lovelace" is a route, and "logo.png" is a missing file. */
  boolean mayBeRoute(String path) {
    return FileKinds.mediaType(path) == null
        && apiPaths.stream().noneMatch((path + "/")::startsWith);
  }
}

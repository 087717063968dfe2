package dev.assetline.web.internal.verify;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.MediaTypes;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.FileTypes;
import org.jspecify.annotations.Nullable;

/**
 * What a server has made of a request for one of a page's files.
 *
 * @param kind in the browser's words, such as "Script"
 * @param redirectedTo empty if it was not redirected
 */
record Answer(String url, String kind, int status, String mediaType, String redirectedTo) {
  static String kindOf(String path) {
    String type = MediaTypes.of(path);
    return type.equals("text/javascript")
        ? "Script"
        : type.equals("text/css") ? "Stylesheet" : type.startsWith("image/") ? "Image" : "Other";
  }

  /** A URL as a message names it. */
  static String shown(String url) {
    return url.replaceFirst("^https?://[^/]*", "");
  }

  /** Null if a browser can use it. */
  @Nullable Diagnostic fault() {
    String name = shown(url);
    boolean page = mediaType.startsWith("text/html") && !FileTypes.isPage(Urls.withoutSuffix(url));
    if (status == 401 || status == 403 || (page && !redirectedTo.isEmpty())) {
      return Diagnostic.error(
              name
                  + (redirectedTo.isEmpty()
                      ? " is refused with status " + status
                      : " is redirected to " + shown(redirectedTo))
                  + ", as if it needed a login.")
          .withCure(
              "Let the site's files through. With Spring Security and assets-spring-boot-starter, that is .requestMatchers(AssetsFilter::isPublicFile).permitAll()");
    }
    if (status >= 400) {
      return Diagnostic.error(name + " is missing: the server answers with status " + status + ".")
          .withCure(
              "Create the file, or correct the link. If the site is served below a path, make the link relative or name that path in <publicPath>.");
    }
    boolean fits =
        switch (kind) {
          case "Script" ->
              mediaType.matches("(?s).*(java|ecma)script.*|application/(json|wasm).*|text/css.*");
          case "Stylesheet" -> mediaType.startsWith("text/css");
          default -> !page;
        };
    return fits || status == 204 || status == 304
        ? null
        : Diagnostic.error(
                name
                    + " comes as "
                    + (mediaType.isEmpty() ? "no type" : mediaType)
                    + ", which is the wrong type for it.")
            .withCure(
                page
                    ? "The server answers with a page where it has no file. Correct the link, and keep such paths a 404."
                    : "Give the file its usual extension, or teach the server its type.");
  }
}

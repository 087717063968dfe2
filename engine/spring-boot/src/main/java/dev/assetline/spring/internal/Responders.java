package dev.assetline.spring.internal;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.site.internal.Folder;
import dev.assetline.site.internal.Responder;
import dev.assetline.site.internal.Routes;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaTypeFactory;

/**
 * A responder for each of Spring's handlers of static files. We answer only what such a handler
 * would have, so the application's own settings for those still say what is served, and where.
 */
final class Responders {
  private final Routes routes;
  private final Map<Object, Optional<Responder>> byHandler = new ConcurrentHashMap<>();

  /**
   * How a handler is set up.
   *
   * @param caching the application's own Cache-Control; null if it has none
   */
  record Handler(
      List<Resource> locations, List<?> resolvers, List<?> transformers, @Nullable String caching) {
    /**
     * The application's own code, and Spring's versions, may serve something else than the file.
     */
    boolean servesFilesAsTheyAre() {
      return Stream.concat(resolvers.stream(), transformers.stream())
          .map(part -> part.getClass().getName())
          .allMatch(
              name ->
                  name.startsWith("org.springframework.")
                      && !name.contains("Version")
                      && !name.contains("CssLink"));
    }
  }

  Responders(Environment environment) {
    routes =
        Routes.of(
            environment.getProperty("assetline.deep-links"),
            Binder.get(environment)
                .bind("assetline.api-paths", Bindable.listOf(String.class))
                .map(List::copyOf)
                .orElse(null));
  }

  /**
   * The part of a pattern such as {@code /ui/**} before its stars; null for one of another form.
   */
  static @Nullable String prefixOf(@Nullable Object pattern) {
    String text = String.valueOf(pattern);
    String prefix = text.endsWith("/**") ? text.substring(0, text.length() - 2) : null;
    return prefix == null || prefix.indexOf('*') >= 0 || prefix.indexOf('{') >= 0
        ? null
        : prefix.startsWith("/") ? prefix : "/" + prefix;
  }

  static @Nullable String header(@Nullable CacheControl caching) {
    return caching == null ? null : caching.getHeaderValue();
  }

  /** Null if the handler is left alone. */
  @Nullable Responder of(Object handler, Supplier<Handler> setup) {
    return byHandler
        .computeIfAbsent(
            handler,
            unused ->
                Optional.of(setup.get()).filter(Handler::servesFilesAsTheyAre).map(this::responder))
        .orElse(null);
  }

  private Responder responder(Handler handler) {
    return new Responder(
        new Folder(path -> find(path, handler.locations)),
        routes,
        requireNonNullElse(handler.caching, Responder.CHECK_EACH_USE),
        path -> MediaTypeFactory.getMediaType(path).map(Object::toString).orElse(null));
  }

  /** Only the application's own files are ours to serve, and no folder of uploads. */
  private static @Nullable URL find(String path, List<Resource> locations) throws IOException {
    for (Resource location : locations) {
      Resource file = location.createRelative(path);
      if (file.exists()) {
        return file instanceof ClassPathResource
                || file.getClass().getSimpleName().equals("ServletContextResource")
            ? file.getURL()
            : null;
      }
    }
    return null;
  }
}

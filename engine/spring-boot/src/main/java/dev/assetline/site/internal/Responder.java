package dev.assetline.site.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers a GET or HEAD for the files of a folder that has a site. Null leaves it to the server.
 */
public final class Responder {
  public static final String CHECK_EACH_USE = "no-cache";

  private static final String FOR_GOOD = "max-age=31536000, immutable";
  private static final String PAGE = "index.html";

  private final Folder folder;
  private final Routes routes;
  private final String caching;
  private final Function<String, @Nullable String> otherTypes;
  private final Map<String, AppPage> pages = new ConcurrentHashMap<>();

  /**
   * @param caching the Cache-Control of the files that have no fingerprint
   * @param otherTypes gives the media type of a rarer file, as the server knows it
   */
  public Responder(
      Folder folder, Routes routes, String caching, Function<String, @Nullable String> otherTypes) {
    this.folder = folder;
    this.routes = routes;
    this.caching = caching;
    this.otherTypes = otherTypes;
  }

  /** Whether the answer is quick. */
  public boolean isAtHand(String path) {
    return folder.isAtHand(path);
  }

  /** {@code root} is the path of the URL at which the folder is served, with a final slash. */
  public @Nullable Reply file(String root, String path, Reply.Headers request) throws IOException {
    Folder.Site site = folder.siteOf(path);
    if (site == null) {
      return null;
    }
    if (path.equals(site.folder()) || path.equals(site.folder() + PAGE)) {
      AppPage page = page(site, root);
      return page == null
          ? null
          : Reply.of(isApp(page) ? page.copies() : page.source(), "text/html", caching, request);
    }
    Folder.Copies file = folder.file(path);
    String type = FileKinds.mediaType(path);
    if (file == null) {
      return null;
    }
    Manifest.Entry entry = site.entry(path);
    boolean immutable =
        entry != null && entry.immutable() && path.equals(site.folder() + entry.file());
    return Reply.of(
        file,
        type != null
            ? type
            : requireNonNullElse(otherTypes.apply(path), "application/octet-stream"),
        immutable ? FOR_GOOD : caching,
        request);
  }

  /** The same for a path at which the whole application has nothing. */
  public @Nullable Reply deepLink(String root, String path, Reply.Headers request)
      throws IOException {
    boolean wanted =
        Objects.toString(request.get("Accept"), "").contains("text/html")
            && routes.mayBeRoute(path);
    Folder.Site site = wanted ? folder.siteOf(path + "/") : null;
    AppPage page = site == null ? null : page(site, root);
    return page != null && isApp(page)
        ? Reply.of(page.copies(), "text/html", caching, request)
        : null;
  }

  private boolean isApp(AppPage page) {
    return requireNonNullElse(routes.deepLinks(), page.isApp());
  }

  /** A proxy's header may choose the root, so only the last is kept. */
  private @Nullable AppPage page(Folder.Site site, String root) throws IOException {
    Folder.Copies source = folder.file(site.folder() + PAGE);
    AppPage page = source == null ? null : pages.get(site.folder());
    if (source != null
        && (page == null || !page.source().equals(source) || !page.root().equals(root))) {
      page = AppPage.of(source, root, site, folder);
      pages.put(site.folder(), page);
    }
    return page;
  }
}

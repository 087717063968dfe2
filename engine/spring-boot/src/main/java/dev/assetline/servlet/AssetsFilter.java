package dev.assetline.servlet;

import static java.util.Objects.requireNonNull;

import dev.assetline.servlet.internal.LinkFilter;
import dev.assetline.servlet.internal.Servlets;
import dev.assetline.site.internal.Folder;
import dev.assetline.site.internal.Responder;
import dev.assetline.site.internal.Routes;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves the site in a war that has no Spring Boot, and gives links their fingerprints. Map it to
 * {@code /*}, after any filter that asks for a login. It answers only what would go to the default
 * servlet. Its parameters are {@code deep-links} and {@code api-paths}.
 */
public final class AssetsFilter implements Filter {
  private final Filter links = new LinkFilter();
  private @Nullable Responder responder;

  /**
   * For Spring Security: whether a request reads a script, stylesheet, picture or font of the site.
   */
  public static boolean isPublicFile(HttpServletRequest request) {
    return Servlets.isRead(request)
        && Servlets.assetsOf(request.getServletContext(), request.getContextPath())
            .isPublicFile(request.getRequestURI());
  }

  @Override
  public void init(FilterConfig config) {
    ServletContext context = config.getServletContext();
    String apiPaths = config.getInitParameter("api-paths");
    responder =
        new Responder(
            new Folder(path -> context.getResource("/" + path)),
            Routes.of(
                config.getInitParameter("deep-links"),
                apiPaths == null ? null : List.of(apiPaths.split(",", -1))),
            Responder.CHECK_EACH_USE,
            context::getMimeType);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (!serve((HttpServletRequest) request, (HttpServletResponse) response)) {
      links.doFilter(request, response, chain);
    }
  }

  private boolean serve(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    // An application may have put a servlet of its own in the place of the default one.
    if (!Servlets.asksForFile(request, response)
        || request.getHttpServletMapping().getMappingMatch() != MappingMatch.DEFAULT
        || !request.getHttpServletMapping().getServletName().equalsIgnoreCase("default")) {
      return false;
    }
    // The container has checked its security constraints against this path.
    String path = request.getServletPath().replaceFirst("^/", "");
    String root = request.getServletContext().getContextPath() + "/";
    Responder site = requireNonNull(responder);
    return Servlets.send(site.file(root, path, request::getHeader), request, response)
        || (request.getServletContext().getResource("/" + path) == null
            && Servlets.send(site.deepLink(root, path, request::getHeader), request, response));
  }
}

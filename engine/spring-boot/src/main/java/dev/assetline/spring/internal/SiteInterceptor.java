package dev.assetline.spring.internal;

import dev.assetline.servlet.internal.Servlets;
import dev.assetline.site.internal.Reply;
import dev.assetline.site.internal.Responder;
import dev.assetline.site.internal.UrlText;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/**
 * Answers in the place of Spring MVC's handler of static files. By then the controllers have had
 * their turn, and so have the application's filters and interceptors.
 */
record SiteInterceptor(Responders responders) implements HandlerInterceptor {
  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException, ServletException {
    if (!(handler instanceof ResourceHttpRequestHandler files)
        || !Servlets.asksForFile(request, response)) {
      return true;
    }
    Responder responder = responders.of(files, () -> describe(files));
    String prefix =
        Responders.prefixOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
    String root =
        request.getContextPath()
            + (request.getHttpServletMapping().getMappingMatch() == MappingMatch.PATH
                ? request.getServletPath()
                : "")
            + prefix;
    if (responder == null || prefix == null || !request.getRequestURI().startsWith(root)) {
      return true;
    }
    String path = UrlText.decode(request.getRequestURI().substring(root.length()));
    if (Servlets.send(responder.file(root, path, request::getHeader), request, response)) {
      return false;
    }
    Reply page = responder.deepLink(root, path, request::getHeader);
    if (page == null) {
      return true;
    }
    // Only the handler knows whether another of its folders has such a file.
    try {
      files.handleRequest(request, response);
    } catch (NoResourceFoundException nothing) {
      Servlets.send(page, request, response);
    }
    return false;
  }

  private static Responders.Handler describe(ResourceHttpRequestHandler files) {
    int seconds = files.getCacheSeconds();
    return new Responders.Handler(
        files.getLocations(),
        files.getResourceResolvers(),
        files.getResourceTransformers(),
        seconds > 0
            ? "max-age=" + seconds
            : seconds == 0 ? "no-store" : Responders.header(files.getCacheControl()));
  }
}

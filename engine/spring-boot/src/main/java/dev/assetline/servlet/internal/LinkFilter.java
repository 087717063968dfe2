package dev.assetline.servlet.internal;

import dev.assetline.site.Assets;
import dev.assetline.site.internal.CurrentAssets;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives each request its {@link Assets}, and each link of a template its fingerprint. */
public final class LinkFilter implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Assets assets =
        Servlets.assetsOf(
            request.getServletContext(), ((HttpServletRequest) request).getContextPath());
    Object outer = CurrentAssets.OF_THREAD.get();
    request.setAttribute(CurrentAssets.NAME, assets);
    CurrentAssets.OF_THREAD.set(assets);
    try {
      chain.doFilter(
          request,
          new HttpServletResponseWrapper((HttpServletResponse) response) {
            @Override
            public String encodeURL(@Nullable String url) {
              return super.encodeURL(url == null ? null : assets.rewrite(url));
            }
          });
    } finally {
      CurrentAssets.OF_THREAD.set(outer);
    }
  }
}

package dev.assetline.spring;

import dev.assetline.site.Assets;
import dev.assetline.site.internal.CurrentAssets;
import org.springframework.http.HttpMethod;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.security.web.server.util.matcher.ServerWebExchangeMatcher.MatchResult;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** For Spring Security with WebFlux. */
public final class ReactiveAssets {
  private ReactiveAssets() {}

  /** Whether a request reads a script, stylesheet, picture or font of the site. */
  public static Mono<MatchResult> isPublicFile(ServerWebExchange exchange) {
    ServerHttpRequest request = exchange.getRequest();
    return (request.getMethod().equals(HttpMethod.GET)
                || request.getMethod().equals(HttpMethod.HEAD))
            && exchange.getAttribute(CurrentAssets.NAME) instanceof Assets assets
            && assets.isPublicFile(request.getPath().value())
        ? MatchResult.match()
        : MatchResult.notMatch();
  }
}

package dev.assetline.spring.internal;

import dev.assetline.site.internal.Content;
import dev.assetline.site.internal.Reply;
import dev.assetline.site.internal.Responder;
import dev.assetline.site.internal.UrlText;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.resource.NoResourceFoundException;
import org.springframework.web.reactive.resource.ResourceWebHandler;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebHandler;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Answers in the place of WebFlux's handler of static files.
 *
 * @param files the mapping that leads to those handlers
 * @param onlyHome whether it takes just the site's own page. Boot's welcome page would, and goes by
 *     dates.
 */
record SiteMapping(Supplier<HandlerMapping> files, Responders responders, boolean onlyHome)
    implements HandlerMapping, Ordered {
  /**
   * Just before the one that it replaces. Of two with one order, the earlier bean is first, and
   * controllers have 0.
   */
  @Override
  public int getOrder() {
    return onlyHome ? 0 : Ordered.LOWEST_PRECEDENCE - 2;
  }

  @Override
  public Mono<Object> getHandler(ServerWebExchange exchange) {
    HttpMethod method = exchange.getRequest().getMethod();
    if (!(method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD))
        || (onlyHome
            && exchange.getRequest().getPath().pathWithinApplication().value().length() > 1)) {
      return Mono.empty();
    }
    return files
        .get()
        .getHandler(exchange)
        .flatMap(
            handler ->
                handler instanceof ResourceWebHandler usual
                    ? replacement(usual, exchange)
                    : onlyHome ? Mono.empty() : Mono.just(handler));
  }

  private Mono<Object> replacement(ResourceWebHandler usual, ServerWebExchange exchange) {
    Responder responder =
        responders.of(
            usual,
            () ->
                new Responders.Handler(
                    usual.getLocations(),
                    usual.getResourceResolvers(),
                    usual.getResourceTransformers(),
                    Responders.header(usual.getCacheControl())));
    String prefix = Responders.prefixOf(exchange.getAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE));
    String root = exchange.getRequest().getPath().contextPath().value() + prefix;
    String url = exchange.getRequest().getPath().value();
    Mono<Object> otherwise = onlyHome ? Mono.empty() : Mono.just(usual);
    if (responder == null || prefix == null || !(url + "/").startsWith(root)) {
      return otherwise;
    }
    String path = UrlText.decode(url.substring(Math.min(url.length(), root.length())));
    Reply.Headers headers = exchange.getRequest().getHeaders()::getFirst;
    Mono<Object> found =
        Mono.<Object>fromCallable(
            () -> {
              Reply file = responder.file(root, path, headers);
              Reply page =
                  file != null || onlyHome ? null : responder.deepLink(root, path, headers);
              return file != null
                  ? (WebHandler) same -> send(file, same)
                  : page == null
                      ? null
                      : (WebHandler)
                          same ->
                              usual
                                  .handle(same)
                                  .onErrorResume(
                                      NoResourceFoundException.class, nothing -> send(page, same));
            });
    return (responder.isAtHand(path) ? found : found.subscribeOn(Schedulers.boundedElastic()))
        .switchIfEmpty(otherwise);
  }

  private static Mono<Void> send(Reply reply, ServerWebExchange exchange) {
    ServerHttpResponse response = exchange.getResponse();
    response.setStatusCode(HttpStatusCode.valueOf(reply.status()));
    reply
        .headers()
        .forEach(
            (name, value) -> {
              // The application's own filter has the last word on caching.
              if (name.equals("Vary") || response.getHeaders().getFirst(name) == null) {
                response.getHeaders().add(name, value);
              }
            });
    Content body = reply.body();
    if (body != null) {
      response.getHeaders().setContentLength(reply.length());
    }
    if (body == null || exchange.getRequest().getMethod().equals(HttpMethod.HEAD)) {
      return response.setComplete();
    }
    return response.writeWith(
        Mono.fromCallable(body::bytes)
            .map(
                whole ->
                    response
                        .bufferFactory()
                        .wrap(ByteBuffer.wrap(whole, (int) reply.start(), (int) reply.length())))
            .flux()
            .switchIfEmpty(
                DataBufferUtils.takeUntilByteCount(
                    DataBufferUtils.readInputStream(reply::open, response.bufferFactory(), 1 << 16)
                        .subscribeOn(Schedulers.boundedElastic()),
                    reply.length())));
  }
}

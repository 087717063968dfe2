package dev.assetline.spring.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.site.Assets;
import dev.assetline.site.internal.CurrentAssets;
import dev.assetline.site.internal.Folder;
import java.util.function.Supplier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Sets a WebFlux application up. */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.autoconfigure.web.reactive.WebFluxAutoConfiguration",
      "org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration"
    })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnProperty(name = "assetline.enabled", matchIfMissing = true)
public class ReactiveAssetsAutoConfiguration {
  private final Environment environment;
  private final Folder folder;
  private final String prefix;
  private final Responders responders;
  private final Supplier<HandlerMapping> files;

  ReactiveAssetsAutoConfiguration(ApplicationContext context) {
    environment = context.getEnvironment();
    folder = Folder.onClassPath(requireNonNull(context.getClassLoader()), path -> null);
    prefix =
        requireNonNullElse(
            Responders.prefixOf(environment.getProperty("spring.webflux.static-path-pattern")),
            "/");
    responders = new Responders(environment);
    String name = "resourceHandlerMapping";
    files =
        SingletonSupplier.<HandlerMapping>of(
                () ->
                    context.containsBean(name)
                        ? context.getBean(name, HandlerMapping.class)
                        : exchange -> Mono.empty())
            ::obtain;
  }

  @Bean
  Assets assetline() {
    return new Assets(
        folder,
        environment
                .getProperty("spring.webflux.base-path", "")
                .replaceFirst("/$", "")
                .replaceFirst("^(?=[^/])", "/")
            + prefix);
  }

  @Bean
  WebFilter assetlineLinks() {
    return new Links(folder, prefix);
  }

  @Bean
  HandlerMapping assetlineHome() {
    return new SiteMapping(files, responders, true);
  }

  @Bean
  HandlerMapping assetlineFiles() {
    return new SiteMapping(files, responders, false);
  }

  /** Gives each request its assets, and each link of a template its fingerprint. */
  private record Links(Folder folder, String prefix) implements WebFilter, Ordered {
    /** Spring Security needs the assets. */
    @Override
    public int getOrder() {
      return Ordered.HIGHEST_PRECEDENCE + 100;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
      Assets assets =
          new Assets(folder, exchange.getRequest().getPath().contextPath().value() + prefix);
      exchange.getAttributes().put(CurrentAssets.NAME, assets);
      exchange.addUrlTransformer(assets::rewrite);
      return chain.filter(exchange);
    }
  }
}

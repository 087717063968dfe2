package dev.assetline.spring.internal;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.servlet.internal.LinkFilter;
import dev.assetline.servlet.internal.Servlets;
import dev.assetline.site.Assets;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Sets a servlet application up. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = "assetline.enabled", matchIfMissing = true)
public class ServletAssetsAutoConfiguration {
  @Bean
  Assets assetline(ServletContext context, Environment environment) {
    String prefix = Responders.prefixOf(environment.getProperty("spring.mvc.static-path-pattern"));
    context.setAttribute(
        Servlets.PREFIX,
        environment.getProperty("spring.mvc.servlet.path", "").replaceFirst("/$", "")
            + requireNonNullElse(prefix, "/"));
    return Servlets.assetsOf(context, context.getContextPath());
  }

  /** It comes after Spring Security, whose own wrapper of the response passes no link on. */
  @Bean
  FilterRegistrationBean<LinkFilter> assetlineLinks() {
    FilterRegistrationBean<LinkFilter> filter = new FilterRegistrationBean<>(new LinkFilter());
    filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR);
    return filter;
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
  static class WithMvc {
    @Bean
    WebMvcConfigurer assetlineFiles(Environment environment) {
      SiteInterceptor interceptor = new SiteInterceptor(new Responders(environment));
      return new WebMvcConfigurer() {
        @Override
        public void addInterceptors(InterceptorRegistry registry) {
          registry.addInterceptor(interceptor).order(Ordered.LOWEST_PRECEDENCE);
        }
      };
    }
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The starter in a packaged application, on each stack. */
@ResourceLock(Lanes.MAVEN)
class StarterIT {
  private static final String FOR_GOOD = "200 [max-age=31536000, immutable]";
  private static final String CONTROLLER =
      """
      package example;
      import org.springframework.context.annotation.Bean;
      import org.springframework.web.bind.annotation.*;
      @org.springframework.stereotype.Controller
      class Pages {
        @GetMapping("/product") String product(org.springframework.ui.Model model) {
          model.addAttribute("photo", "img/photo.jpg");
          return "product";
        }
        @GetMapping("/robots.txt") @ResponseBody String robots() { return "from code"; }
        @GetMapping("/orders/0") org.springframework.http.ResponseEntity<String> none() { return org.springframework.http.ResponseEntity.status(404).body("no order"); }
        SECURITY
      }
      """;
  private static final String SERVLET =
      """
      @Bean org.springframework.security.web.SecurityFilterChain rules(org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> rules RULE.requestMatchers("/js/**", "/data/**").denyAll().anyRequest().permitAll()).build();
      }""";
  private static final String REACTIVE =
      """
      @Bean org.springframework.security.web.server.SecurityWebFilterChain rules(org.springframework.security.config.web.server.ServerHttpSecurity http) {
        return http.authorizeExchange(rules -> rules RULE.pathMatchers("/js/**", "/data/**").denyAll().anyExchange().permitAll()).build();
      }""";

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"4.2.0, webmvc", "3.5.16, webflux", "4.2.0, webflux"})
  void itServesTheSiteAndLeavesTheApplicationItsAnswers(String version, String stack)
      throws Exception {
    BootApp boot =
        new BootApp(dir, version, "starter-" + stack, "starter-thymeleaf", "starter-security");
    Project project =
        boot.project.write(
            Project.ASSETS + "index.html",
            "<!doctype html><div id=app></div><script type=module src=/js/app.ts></script>");
    String rule =
        project
            .mvn(BootApp.INIT)
            .lines()
            .filter(line -> line.contains(".permitAll()"))
            .findFirst()
            .orElseThrow()
            .replace("[INFO]", "");
    BufferedImage photo = new BufferedImage(1000, 500, BufferedImage.TYPE_INT_RGB);
    ImageIO.write(
        photo,
        "jpg",
        Files.createDirectories(dir.resolve(Project.ASSETS + "img")).resolve("photo.jpg").toFile());
    project
        .write(
            "src/main/java/example/Pages.java",
            CONTROLLER
                .replace("SECURITY", stack.equals("webmvc") ? SERVLET : REACTIVE)
                .replace("RULE", rule))
        .write(Project.ASSETS + "robots.txt", "from the site")
        .write(Project.ASSETS + "data/users.json", "[]")
        .write("src/main/resources/static/large.bin", "x".repeat(5 << 20) + "end")
        .write(
            "src/main/resources/templates/product.html",
            "<img th:src=\"@{'/' + ${photo}}\" th:srcset=\"${assetline.srcset(photo)}\"><th:block th:utext=\"${assetline.tags('js/app.ts')}\"/>")
        .mvn("package");
    try (Running app = boot.jar()) {
      String product = BootApp.ask("GET", boot.url("/anywhere/product")).body();
      assertThat(product)
          .containsPattern(
              "src=\"/anywhere/img/photo\\.\\w{10}\\.jpg\" srcset=\"/anywhere/img/photo\\.jpg\\.480w\\.\\w{10}\\.webp 480w, \\S+ 768w, \\S+ 1000w\"");
      String script = product.replaceFirst("(?s).*<script type=\"module\" src=\"([^\"]+).*", "$1");
      assertThat(boot.head(script, "Accept-Encoding", "gzip, deflate, br, zstd"))
          .isEqualTo(FOR_GOOD + "[br]");
      assertThat(boot.head(product.replaceFirst("(?s).* 480w, (\\S+).*", "$1")))
          .isEqualTo(FOR_GOOD + "[]");
      HttpResponse<String> head = BootApp.ask("HEAD", boot.url(script));
      assertThat(head.body()).isEmpty();
      assertThat(head.headers().allValues("Vary")).contains("Accept-Encoding");
      assertThat(head.headers().firstValue("Content-Length"))
          .contains("" + BootApp.ask("GET", boot.url(script)).body().length());
      assertThat(
              BootApp.ask("GET", boot.url("/anywhere/large.bin"), "Range", "bytes=5242879-5242881")
                  .body())
          .isEqualTo("xen");

      for (String path : List.of("/", "/index.html", "/orders/1", "/settings/ada.lovelace")) {
        HttpResponse<String> page = BootApp.ask("GET", boot.url("/anywhere" + path));
        assertThat(BootApp.head(page) + page.body())
            .as(path)
            .startsWith("200 [no-cache][]")
            .contains("src=" + script);
        assertThat(
                boot.head(
                    "/anywhere" + path,
                    "If-None-Match",
                    page.headers().firstValue("ETag").orElseThrow()))
            .startsWith("304");
      }
      assertThat(BootApp.ask("GET", boot.url("/anywhere/robots.txt")).body())
          .isEqualTo("from code");
      assertThat(BootApp.ask("GET", boot.url("/anywhere/orders/0")).body()).isEqualTo("no order");
      assertThat(
              List.of(boot.head("/anywhere/api/none"), boot.head("/anywhere/gone.0123456789.js")))
          .allMatch(answer -> answer.startsWith("404") && !answer.contains("immutable"));
      assertThat(List.of(boot.head("/anywhere/data/users.json"), boot.head("/anywhere/js/none.js")))
          .allMatch(answer -> answer.matches("40[13].*"));
      assertThat(app.log()).doesNotContain("ERROR");
    }
    String pattern =
        "--spring." + stack.replace("webmvc", "mvc") + ".static-path-pattern=/files/**";
    try (Running unused =
        boot.jar(
            pattern,
            "--spring.web.resources.cache.cachecontrol.max-age=1h",
            "--assetline.deep-links=false")) {
      assertThat(boot.head("/anywhere/files/robots.txt")).isEqualTo("200 [max-age=3600][]");
      assertThat(List.of(boot.head("/anywhere/index.html"), boot.head("/anywhere/files/orders/1")))
          .allMatch(answer -> answer.startsWith("404"));
      assertThat(BootApp.ask("GET", boot.url("/anywhere/product")).body())
          .contains("src=\"/anywhere/files/js/app.");
    }
  }
}

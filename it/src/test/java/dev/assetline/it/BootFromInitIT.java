package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A bare Boot pom goes through init, add, the one command and java -jar, as a new user's would. */
@ResourceLock(Lanes.MAVEN)
class BootFromInitIT {

  private static final String PAGE = "src/main/resources/templates/index.html";
  private static final String OVERLAY = WatchFixture.OVERLAY;
  private static final String CSP =
      "default-src 'self'; img-src 'self' data:; script-src 'nonce-%s' 'strict-dynamic'";

  private static final String SHOP =
      """
      package example;

      import jakarta.servlet.Filter;
      import jakarta.servlet.http.HttpServletResponse;
      import java.nio.file.*;
      import org.springframework.context.annotation.*;
      import org.springframework.security.config.Customizer;
      import org.springframework.security.config.annotation.web.builders.HttpSecurity;
      import org.springframework.security.web.SecurityFilterChain;

      @Configuration
      class Shop {
        final Path mark = Path.of("target/classes/again.txt");
        final String word = Files.exists(mark) ? "restarted twice" : "restarted";

        /** Has devtools restart again, and holds this request until the port is closed. */
        void restartOnce(jakarta.servlet.ServletRequest request) throws java.io.IOException {
          if (!Files.exists(mark)) {
            Files.writeString(mark, "now");
            try {
              while (true) {
                new java.net.Socket("127.0.0.1", request.getLocalPort()).close();
                Thread.sleep(20);
              }
            } catch (java.io.IOException | InterruptedException closed) {
            }
          }
        }

        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
          return http.formLogin(Customizer.withDefaults())
              .authorizeHttpRequests(rules -> rules
                  RULE
                  .requestMatchers("/", "/error").permitAll().anyRequest().authenticated())
              .build();
        }

        @Bean
        Filter policy() {
          return (request, response, chain) -> {
            String nonce = java.util.UUID.randomUUID().toString();
            request.setAttribute("nonce", nonce);
            ((HttpServletResponse) response).setHeader("Content-Security-Policy", "CSP".formatted(nonce));
            chain.doFilter(request, response);
          };
        }
      }
      """;

  @TempDir Path dir;
  private BootApp boot;

  private Project bare(String version, String... starters) {
    boot = new BootApp(dir, version, starters);
    return boot.project;
  }

  private Map<String, String> files(Project project) {
    return Project.list(dir).stream()
        .filter(path -> !path.startsWith("target/"))
        .collect(Collectors.toMap(path -> path, project::read));
  }

  @Test
  void aShopWithThymeleafSecurityAPolicyAndAContextPath() throws Exception {
    Project shop = bare("3.5.16", "starter-thymeleaf", "starter-security", "devtools");
    List<String> before = shop.read("pom.xml").lines().toList();
    String said = shop.mvn(BootApp.INIT);
    assertThat(said)
        .contains(
            "a Spring Boot application",
            "Wrote " + PAGE,
            "Added spring-boot-starter-web ",
            "Added assets-spring-boot-starter ");
    assertThat(shop.read("pom.xml").lines())
        .containsSubsequence(before)
        .contains("\t\t\t\t<artifactId>assets-maven-plugin</artifactId>");
    Map<String, String> first = files(shop);
    assertThat(shop.mvn("assets:init")).contains("Nothing was changed");
    assertThat(files(shop)).isEqualTo(first);

    String rule =
        said.lines()
            .filter(line -> line.contains(".permitAll()"))
            .findFirst()
            .orElseThrow()
            .replace("[INFO]", "");
    shop.write("src/main/java/example/Shop.java", SHOP.replace("RULE", rule).replace("CSP", CSP))
        .write("src/main/resources/messages.properties", "title=One")
        .write("src/main/resources/static/private.txt", "secret")
        .write(Project.ASSETS + "img/products/a b.svg", BrowserFixture.image(5))
        .write(Project.ASSETS + "data/users.json", "[]")
        .write(Project.ASSETS + "prices.csv", "1")
        .write(Project.ASSETS + "img/dot.svg", BrowserFixture.image(7))
        .write(
            Project.ASSETS + "js/parts/lazy.ts",
            "import dot from '../../img/dot.svg'; document.body.append(Object.assign(new Image(), {src: dot}));")
        .replace(Project.ASSETS + "js/app.ts", "let clicks", "import('./parts/lazy');\nlet clicks")
        .replace(Project.ASSETS + "css/app.scss", "h1 {", "h1 { background: url(/img/dot.svg);")
        .replace(PAGE, "<script ", "<script th:nonce=\"${nonce}\" ")
        .replace(
            PAGE,
            "<h1>It works</h1>",
            "<h1 th:text=\"#{title}\"></h1><img th:src=\"@{/img/products/{f}(f=${'a b.svg'})}\">");
    String widths = "[...document.images].map(image => image.naturalWidth).join()";

    try (Browser browser = new Browser()) {
      try (Running both = shop.start("assets:watch", "spring-boot:run", "-Dassets.port=0")) {
        both.awaitLog("Leaving the assets to the watch");
        both.awaitLog("Started App");
        browser.opensAndShows(
            "http://localhost:" + boot.port + "/",
            widths + " + !!document.querySelector('[src*=live]')",
            "5,7true");
        browser.errors();
        shop.replace(Project.ASSETS + "css/app.scss", "#1d4ed8", "#020202");
        browser.shows(Browser.COLOUR, Browser.grey(2)).hasNoErrors();

        shop.replace(PAGE, "#{title}", "#{title");
        browser.shows(OVERLAY + ".includes('cannot show this page')", "true");
        browser.reload();
        browser.shows(Browser.HEADING, "Whitelabel Error Page");
        shop.replace(PAGE, "#{title", "#{title} + '!'");
        browser.shows(Browser.HEADING, "One!");
        // The start of a long page is sent before its fault is found.
        String fault = "<p>" + "long ".repeat(5000) + "<i th:text=\"${\"></i></body>";
        shop.replace(PAGE, "</body>", fault);
        browser.shows(OVERLAY + ".includes('breaks off')", "true").reload();
        browser.shows("document.body.textContent.includes('long')", "true");
        shop.replace(PAGE, fault, "</body>");
        browser.shows("document.body.textContent.includes('long')", "false");
        shop.write("src/main/resources/messages.properties", "title=Two");
        browser.shows(Browser.HEADING, "Two!");

        shop.replace(
            "src/main/java/example/Shop.java",
            "request.setAttribute(",
            "restartOnce(request); request.setAttribute(\"word\", word); request.setAttribute(");
        shop.replace(PAGE, "<h1 ", "<h1 lang=en th:title=\"${word}\" ");
        browser.shows("document.querySelector('h1').lang", "en");
        assertThat(shop.mvn("compile")).contains("Leaving the assets to the watch");
        browser.shows("document.querySelector('h1').title", "restarted twice");

        shop.write(
            Project.ASSETS + "js/parts/lazy.ts",
            shop.read(Project.ASSETS + "js/parts/lazy.ts")
                + "import clsx from 'clsx'; document.title = clsx('a', ['b']);");
        String command = both.awaitLog("mvn (assets:add \\S+)");
        assertThat(shop.mvn(command.split(" ", -1))).contains("with the scope test");
        browser.shows("document.title", "a b");
        both.stop(false);
      }

      assertThat(shop.mvn("package")).doesNotContain("[WARNING]");
      assertThat(shop.archive("target/shop-1.jar", "").keySet())
          .noneMatch(path -> path.matches(".*(clsx|assets-live).*"));
      try (Running app = boot.jar()) {
        // The page before still asks for the watch that has ended.
        browser.open("about:blank").errors();
        browser
            .open("http://localhost:" + boot.port + "/anywhere/")
            .shows(widths, "5,7")
            .shows("document.title", "a b")
            .hasNoErrors();
        assertThat(browser.evaluate("document.images[0].src"))
            .matches(".*/anywhere/img/products/a%20b\\.\\w{10}\\.svg");
        assertThat(browser.evaluate("getComputedStyle(document.querySelector('h1')).background"))
            .contains("/anywhere/img/dot.");
        String script = browser.evaluate("new URL(document.scripts[0].src).pathname");
        assertThat(boot.head(script, "Accept-Encoding", "br"))
            .isEqualTo("200 [max-age=31536000, immutable][br]");
        assertThat(boot.head("/anywhere/js/app.js")).isEqualTo("200 [no-cache][]");
        assertThat(
                List.of(
                    boot.head("/anywhere/private.txt"),
                    boot.head("/anywhere/assets-manifest.json"),
                    boot.head("/anywhere/data/users.json"),
                    boot.head("/anywhere/prices.csv")))
            .allMatch(answer -> answer.startsWith("302"));
        assertThat(
                shop.mvn(
                    "assets:verify", "-Dassets.url=http://localhost:" + boot.port + "/anywhere"))
            .contains("Opened 1 page")
            .doesNotContain("[WARNING]");
        assertThat(app.log()).doesNotContain("ERROR");
      }
    }
    assertThat(shop.replace("pom.xml", "<scope>test", "<scope>provided").mvn("process-resources"))
        .contains(
            "Spring Boot packs libraries with the scope provided whole, and serves all their files: clsx");
  }

  @Test
  void aReactAppWithARestApi() throws Exception {
    Project app = bare("4.2.0");
    app.mvn(BootApp.INIT, "-Dassets.template=react");
    app.write(
            "src/main/java/example/Api.java",
            """
            package example;
            import org.springframework.web.bind.annotation.*;
            @RestController class Api {
              @PostMapping("/api/orders") String order(@RequestBody String name) { return "ordered " + name; }
            }
            """)
        .replace(
            Project.ASSETS + "js/app/App.tsx",
            "export function",
            "fetch('api/orders', {method: 'POST', body: 'tea'}).then(reply => reply.text()).then(text => document.title = text);\nexport function");
    try (Browser browser = new Browser()) {
      try (Running both =
          app.start(
              "assets:watch",
              "spring-boot:run",
              "-Dassets.port=0",
              "-Dassets.proxy=http://localhost:" + boot.port)) {
        both.awaitLog("Started App");
        for (String root : List.of("http://localhost:" + boot.port + "/", both.url())) {
          browser.open(root + "orders/1").shows("document.title", "ordered tea").hasNoErrors();
        }
        browser.evaluate("document.querySelector('button').click()");
        app.replace(Project.ASSETS + "js/app/App.tsx", "Clicks:", "Taps:");
        browser.shows("document.querySelector('button').textContent", "Taps: 1");
        assertThat(dir.resolve("target/assetline/default/types/libraries/@types/react/index.d.ts"))
            .exists();
        both.stop(false);
      }
      app.mvn("package");
      try (Running jar = boot.jar()) {
        // The page before still asks for the watch that has ended.
        browser.open("about:blank").errors();
        browser
            .open("http://localhost:" + boot.port + "/anywhere/orders/1")
            .shows("document.title", "ordered tea")
            .shows(Browser.HEADING, "It works")
            .hasNoErrors();
        assertThat(List.of(boot.head("/anywhere/"), boot.head("/anywhere/orders/1")))
            .containsOnly("200 [no-cache][]");
        assertThat(
                List.of(
                    boot.head("/anywhere/api/nothing"),
                    boot.head("/anywhere/js/gone.0123456789.js")))
            .containsOnly("404 [][]");
        assertThat(jar.log()).doesNotContain("ERROR");
      }
    }
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ResourceLock(Lanes.MAVEN)
class SpringBootIT {
  private static final String TEMPLATE = "src/main/resources/templates/index.html";

  @TempDir Path dir;
  private Project project;

  @BeforeEach
  void create() {
    project = new Project(dir, "projects/plain", "projects/spring-boot");
    project.write(
        Project.ASSETS + "img/my-dot.svg",
        "<svg xmlns='http://www.w3.org/2000/svg' width='3' height='3'/>");
    dir.resolve(Project.ASSETS + "index.html").toFile().delete();
  }

  private static String url(Running app) {
    return "http://localhost:" + app.awaitLog("Tomcat started on port (\\d+)") + "/shop/";
  }

  @Test
  void theJarShowsAWorkingPageWithTheContentStrategyOffAndOn() {
    try (Browser browser = new Browser()) {
      String source = project.read(TEMPLATE);
      project.mvn("package");
      assertThat(project.read(TEMPLATE)).isEqualTo(source);
      for (boolean strategy : List.of(false, true)) {
        List<String> command =
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                "target/boot-1.jar",
                "--spring.web.resources.chain.strategy.content.enabled=" + strategy);
        try (Running app = new Running(command, dir, Map.of())) {
          browser
              .open(url(app))
              .shows(Browser.COLOUR, Browser.grey(1))
              .shows(Browser.HEADING, "production")
              .shows(
                  "[document.title, document.querySelector('p').textContent, document.images[0].naturalWidth].join()",
                  "boot,2,3")
              .hasNoErrors();
          assertThat(browser.evaluate("document.styleSheets[0].href"))
              .matches(".*/shop/css/app\\.\\w{10}" + (strategy ? "-\\w{32}" : "") + "\\.css");
          if (!strategy) {
            String header =
                "fetch(%s).then(reply => reply.status + ' ' + reply.headers.get('Cache-Control'))";
            browser
                .shows(
                    header.formatted("document.styleSheets[0].href"),
                    "200 public, max-age=31536000, immutable")
                .shows(header.formatted("'css/app.css'"), "200 no-cache")
                .shows(header.formatted("'css/app.0123456789.css'"), "404 no-cache");
            assertThat(browser.errors()).singleElement().asString().contains("404");
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void savesReachTheBrowserWhicheverStartsFirst(boolean watchFirst) {
    try (Browser browser = new Browser();
        Running early = watchFirst ? project.watch() : null;
        Running app = project.start("spring-boot:run")) {
      String url = url(app);
      browser.open(url);
      try (Running watch = watchFirst ? early : project.watch()) {
        await()
            .ignoreExceptions()
            .atMost(Duration.ofSeconds(60))
            .until(() -> project.read("target/classes/templates/index.html").contains(watch.url()));
        browser.open(url).shows(Browser.HEADING, "development");
        project.shade(2);
        browser.shows(Browser.COLOUR, Browser.grey(2));
        project.replace(TEMPLATE, "@project.artifactId@", "saved @project.version@");
        browser.shows("document.title", "saved 1");
      }
    }
  }
}

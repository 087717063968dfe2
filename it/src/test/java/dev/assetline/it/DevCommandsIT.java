package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under each command that a team runs all day, pages show their assets, and a watch's saves. */
@ResourceLock(Lanes.MAVEN)
class DevCommandsIT {
  private static final String JSP = "src/main/webapp/index.jsp";
  private static final String THYMELEAF = "src/main/resources/templates/index.html";
  private static final String QUICK =
      "-Dspring-boot.run.jvmArguments=" + String.join(" ", Running.QUICK_START);
  private static final String WATCHED = "!!document.querySelector('script[src*=\"live.js\"]')";

  @TempDir Path dir;

  private Project project(String... templates) {
    Project project = new Project(dir, "projects/plain");
    Stream.of(templates).forEach(project::add);
    return project.delete(Project.ASSETS + "index.html");
  }

  private Project thymeleaf() {
    return project("projects/spring-boot")
        .replace(THYMELEAF, "@project.artifactId@", "First")
        .replace(THYMELEAF, "<img src=\"img/my-dot.svg\" alt=\"\">", "");
  }

  private static String tomcat(Running app) {
    return "http://localhost:" + app.awaitLog("Tomcat started on port (\\d+)");
  }

  private static void showsTheBuild(Browser browser, String url) {
    browser
        .open(url)
        .shows(Browser.COLOUR, Browser.grey(1))
        .shows(Browser.HEADING, "production")
        .hasNoErrors();
  }

  /** The command showed a saved page by itself before it served ours, and still does. */
  private static void showsASavedPageWithNoWatch(
      Project project, Browser browser, String url, String page) {
    project.replace(page, "First", "Alone");
    browser
        .opensAndShows(url, "document.title", "Alone")
        .opensAndShows(url, Browser.HEADING, "production");
    project.replace(page, "Alone", "First");
  }

  private static void showsSaves(Project project, Browser browser, String url, String page) {
    browser.opensAndShows(url, WATCHED, "true").shows(Browser.HEADING, "development");
    project.shade(2);
    browser.shows(Browser.COLOUR, Browser.grey(2));
    for (String title : List.of("Second", "Third")) {
      project.write(page, project.read(page).replaceFirst("<title>\\w+", "<title>" + title));
      browser.shows("document.title", title).shows(Browser.COLOUR, Browser.grey(2));
    }
    project.write(
        Project.ASSETS + "js/app.ts", "document.querySelector('h1')!.textContent = 'saved';");
    browser.shows(Browser.HEADING, "saved");
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.2.0", "3.5.16"})
  void aWarUnderSpringBootRun(String boot) {
    Project project =
        project("projects/boot-war")
            .addFile("projects/spring-boot", "src/main/java/example/App.java")
            .addFile("projects/spring-boot", "src/main/resources/application.properties")
            .replace("pom.xml", "4.2.0", boot);
    try (Browser browser = new Browser();
        Running app = project.start("spring-boot:run", QUICK)) {
      String url = tomcat(app) + "/shop/index.jsp";
      showsTheBuild(browser, url);
      browser.shows("document.images[0].naturalWidth", "3");
      showsASavedPageWithNoWatch(project, browser, url, JSP);
      try (Running unused = project.watch()) {
        showsSaves(project, browser, url, JSP);
      }
    }
    project.mvn("package");
    assertThat(project.archive("target/webapp-1.war", "").keySet())
        .filteredOn(
            path -> path.contains("app.css") || path.contains("assets-") || path.contains(".jsp"))
        .containsExactlyInAnyOrder("css/app.css", "assets-manifest.json", "index.jsp");
  }

  @Test
  void aWarUnderJettyRunWhereTheWatchStartsFirst() {
    Project project =
        project()
            .addFile("projects/boot-war", JSP)
            .addFile("projects/boot-war", "src/main/webapp/own.svg")
            .replace(
                "pom.xml", "<version>1</version>", "<version>1</version><packaging>war</packaging>")
            .replace(
                "pom.xml",
                "<!-- plugins -->",
                """
                <plugin><groupId>org.eclipse.jetty</groupId><artifactId>jetty-maven-plugin</artifactId><version>10.0.24</version>
                <configuration><httpConnector><host>127.0.0.1</host><port>%d</port></httpConnector>
                <webApp><contextPath>/shop</contextPath></webApp></configuration></plugin>
                """
                    .formatted(Running.freePort()));
    String started = "Started ServerConnector.*\\{127.0.0.1:(\\d+)}";
    try (Browser browser = new Browser()) {
      try (Running app = project.start("jetty:run")) {
        String url = "http://localhost:" + app.awaitLog(started) + "/shop/";
        showsTheBuild(browser, url);
        browser.shows("document.images[0].naturalWidth", "3");
        showsASavedPageWithNoWatch(project, browser, url, JSP);
      }
      try (Running unused = project.watch();
          Running app = project.start("jetty:run")) {
        showsSaves(project, browser, "http://localhost:" + app.awaitLog(started) + "/shop/", JSP);
      }
    }
  }

  @Test
  void springBootRunWithAddResources() {
    Project project = thymeleaf();
    try (Browser browser = new Browser();
        Running app =
            project.start("spring-boot:run", QUICK, "-Dspring-boot.run.addResources=true")) {
      String url = tomcat(app) + "/shop/";
      showsTheBuild(browser, url);
      showsASavedPageWithNoWatch(project, browser, url, THYMELEAF);
      try (Running unused = project.watch()) {
        showsSaves(project, browser, url, THYMELEAF);
      }
    }
  }

  @Test
  void anAppThatAnIdeStartsAfterCopyingTheResources() {
    Project project = thymeleaf().replace(THYMELEAF, "app.ts", "app.js");
    String copy = "target/classes/templates/index.html";
    project.mvn(
        "compile",
        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
        "-Dmdep.outputFile=target/cp");
    project.write(copy, project.read(THYMELEAF));
    String classPath = "target/classes" + File.pathSeparator + project.read("target/cp");
    try (Browser browser = new Browser();
        Running app =
            Running.java(dir, "-cp", classPath, "example.App", "--spring.thymeleaf.cache=false")) {
      String url = tomcat(app) + "/shop/";
      showsTheBuild(browser, url);
      try (Running watch = project.watch()) {
        project.write(copy, project.read(THYMELEAF));
        watch.awaitLog("restored target/classes/templates/index.html");
        showsSaves(project, browser, url, THYMELEAF);
      }
    }
  }

  @Test
  void jteTemplatesGetFingerprintsAndLiveReloadFromTheStarter() {
    Project project =
        project("projects/spring-boot", "projects/jte")
            .delete(THYMELEAF)
            .replace(
                "pom.xml",
                "<artifactId>spring-boot-starter-thymeleaf</artifactId>",
                "<artifactId>spring-boot-starter</artifactId></dependency><dependency><groupId>dev.assetline</groupId><artifactId>assets-spring-boot-starter</artifactId><version>0.1.0-SNAPSHOT</version></dependency><dependency><groupId>gg.jte</groupId><artifactId>jte-spring-boot-starter-4</artifactId><version>3.2.5</version>");
    try (Browser browser = new Browser();
        Running app = project.start("spring-boot:run", QUICK)) {
      String url = tomcat(app) + "/";
      showsTheBuild(browser, url);
      assertThat(browser.evaluate("document.styleSheets[0].href"))
          .matches(".*/css/app\\.\\w{10}\\.css");
      try (Running unused = project.watch()) {
        showsSaves(project, browser, url, "src/main/jte/index.jte");
      }
    }
  }

  private static String quarkus(Running app) {
    return app.awaitLog("Listening on: (http://[\\w.:]+)");
  }

  @Test
  void aPackagedQuarkusApp() throws Exception {
    Project project = project("projects/quarkus");
    project.mavenVersion = "3.9.16";
    assertThat(project.mvn("assets:init", "-Dassets.template=vue")).contains("DeepLinks.java");
    project.mvn("package");
    try (Browser browser = new Browser();
        Running app = Running.java(dir, "-jar", "target/quarkus-app/quarkus-run.jar")) {
      String root = quarkus(app);
      showsTheBuild(browser, root + "/home");
      String sheet = browser.evaluate("document.styleSheets[0].href");
      assertThat(sheet).matches(".*/css/app\\.\\w{10}\\.css");
      assertThat(BootApp.head(BootApp.ask("GET", sheet)))
          .startsWith("200")
          .contains("max-age=31536000", "immutable");
      for (String path : List.of("/", "/css/app.css", "/settings/ada.lovelace")) {
        assertThat(BootApp.head(BootApp.ask("GET", root + path)))
            .as(path)
            .isEqualTo("200 [no-cache][]");
      }
      for (String path : List.of("/api/none", "/js/gone.0123456789.js")) {
        assertThat(BootApp.head(BootApp.ask("GET", root + path)))
            .as(path)
            .startsWith("404")
            .doesNotContain("max-age");
      }
    }
  }

  /** Without Qute, whose dev mode needs an artifact that not every mirror has. */
  @Test
  void quarkusDev() {
    Project project =
        project("projects/quarkus", "projects/quarkus-dev")
            .replace("pom.xml", "quarkus-rest-qute", "quarkus-rest");
    project.mavenVersion = "3.9.16";
    String page = "src/main/resources/templates/home.html";
    try (Browser browser = new Browser();
        Running app =
            project.start(
                "quarkus:dev",
                "-Ddebug=false",
                "-Djvm.args=" + String.join(" ", Running.QUICK_START),
                "-Dquarkus.analytics.disabled=true")) {
      String url = quarkus(app) + "/home";
      showsTheBuild(browser, url);
      showsASavedPageWithNoWatch(project, browser, url, page);
      try (Running unused = project.watch()) {
        showsSaves(project, browser, url, page);
        project.write(Project.ASSETS + "new.html", "<title>New</title>");
        browser.opensAndShows(url.replace("home", "new.html"), "document.title", "New");
      }
    }
  }
}

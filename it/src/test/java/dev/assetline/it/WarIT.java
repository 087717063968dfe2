package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.servlet.AssetsFilter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(Lanes.MAVEN)
class WarIT {
  @TempDir Path dir;

  @Test
  void theWarHoldsTheRewrittenPagesEachTimeAndWorksOnTomcat() throws Exception {
    Project project = new Project(dir.resolve("app"), "projects/plain", "projects/war");
    Files.delete(project.dir.resolve(Project.ASSETS + "index.html"));
    project.mvn("package");
    Map<String, String> first = project.archive("target/webapp-1.war", "");
    assertThat(first.get("index.jsp")).containsPattern("contextPath}/css/app\\.\\w{10}\\.css");
    assertThat(first.get("WEB-INF/scripts.jspf"))
        .containsPattern("<c:url value=\"/js/app\\.\\w{10}\\.js\"/>");

    // Saved again, so that the war plugin finds the original newer than our copy.
    project
        .write("src/main/webapp/index.jsp", project.read("src/main/webapp/index.jsp"))
        .mvn("package");
    assertThat(project.archive("target/webapp-1.war", "").get("index.jsp"))
        .isEqualTo(first.get("index.jsp"));

    project.shade(2).mvn("package");
    assertThat(Project.fingerprinted(project.archive("target/webapp-1.war", ""), "css/app.css"))
        .contains("#020202");
    try (Browser browser = new Browser()) {
      Tomcat tomcat = new Tomcat();
      tomcat.setBaseDir(
          Files.createDirectories(dir.resolve("tomcat/webapps")).getParent().toString());
      tomcat.setPort(0);
      tomcat.getConnector().setProperty("address", "127.0.0.1");
      Context shop =
          tomcat.addWebapp("/shop", project.dir.resolve("target/webapp-1.war").toString());
      shop.addServletContainerInitializer(
          (classes, context) ->
              context
                  .addFilter("assets", new AssetsFilter())
                  .addMappingForUrlPatterns(null, false, "/*"),
          null);
      tomcat.start();
      try {
        browser
            .open("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/shop/index.jsp")
            .shows(Browser.COLOUR, Browser.grey(2))
            .shows(Browser.HEADING, "production")
            .hasNoErrors();
        String sheet = browser.evaluate("document.styleSheets[0].href");
        assertThat(BootApp.head(BootApp.ask("GET", sheet)))
            .isEqualTo("200 [max-age=31536000, immutable][]");
        assertThat(BootApp.head(BootApp.ask("GET", sheet.replaceFirst("\\.\\w{10}\\.css", ".css"))))
            .isEqualTo("200 [no-cache][]");
        assertThat(BootApp.ask("GET", sheet.replaceFirst("css/.*", "")).body())
            .contains("<link")
            .doesNotContain("pageContext");
        assertThat(
                BootApp.ask("GET", sheet.replaceFirst("css/.*", "WEB-INF/scripts.jspf"))
                    .statusCode())
            .isEqualTo(404);
      } finally {
        tomcat.stop();
        tomcat.destroy();
      }
    }
  }
}

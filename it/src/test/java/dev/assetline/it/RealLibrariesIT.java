package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(Lanes.MAVEN)
class RealLibrariesIT {
  @TempDir Path dir;

  @Test
  void jqueryLeafletAndGovukWorkOnceTheOneWarningIsFollowed() throws Exception {
    Project project = new Project(dir, "projects/real-libraries");
    String log = project.mvn("process-resources");
    assertThat(log.lines().filter(line -> line.startsWith("[WARNING]")))
        .singleElement()
        .asString()
        .contains("css/app.scss:1:1", "url(/assets/");
    assertThat(log).contains("make the link /libraries/govuk-frontend/dist/govuk/assets/");

    project
        .replace(
            Project.ASSETS + "css/app.scss",
            ";",
            " with ($govuk-assets-path: \"/libraries/govuk-frontend/dist/govuk/assets/\");")
        .write(Project.ASSETS + "img/logo.svg", "ours")
        .write("src/main/resources/static/img/logo.svg", "the application's")
        .write(Project.ASSETS + "vendor/old.css", "a { *zoom: 1 } b { *zoom: 1 }");
    assertThat(project.mvn("package"))
        .containsOnlyOnce("[WARNING]")
        .contains("src/main/assets/vendor: 2 warnings about vendored code, in old.css")
        .containsPattern("and \\d+ copies under their plain names, \\d+\\.\\d kB");
    Map<String, String> site = project.site("real");
    assertThat(site).containsKeys("ads.txt", "css/app.css").doesNotContainKey("img/logo.svg");
    try (Browser browser = new Browser();
        StaticServer server = new StaticServer(site::get)) {
      browser
          .open(server.url())
          .shows(Browser.HEADING, "jQuery 4.1.0")
          .shows(
              "[...document.querySelectorAll('#map img')].map(image => image.naturalWidth).join()",
              "41,25")
          .shows("[...document.fonts].some(font => font.status == 'loaded')", "true")
          .hasNoErrors();
    }

    assertThat(project.mvn("package", "-X", "-Dassets.plainCopies=none"))
        .contains("old.css:1:5")
        .doesNotContain("under their plain names");
    assertThat(project.site("real")).doesNotContainKey("css/app.css");
  }
}

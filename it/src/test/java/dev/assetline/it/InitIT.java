package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** init and add in modules without Spring Boot, and what is said of a misspelt configuration. */
@ResourceLock(Lanes.MAVEN)
class InitIT {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"tailwind, <dependencies/>, 2", "vue, '', 1"})
  void aTemplateRunsAndItsTypesHold(String template, String rest, String headings)
      throws Exception {
    Project project =
        new Project(dir)
            .write(
                "pom.xml",
                "<project>\r\n  <modelVersion>4.0.0</modelVersion> <!-- für alle -->\r\n  <groupId>a</groupId><artifactId>b</artifactId><version>1</version>\r\n  "
                    + rest
                    + "\r\n</project>\r\n");
    assertThat(project.mvn(BootApp.INIT, "-Dassets.template=" + template))
        .contains("a plain module");
    project.mvn("assets:add", "-Dassets.library=typescript@6.0.3");
    assertThat(project.read("pom.xml"))
        .contains("<!-- für alle -->", "<scope>provided")
        .doesNotContainPattern("[^\r]\n");
    assertThat(project.mvn("process-resources", "-Dassets.typeCheck"))
        .doesNotContain("[WARNING] src");
    try (Browser browser = new Browser();
        StaticServer server = BrowserFixture.serve(dir.resolve(Project.OUTPUT))) {
      browser
          .open(server.url())
          .shows(Browser.COLOUR, "rgb(29, 78, 216)")
          .evaluate("document.querySelector('button').click()");
      browser.shows("document.querySelectorAll('h1').length", headings).hasNoErrors();
    }
  }

  @Test
  void addBringsPeersAndTypesAndInitKeepsWhatIsThere() {
    Project project = new Project(dir, "projects/plain");
    String page = project.read(Project.ASSETS + "index.html");
    assertThat(project.mvn("assets:init"))
        .contains("Kept " + Project.ASSETS + "index.html", "Wrote tsconfig.json");
    assertThat(project.read(Project.ASSETS + "index.html")).isEqualTo(page);

    assertThat(project.mvn("assets:add", "-Dassets.library=react-dom@19.3.0"))
        .containsPattern("Added \\S+:react:19")
        .containsPattern("Added \\S+types\\S+react-dom:19");
    String pom = project.read("pom.xml");
    assertThat(project.mvn("assets:add", "-Dassets.library=react")).contains("already");
    assertThat(project.mvnFails("assets:add", "-Dassets.library=<b>")).contains("is no npm name");
    assertThat(project.mvnFails("-o", "assets:add", "-Dassets.library=not-anywhere"))
        .contains("Maven is offline");
    assertThat(project.read("pom.xml")).isEqualTo(pom);
  }

  @Test
  void misspellingsGetAGuess() {
    Project project =
        new Project(dir, "projects/plain")
            .configure(
                "<sourceMap>linked</sourceMap><typecheck>true</typecheck><sourceDirectory>src/main/asets</sourceDirectory><define><API>${api.ulr}</API></define>")
            .replace("pom.xml", "<properties>", "<properties><api.url>1</api.url>");
    assertThat(project.mvn("process-resources", "-Dassets.minfy=false"))
        .contains(
            "<sourceMap> is no parameter, and is ignored. Did you mean <sourceMaps>?",
            "Did you mean <typeCheck>?",
            "src/main/asets, which does not exist. Did you mean assets?",
            "<define> uses the property ${api.ulr}, which has no value. Did you mean ${api.url}?",
            "Did you mean -Dassets.minify?");
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The goal verify in a pom. */
@ResourceLock(Lanes.MAVEN)
class VerifyGoalIT {
  @TempDir Path dir;

  @Test
  void itFailsTheBuildWithAReportAndStillLetsTheBuildTidyUp() throws Exception {
    assumeTrue(
        Browser.onPath("chromium", "google-chrome").isPresent()
            || Boolean.getBoolean("browser.required"));
    Project project =
        new Project(dir, "projects/plain")
            .replace(
                "pom.xml",
                "</executions>",
                "<execution><id>check</id><goals><goal>verify</goal></goals></execution>"
                    + "<execution><id>tidy</id><phase>post-integration-test</phase><goals><goal>help</goal></goals></execution></executions>")
            .write(Project.ASSETS + "js/app.ts", "\nthrow new Error('<oops>');");
    assertThat(project.mvnFails("assets:verify")).contains("has not been built");
    assertThat(project.mvn("verify", "-DskipITs")).contains("Skipping the check");

    assertThat(project.mvnFails("verify"))
        .contains(
            "[ERROR] /",
            "src/main/assets/js/app.ts:2:7: Uncaught Error: <oops>",
            "assets:watch",
            "The site has ")
        .doesNotContain("\tat ");
    org.w3c.dom.Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(
                dir.resolve("target/failsafe-reports/TEST-assetline.verify.default.xml").toFile())
            .getDocumentElement();
    assertThat(
            suite.getAttribute("failures")
                + " "
                + suite.getElementsByTagName("failure").item(0).getTextContent())
        .startsWith("1 ")
        .contains("<oops>");

    project.write(Project.ASSETS + "js/app.ts", "document.body.append('Hi');");
    assertThat(project.mvn("process-resources", "assets:verify")).contains("Opened 1 page.");
    assertThat(
            project.mvnFails(
                "assets:verify", "-Dassets.url=http://localhost:" + Running.freePort()))
        .contains("Nothing answers at");
    assertThat(project.mvnFails("assets:verify", "-Dassets.browser=pom.xml"))
        .contains("<browser> is");
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The goals on a front end that needs its own tool. */
@ResourceLock(Lanes.MAVEN)
@DisabledOnOs(OS.WINDOWS)
class OwnToolGoalsIT {
  private static final String INIT = "dev.assetline:assets-maven-plugin:0.1.0-SNAPSHOT:init";

  private static Project project(Path dir, String build) {
    return new Project(dir)
        .write(
            "pom.xml",
            """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>a</groupId><artifactId>shop</artifactId><version>1</version>
              <build><plugins>
                <plugin><groupId>com.github.eirslett</groupId><artifactId>frontend-maven-plugin</artifactId><version>1.15.0</version>
                  <configuration><workingDirectory>web/app</workingDirectory></configuration></plugin>
              </plugins></build>
            </project>
            """)
        .write("web/app/index.html", "<!doctype html><link rel=icon href=data:,><p>Shop</p>")
        .write(
            "web/app/package.json",
            "{\"scripts\": {\"build\": \"" + build + "\", \"start\": \"sh serve.sh\"}}")
        .write("web/app/serve.sh", "(sleep 600 & echo serving as $!); sleep 600");
  }

  @Test
  void initChoosesOurPipelineWhereThatWorks(@TempDir Path dir) {
    Project project = project(dir, "vite build");
    assertThat(project.mvn(INIT)).contains("with no Node.js", "frontend-maven-plugin, in line 5");
    assertThat(project.read("pom.xml"))
        .contains("<sourceDirectory>web/app</sourceDirectory>")
        .doesNotContain("<script>");
  }

  @Test
  void initChoosesTheScriptWhichThenBuildsIsVerifiedAndServes(@TempDir Path dir) {
    Project project = project(dir, "mkdir -p dist && cp index.html dist/");
    assertThat(project.mvn(INIT))
        .contains(
            "The command cp of the script build does not run here",
            "runs the project's script build");
    String build = "dev.assetline:assets-maven-plugin:build";
    assertThat(project.mvn(build, "assets:verify", "-Dassets.cache=false"))
        .contains("Running the script build", "Opened 1 page");
    assertThat(project.read(Project.OUTPUT + "index.html"))
        .isEqualTo(project.read("web/app/index.html"));

    try (Running watch = project.start("assets:watch")) {
      long server = Long.parseLong(watch.awaitLog("serving as (\\d+)"));
      watch.stop(true);
      await()
          .until(
              () ->
                  ProcessHandle.of(server).flatMap(process -> process.info().command()).isEmpty());
    }
  }
}

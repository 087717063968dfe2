package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** init leaves no application worse than it found it. */
@ResourceLock(Lanes.MAVEN)
class InitInGrownAppsIT {
  private static final String PLUGIN =
      "<plugin><groupId>dev.assetline</groupId><artifactId>assets-maven-plugin</artifactId><version>0.1.0-SNAPSHOT</version>%s</plugin>";
  private static final String PASTED = "src/main/java/example/Assets.java";

  @TempDir Path dir;

  private Project plain(String build) {
    return new Project(dir)
        .write(
            "pom.xml",
            "<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>b</artifactId><version>1</version><build>"
                + build
                + "</build></project>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<plugins>%s</plugins>|''",
        "<pluginManagement><plugins>%s</plugins></pluginManagement>|<configuration><sourceDirectory>ui/web</sourceDirectory></configuration>"
      })
  void aPluginThatIsKnownGetsWhatItLacksAndNoSecondSite(String place, String configuration) {
    String folder = configuration.isEmpty() ? "frontend/" : "ui/web/";
    Project project =
        plain(place.formatted(PLUGIN.formatted(configuration)))
            .write(
                folder + "package.json",
                "{\"scripts\": {\"build\": \"vite build\"}, \"devDependencies\": {\"vite\": \"8\"}}")
            .write(folder + "index.html", "<title>Mine</title>");
    project.mvn(BootApp.INIT);
    assertThat(dir.resolve("src")).doesNotExist();
    assertThat(project.read("pom.xml")).containsOnlyOnce("0.1.0-SNAPSHOT");
    project.mvn("process-resources");
    assertThat(project.read(Project.OUTPUT + "index.html")).contains("Mine");
    assertThat(project.mvn(BootApp.INIT)).contains("Nothing was changed");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPomKeepsItsModeAndAReadOnlyOneIsRefusedBeforeAnythingIsWritten() throws IOException {
    Project project = plain("");
    Path pom =
        Files.setPosixFilePermissions(
            dir.resolve("pom.xml"), PosixFilePermissions.fromString("r--r--r--"));
    assertThat(project.mvnFails(BootApp.INIT))
        .contains("read-only", "Make it writable")
        .doesNotContain("Added");
    assertThat(Project.list(dir)).containsExactly("pom.xml");
    Files.setPosixFilePermissions(pom, PosixFilePermissions.fromString("rw-------"));
    project.mvn(BootApp.INIT);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(pom)))
        .isEqualTo("rw-------");
    assertThat(project.mvnFails("assets:add", "-Dassets.library=clsx@2.1.1,<none>"))
        .doesNotContain("Added");
  }

  @Test
  void theApplicationKeepsItsHomePageItsStaticFilesAndItsPurpose() {
    Project project =
        new BootApp(dir, "4.2.0", "starter")
            .project
            .write("src/main/java/example/Import.java", "package example; class Import {}")
            .write("src/main/resources/templates/index.mustache", "home")
            .write("src/main/resources/static/css/app.css", "p { top: 0 }");
    assertThat(project.mvn(BootApp.INIT)).contains("neither Spring MVC nor WebFlux");
    assertThat(project.read("pom.xml")).doesNotContain("starter-web");
    assertThat(Project.list(dir.resolve(Project.ASSETS)))
        .containsExactly("js/app.ts", "js/app/releases.ts");
  }

  @Test
  void anOldBootGetsNoStarterAndAGatewayNothing() {
    Project project =
        plain("")
            .replace(
                "pom.xml",
                "<build>",
                "<dependencies>"
                    + made("org.springframework.boot", "spring-boot", "2.7.18")
                    + "</dependencies><build>");
    assertThat(project.mvn(BootApp.INIT)).contains("needs Spring Boot 3.2 or later");
    assertThat(project.read("pom.xml")).doesNotContain("starter");
    String pom =
        plain("")
            .replace(
                "pom.xml",
                "<build>",
                "<dependencies>"
                    + made("org.springframework.cloud", "spring-cloud-gateway-server", "4.3.0")
                    + "</dependencies><build>")
            .read("pom.xml");
    assertThat(project.mvnFails(BootApp.INIT))
        .contains("Nothing was changed. This is a Spring Cloud Gateway");
    assertThat(project.read("pom.xml")).isEqualTo(pom);
  }

  /** A dependency that no repository is asked for. */
  private static String made(String group, String artifact, String version) {
    return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version><scope>system</scope><systemPath>${java.home}/lib/jrt-fs.jar</systemPath></dependency>"
        .formatted(group, artifact, version);
  }

  @Test
  void thePastedClassStillWorksIsNamedByTheBuildAndGivesWayToTheStarter() throws Exception {
    BootApp boot = new BootApp(dir, "4.2.0", "starter-webmvc");
    String pasted =
        "package example;\n\n" + new Project(Path.of("projects/pasted")).read("Assets.java.txt");
    Project project =
        boot.project
            .write(PASTED, pasted)
            .replace(
                "pom.xml",
                "</plugins>",
                PLUGIN.formatted(
                        "<executions><execution><goals><goal>build</goal></goals></execution></executions>")
                    + "</plugins>")
            .write(Project.ASSETS + "index.html", "<base href=\"/\">")
            .write(
                "src/main/java/example/Home.java",
                """
            package example;
            @org.springframework.web.bind.annotation.RestController class Home {
              @org.springframework.web.bind.annotation.GetMapping("/") String home(jakarta.servlet.http.HttpServletRequest request) { return "home " + Assets.isPublicFile(request); }
            }""");
    assertThat(project.mvn("package")).contains("Assets.java: With this class", "mvn assets:init");
    assertThat(project.write(PASTED, pasted + "// Mine.").mvn("assets:init"))
        .contains("Kept " + PASTED + ", which you have edited");
    assertThat(project.mvn("package")).doesNotContain("With this class");
    try (Running unused = boot.jar()) {
      assertThat(boot.head("/anywhere/orders/1")).isEqualTo("200 [no-cache][]");
    }
    assertThat(project.write(PASTED, pasted.replace("\n", "\r\n")).mvn("assets:init"))
        .contains("Cut down " + PASTED);
    assertThat(Project.list(dir.resolve(Project.ASSETS))).containsExactly("index.html");
    project.mvn("package");
    try (Running unused = boot.jar()) {
      assertThat(BootApp.ask("GET", boot.url("/anywhere/")).body()).isEqualTo("home false");
      assertThat(BootApp.ask("GET", boot.url("/anywhere/orders/1")).body())
          .contains("<base href=\"/anywhere/\">");
    }
    assertThat(
            project
                .write(PASTED, pasted)
                .delete("src/main/java/example/Home.java")
                .mvn("assets:init"))
        .contains("Deleted " + PASTED);
  }
}

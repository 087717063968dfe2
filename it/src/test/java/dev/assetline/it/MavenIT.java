package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ResourceLock(Lanes.MAVEN)
class MavenIT {
  @TempDir Path dir;

  private static String jdk(int version) {
    if (Runtime.version().feature() == version) {
      return System.getProperty("java.home");
    }
    Optional<File> installed =
        Stream.ofNullable(new File("/usr/lib/jvm").listFiles())
            .flatMap(Stream::of)
            .filter(
                folder ->
                    folder.getName().contains("-" + version + "-")
                        && new File(folder, "bin/java").exists())
            .findFirst();
    assumeTrue(installed.isPresent(), "JDK " + version + " is not installed");
    return installed.orElseThrow().toString();
  }

  @ParameterizedTest
  @CsvSource({"3.8.7, 25", "3.9.16, 25", "3.10.2, 17", "4.0.0-rc-4, 25"})
  void eachMavenAndJdkBuildsAndWatchesWithNoWarningOfOurs(String maven, int jdk) {
    Project project = new Project(dir, "projects/plain").configure("<port>0</port>");
    project.mavenVersion = maven;
    project.environment.put("JAVA_HOME", jdk(jdk));
    String log =
        project.mvn("package", "-Dmaven.plugin.validation=verbose", "-Dassets.compress=gzip");
    assertThat(Project.fingerprinted(project.site("plain"), "css/app.css")).contains("#010101");
    try (Running watch = project.watch()) {
      project.shade(2);
      watch.awaitLog("rebuilt css/app.css");
      // The JDK warns of the libraries of Maven itself, each time by name. Newer Mavens have
      // remarks on the repository and on the test's pom.
      assertThat((log + watch.log()).lines().filter(line -> line.contains("WARN")))
          .filteredOn(
              line -> !line.matches(".*(prefixes\\.txt|root directory|Version not locked).*"))
          .noneMatch(
              line -> line.startsWith("[WARNING]") || line.contains(project.repository.toString()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.10.2", "4.0.0-rc-4"})
  void newerMavensPackageTheRewrittenPagesAndLetAWatchWait(String maven) {
    Project project = new Project(dir, "projects/plain", "projects/war");
    project.mavenVersion = maven;
    try (Running watch = project.watch()) {
      // Newer than our copy, so that the war plugin would take it.
      project.write("src/main/webapp/index.jsp", project.read("src/main/webapp/index.jsp"));
      project.mvn("package");
      assertThat(project.archive("target/webapp-1.war", "").get("index.jsp"))
          .containsPattern("/css/app\\.\\w{10}\\.css")
          .doesNotContain("live.js");
      watch.awaitLog("restored");
    }
  }

  @Test
  void withTheBuildCacheAChangedAssetNeverGetsACachedJar() {
    Project project = new Project(dir, "projects/plain");
    project.mavenVersion = "3.9.16";
    project.write(
        ".mvn/extensions.xml",
        """
        <extensions><extension><groupId>org.apache.maven.extensions</groupId>
          <artifactId>maven-build-cache-extension</artifactId><version>1.2.1</version></extension></extensions>
        """);
    String[] build = {
      "clean", "package", "-Dmaven.build.cache.location=" + dir.resolve("build-cache")
    };
    String warning = project.mvn(build);
    assertThat(warning).contains("[WARNING] Maven's build cache");
    project.shade(3).mvn(build);
    assertThat(Project.fingerprinted(project.site("plain"), "css/app.css")).contains("#030303");

    String cure =
        warning
            .lines()
            .filter(line -> line.startsWith("  <maven.build"))
            .collect(Collectors.joining());
    project.replace("pom.xml", "</properties>", cure + "</properties>");
    assertThat(project.mvn(build)).doesNotContain("[WARNING] Maven's build cache");
    assertThat(project.mvn(build)).contains("Found cached build");
    project.shade(2).mvn(build);
    assertThat(Project.fingerprinted(project.site("plain"), "css/app.css")).contains("#020202");
  }
}

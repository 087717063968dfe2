package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * The API and the command, on the class path that a project outside the checkout gets from the
 * repository.
 */
@ResourceLock(Lanes.MAVEN)
class WithoutMavenIT {
  private static final String LIBRARIES =
      "--libraries=org.webjars.npm:bootstrap:5.3.3,org.webjars.npm:popperjs__core:2.11.8";
  private static final String REPOSITORY =
      "-Dmaven.repo.local=" + System.getProperty("local.repository");

  @TempDir static Path user;
  private static String classPath;
  @TempDir Path dir;

  @BeforeAll
  static void resolve() {
    Project project =
        new Project(user)
            .write(
                "pom.xml",
                """
        <project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>b</artifactId><version>1</version>
        <dependencies><dependency><groupId>dev.assetline</groupId><artifactId>assets-web</artifactId><version>0.1.0-SNAPSHOT</version></dependency></dependencies></project>
        """);
    project.mvn(
        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
        "-Dmdep.outputFile=cp");
    classPath = project.read("cp");
    assertThat(classPath).contains("assets-engine").doesNotContain("maven-core");
  }

  private static Map<String, String> site(Project project) {
    Path output = project.dir.resolve(Project.OUTPUT);
    return Project.list(output).stream()
        .collect(
            Collectors.toMap(
                path -> path, path -> new String(Project.bytes(output.resolve(path)), ISO_8859_1)));
  }

  @Test
  void mavenTheCommandAndTheManualsProgramGiveTheSameBytes() {
    Project maven = new Project(dir.resolve("maven"), "example");
    maven.mvn("process-resources");
    Project command = new Project(dir.resolve("command"), "example");
    Running.java(
            command.dir, REPOSITORY, "-cp", classPath, "dev.assetline.web.Main", "build", LIBRARIES)
        .finish(0);
    Project program = new Project(dir.resolve("program"), "example");
    String source =
        Path.of("src/test/java/dev/assetline/it/BuildExample.java").toAbsolutePath().toString();
    Running.java(dir, REPOSITORY, "-cp", classPath, source, "program").finish(0);
    assertThat(site(maven)).hasSize(11).isEqualTo(site(command)).isEqualTo(site(program));
  }

  /** Gradle's class path has no esbuild. */
  @Test
  void aWatchFetchesItsToolsFromARepositoryAndEndsWithItsProcesses() throws IOException {
    Project project = new Project(dir.resolve("app"), "projects/plain");
    String withoutEsbuild =
        Stream.of(classPath.split(File.pathSeparator, -1))
            .filter(jar -> !jar.contains("esbuild"))
            .collect(Collectors.joining(File.pathSeparator));
    Path jars = project.repository;
    try (StaticServer repository =
            new StaticServer(
                path ->
                    path.endsWith(".sha1")
                        ? sha1(jars.resolve(path.replace(".sha1", "")))
                        : new String(Project.bytes(jars.resolve(path)), ISO_8859_1));
        Running watch =
            new Running(
                List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-Dmaven.repo.local=" + dir.resolve("none"),
                    "-cp",
                    withoutEsbuild,
                    "dev.assetline.web.Main",
                    "watch",
                    "--port=0",
                    "--repository=" + repository.url()),
                project.dir,
                Map.of("XDG_CACHE_HOME", dir.resolve("cache").toString()))) {
      watch.awaitLog("Fetching org.mvnpm.at.esbuild");
      watch.awaitLog("Watching for changes");
      project.shade(2);
      watch.awaitLog("rebuilt css/app.css");
      watch.stop(false);
    }
  }

  private static String sha1(Path file) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-1").digest(Project.bytes(file)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}

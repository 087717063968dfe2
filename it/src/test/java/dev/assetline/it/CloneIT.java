package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** It has repositories of its own, and mostly waits for downloads. */
@ResourceLock(Lanes.WAITING)
class CloneIT {
  @TempDir Path dir;

  @Test
  void aCloneInstallsIntoAnEmptyRepositoryAndThenWorksOffline() throws IOException {
    Path checkout = Path.of("..").toRealPath();
    assumeTrue(Files.exists(checkout.resolve(".git")), "This is no Git checkout");
    new Running(List.of("git", "clone", "-q", checkout.toUri().toString(), "clone"), dir, Map.of())
        .finish(0);
    Project clone = new Project(dir.resolve("clone"));
    clone.repository = dir.resolve("first");
    clone.mvn("install", "-DskipTests", "-Dmaven.javadoc.skip");

    // A second repository has the plugin alone, so that go-offline must fetch all that it needs.
    Project project = new Project(dir.resolve("elsewhere"), "example");
    project.mavenVersion = "3.9.16";
    project.repository = dir.resolve("second");
    Files.move(
        clone.repository.resolve("dev/assetline"),
        Files.createDirectories(project.repository.resolve("dev")).resolve("assetline"));
    project.environment.put("XDG_CACHE_HOME", dir.resolve("cache").toString());
    project.mvn("dependency:go-offline");
    project.mvn("-o", "package", "-Dassets.compress=brotli");
    assertThat(Project.fingerprinted(project.site("pour-over"), "css/app.css")).contains("#7c3f1d");
  }
}

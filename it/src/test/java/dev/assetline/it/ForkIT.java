package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * A Maven with no options of its own builds in a child JVM. The other tests give it some, to start
 * sooner.
 */
@ResourceLock(Lanes.MAVEN)
class ForkIT {
  @TempDir Path dir;

  @Test
  void aWarIsTheSameBeforeWhileAndAfterTheClassesAreArchived() throws IOException {
    Project project =
        new Project(dir.resolve("app"), "projects/plain", "projects/war")
            .delete(Project.ASSETS + "index.html");
    project.mvn("package");
    Map<String, String> expected = project.archive("target/webapp-1.war", "");
    project.environment.put("MAVEN_OPTS", "-XX:+UseSerialGC");
    project.environment.put("XDG_CACHE_HOME", dir.resolve("cache").toString());
    for (int run = 0; run < 3; run++) {
      Folders.delete(project.dir.resolve("target"));
      assertThat(project.mvn("package", "-Dassets.cache=false", "-X"))
          .containsPattern("compile css/app.scss: \\d+ ms")
          .doesNotContain("Building in this JVM");
      assertThat(project.archive("target/webapp-1.war", "")).isEqualTo(expected);
      assertThat(
              dir.resolve("cache/assetline")
                  .toFile()
                  .listFiles((folder, name) -> name.endsWith(".jsa")))
          .singleElement()
          .extracting(archive -> archive.length() > 1_000_000)
          .isEqualTo(run > 0);
    }
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(Lanes.MAVEN)
class TransformsIT {
  @TempDir Path dir;

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs sed")
  void transformsFromThePomRunFirstAndAnyChangeToThemIsSeen() throws IOException {
    // A version of its own, since it goes into the local repository for a moment.
    String version = "1-" + ProcessHandle.current().pid();
    Project banner =
        new Project(dir.resolve("banner"), "projects/banner")
            .replace("pom.xml", "<version>1<", "<version>" + version + "<");
    Project site =
        new Project(dir.resolve("site"), "projects/transforms")
            .replace("pom.xml", "            <version>1<", "<version>" + version + "<");
    Supplier<String> css = () -> Project.fingerprinted(site.site("transforms"), "app.css");
    try {
      banner.mvn("install");
      site.mvn("package");
      assertThat(css.get()).contains("h1{color:red}", "/*! first */");
      assertThat(site.mvn("process-resources")).contains("Up to date");

      site.mvn("package", "-Dbanner=second");
      assertThat(css.get()).contains("/*! second */");

      banner
          .replace("src/main/java/com/acme/Banner.java", "\"/*! \"", "\"/*! (c) \"")
          .mvn("install");
      site.mvn("package", "-Dbanner=second");
      assertThat(css.get()).contains("/*! (c) second */");

      try (Running watch = site.watch()) {
        site.replace("colours.sed", "\\2;", "dark\\2;");
        watch.awaitLog("colours.sed changed: rebuilt app.css");
        assertThat(site.read(Project.OUTPUT + "app.css")).contains("darkred", "(c) first");
      }
    } finally {
      Folders.delete(banner.repository.resolve("example/banner/" + version));
    }
  }

  @Test
  void theBlogWorksWithTheEngineAlone() {
    assertThat(new Project(dir, "blog").mvn("test"))
        .contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
  }
}

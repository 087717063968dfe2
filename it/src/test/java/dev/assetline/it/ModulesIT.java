package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ResourceLock(Lanes.MAVEN)
class ModulesIT {
  private static final List<String> MODULES = List.of("base", "shop", "admin", "help");

  @TempDir Path dir;
  private Project project;

  @BeforeEach
  void create() {
    project = new Project(dir, "projects/modules");
    for (String module : MODULES) {
      project.write(module + "/" + Project.ASSETS + "app.scss", "." + module + " { top: 1px }");
    }
    project.write("base/" + Project.ASSETS + "_tokens.scss", "$gap: 2px;");
    project.write(
        "shop/" + Project.ASSETS + "app.scss", "@use 'base/tokens'; .shop { top: tokens.$gap }");
  }

  @Test
  void fourThreadsUnpackTheCompilersOnceAndAllSucceed() {
    project.environment.put("XDG_CACHE_HOME", dir.resolve("cache").toString());
    assertThat(project.mvn("-T4", "package"))
        .doesNotContain("not marked as thread-safe", "not marked as @threadSafe");
    for (String module : MODULES) {
      Map<String, String> site =
          project.archive(module + "/target/" + module + "-1.jar", "META-INF/resources/");
      assertThat(Project.fingerprinted(site, "app.css")).startsWith("." + module + "{top:");
    }
    assertThat(dir.resolve("cache/assetline").toFile().list())
        .filteredOn(name -> !name.startsWith("results"))
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.8.7", "3.9.16"})
  void aWatchAtTheRootWatchesEveryModuleThoughNoneIsInstalled(String maven) {
    project.mavenVersion = maven;
    try (Running watch = project.watch()) {
      assertThat(watch.log().lines().filter(line -> line.contains("Serving"))).hasSize(4);
      project.write("base/" + Project.ASSETS + "_tokens.scss", "$gap: 3px;");
      watch.awaitLog("shop: .*_tokens.scss changed: rebuilt app.css");
      assertThat(project.read("shop/" + Project.OUTPUT + "app.css")).contains("3px");
      project.write("help/" + Project.ASSETS + "new.txt", "");
      watch.awaitLog("help: new.txt changed: rebuilt new.txt");
    }
  }
}

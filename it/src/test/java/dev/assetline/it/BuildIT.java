package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(Lanes.MAVEN)
class BuildIT {
  @TempDir Path dir;
  private Project project;

  @BeforeEach
  void create() {
    project = new Project(dir, "projects/plain");
  }

  private Map<String, String> stamps(String folder) throws IOException {
    Map<String, String> stamps = new TreeMap<>();
    for (String path : Project.list(dir.resolve(folder))) {
      stamps.put(path, FileStamp.of(dir.resolve(folder).resolve(path)).encode());
    }
    return stamps;
  }

  @Test
  void errorsAreAllListedWithoutAStackTraceAndTheOutputStays() throws IOException {
    project.mvn("process-resources");
    Map<String, String> before = stamps(Project.OUTPUT);
    project
        .write(Project.ASSETS + "css/app.scss", "a { b: $c }")
        .write(Project.ASSETS + "js/app.ts", "\nimport './gone';");
    assertThat(project.mvnFails("process-resources"))
        .contains(
            "[ERROR] src/main/assets/css/app.scss:1:8: Undefined variable.\n    a { b: $c }\n           ^")
        .contains(
            "[ERROR] src/main/assets/js/app.ts:2:8: Cannot find \"./gone\".",
            "The assets have 2 errors")
        .doesNotContain("\tat ");
    assertThat(stamps(Project.OUTPUT)).isEqualTo(before);
  }

  /** SiteTest has each kind. */
  @Test
  void badParametersAreAllNamedWithoutAStackTrace() {
    assertThat(project.mvnFails("process-resources", "-Dassets.format=umd", "-Dassets.minify=yes"))
        .contains("<format> is \"umd\". Use one of: iife, esm.", "<minify> is \"yes\"")
        .doesNotContain("\tat ");
  }

  @Test
  void aMissingSourceDirectoryIsOneLineAndTakesItsOutputAlong() throws IOException {
    project.write(Project.ASSETS + "robots.txt", "moved").mvn("process-resources");
    Folders.delete(dir.resolve(Project.ASSETS));
    project.write("src/main/resources/META-INF/resources/robots.txt", "moved");
    assertThat(project.mvn("process-resources"))
        .containsPattern("assets-maven-plugin.*\n.*No assets in .*\n\\[INFO] -----");
    assertThat(Project.list(dir.resolve(Project.OUTPUT))).containsExactly("robots.txt");
  }

  @Test
  void helpDescribesTheGoals() {
    assertThat(project.mvn("assets:help", "-Ddetail"))
        .contains("assets:build", "assets:watch", "sourceDirectory", "assets.publicPath");
  }

  /** Names executables that note each start and then run the bundled compilers. */
  private String[] withOwnCompilers(String... more) {
    Path cache = dir.resolve("cache/assetline");
    project.write(
        "esbuild",
        "#!/bin/sh\necho esbuild >> "
            + dir
            + "/started\nexec "
            + cache
            + "/esbuild-*/bin/esbuild \"$@\"");
    project.write(
        "sass",
        "#!/bin/sh\necho sass >> "
            + dir
            + "/started\nexec "
            + cache
            + "/dart-sass-*/dart-sass/sass \"$@\"");
    Stream.of("esbuild", "sass").forEach(name -> dir.resolve(name).toFile().setExecutable(true));
    project.write("started", "");
    return Stream.concat(
            Stream.of(
                "process-resources",
                "-Dassets.esbuildExecutable=esbuild",
                "-Dassets.sassExecutable=sass"),
            Stream.of(more))
        .toArray(String[]::new);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs shell scripts")
  void ownExecutablesWorkAndStartOnlyWhenAJobNeedsThem() throws IOException {
    project.environment.put("XDG_CACHE_HOME", dir.resolve("cache").toString());
    project.mvn("process-resources");
    String[] build = withOwnCompilers("-X");
    assertThat(project.mvn(build))
        .containsPattern("compile css/app.scss: \\d+ ms, because a version or a setting changed");
    assertThat(project.read("started").lines()).containsExactlyInAnyOrder("esbuild", "sass");

    Map<String, String> before = stamps("target");
    assertThat(project.write("started", "").mvn(build)).contains("Up to date");
    assertThat(stamps("target")).isEqualTo(before);
    assertThat(project.read("started")).isEmpty();

    Folders.delete(dir.resolve("target"));
    assertThat(project.mvn(build)).contains("Wrote 6");
    assertThat(project.read("started")).isEmpty();
    Folders.delete(dir.resolve("target"));
    project.mvn(withOwnCompilers("-Dassets.cache=false"));
    assertThat(project.read("started").lines()).hasSize(2);
    project.mvn(withOwnCompilers());

    project.write(Project.ASSETS + "js/app.ts", "alert(1)").mvn(build);
    assertThat(project.read("started").lines()).containsExactly("esbuild");
  }

  @Test
  void aLongBuildShowsProgressHoldsOthersUpAndCanBeKilledWithoutHarm() {
    project.mvn("process-resources");
    project.write(Project.ASSETS + "css/app.scss", "@while true {}");
    try (Running stuck = project.start("process-resources")) {
      stuck.awaitLog("Working for \\d+ s: .*now compile css/app.scss");
      try (Running second = project.shade(7).start("package")) {
        second.awaitLog(
            "Waiting for process " + stuck.process.pid() + " \\(mvn process-resources\\)");
        stuck.stop(true);
        second.finish(0);
      }
    }
    assertThat(Project.fingerprinted(project.site("plain"), "css/app.css")).contains("#070707");
  }

  @Test
  void twoExecutionsThatWouldUndoEachOthersWorkAreRefused() {
    project.replace(
        "pom.xml",
        "</executions>",
        "<execution><id>second</id><goals><goal>build</goal></goals><configuration><!-- second --></configuration></execution></executions>");
    assertThat(project.mvnFails("process-resources"))
        .contains("<outputDirectory>: The executions default and second both write");
    project.replace(
        "pom.xml", "<!-- second -->", "<outputDirectory>target/second</outputDirectory>");
    project.write("src/main/resources/templates/a.html", "");
    assertThat(project.mvnFails("process-resources")).contains("<templates>none</templates>");
    project
        .replace("pom.xml", "</outputDirectory>", "</outputDirectory><templates>none</templates>")
        .mvn("process-resources");
    assertThat(Project.list(dir.resolve("target/second"))).hasSize(6);
  }
}

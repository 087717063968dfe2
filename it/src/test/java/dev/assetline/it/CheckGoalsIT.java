package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.internal.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goals that hold a front end to the checks of the Java code. */
@ResourceLock(Lanes.MAVEN)
@DisabledOnOs(OS.WINDOWS)
class CheckGoalsIT {
  @TempDir Path dir;

  private Project withTests() {
    Project project =
        new Project(dir.resolve("app"))
            .write(
                "pom.xml",
                "<project><modelVersion>4.0.0</modelVersion><groupId>example.checks</groupId><artifactId>shop</artifactId><version>1</version></project>")
            .write(
                "frontend/package.json",
                "{\"scripts\": {\"build\": \"tsc && vite build\", \"test\": \"node --test\", \"lint\": \"exit 3\"}, \"dependencies\": {\"mitt\": \"3.0.1\"}, \"devDependencies\": {\"typescript\": \"7.0.2\"}}")
            .write("frontend/tsconfig.json", "{\"include\": [\"src\"]}")
            .write("frontend/index.html", "<script type=module src=/src/main.ts></script>")
            .write("frontend/src/main.ts", "import mitt from 'mitt';\nconsole.log(mitt());\n")
            .write("frontend/a.test.js", "require('node:test')('one', () => {});");
    new Running(
            List.of("npm", "install", "--package-lock-only", "--no-audit", "--no-fund"),
            project.dir.resolve("frontend"),
            Map.of())
        .finish(0);
    project.mvn(BootApp.INIT);
    return project;
  }

  @Test
  void initBindsTheTestsWhichObeyMavensPropertiesAndOutliveAClean() {
    Project project =
        withTests().replace("pom.xml", "<goal>test</goal>", "<goal>test</goal><goal>sbom</goal>");
    assertThat(project.read("pom.xml")).contains("<typeCheck>true</typeCheck>");
    String cache = "-Dassets.cache=" + dir.resolve("results");
    assertThat(project.mvn("install", cache))
        .contains("Tests run: 1, Failures: 0", "shop-1-assets-cyclonedx.json");
    assertThat(project.mvn("clean", "test", cache)).contains("has passed before", "Tests run: 1");
    assertThat(project.mvnFails("test", "-Dassets.testScripts=lint,test"))
        .contains(
            "The script lint has failed with status 3",
            "Tests run: 1, Failures: 0, Errors: 1",
            "Tests run: 1, Failures: 0, Errors: 0");

    project.replace("frontend/a.test.js", "{}", "{ throw new Error('planted'); }");
    assertThat(project.mvnFails("verify")).contains("frontend/a.test.js:1:", "planted");
    assertThat(project.mvn("verify", "-Dmaven.test.failure.ignore"))
        .contains("Tests run: 1, Failures: 1");
    for (String property : List.of("skipTests", "maven.test.skip")) {
      assertThat(project.mvn("verify", "-D" + property))
          .contains("front end's tests, because of " + property);
    }
  }

  @Test
  void afterGoOfflineAFreshCheckoutBuildsWithNoNetwork() throws Exception {
    Project project = withTests();
    project.environment.put("XDG_CACHE_HOME", dir.resolve("cache").toString());
    project.environment.put("npm_config_cache", dir.resolve("npm").toString());
    project.mvn("assets:go-offline");
    Folders.delete(project.dir.resolve("frontend/node_modules"));
    Folders.delete(project.dir.resolve("target"));
    assertThat(project.mvn("-o", "process-resources", "assets:test", "assets:sbom"))
        .contains("Tests run: 1, Failures: 0")
        .doesNotContain("Fetching");
    assertThat(project.read("target/assets.cdx.json")).contains("pkg:npm/mitt@3.0.1");
  }

  @Test
  void aRenamedFieldOfARecordFailsTheCheckOfAComponent() {
    Project project = new Project(dir, "projects/java-types");
    String record = "src/main/java/example/api/Order.java";
    assertThat(project.mvn("package", "assets:sbom")).doesNotContain("are not checked");
    assertThat(project.read("target/assets.cdx.json"))
        .contains("pkg:npm/%40vue/runtime-core@3.5.26", "SHA-256");
    project.replace(record, "customer", "buyer");
    assertThat(project.mvnFails("package"))
        .contains("Order.vue:", "Property 'customer' does not exist");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWatchTellsOfItOnceTheTypesAreGeneratedAgain(boolean component) {
    Project project = new Project(dir, "projects/java-types");
    if (!component) {
      project
          .delete(Project.ASSETS + "js/app/Order.vue")
          .write(
              Project.ASSETS + "js/app.ts",
              "import type { Order } from '@api/types';\nexport const who = (order: Order) => order.customer;");
    }
    project.mvn("compile");
    try (Running watch = project.watch()) {
      await()
          .atMost(Running.PATIENCE)
          .until(() -> watch.log().contains("The type check found no errors"));
      project.replace("src/main/java/example/api/Order.java", "customer", "buyer").mvn("compile");
      watch.awaitLog("Property 'customer' does not exist");
    }
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(Lanes.MAVEN)
class WatchIT {
  private static final String SCRIPT = Project.ASSETS + "js/app.ts";
  private static final String OVERLAY = "document.getElementById('assetline-errors')";

  @TempDir Path dir;
  private Project project;

  @BeforeEach
  void create() {
    project = new Project(dir, "projects/plain");
  }

  private void headline(String text) {
    project.write(SCRIPT, "document.querySelector('h1')!.textContent = '" + text + "';");
  }

  private void swapsAndReloads(Browser browser, int round) {
    browser.evaluate("window.mark = true");
    project.shade(round);
    browser
        .shows(Browser.COLOUR, Browser.grey(round))
        .shows("document.querySelectorAll('link[rel=stylesheet]').length", "1");
    assertThat(browser.evaluate("window.mark")).as("the same page").isEqualTo("true");
    headline("round " + round);
    browser.shows(Browser.HEADING, "round " + round).shows("window.mark", "null");
  }

  @Test
  void savesShowInTheBrowserAndErrorsShowAsText() throws Exception {
    project.configure(
        "<minify>true</minify><define><GREETING>\"from the pom\"</GREETING></define>");
    project.write(SCRIPT, "import './parts/title';");
    try (Browser browser = new Browser();
        Running watch = project.watch();
        StaticServer app = new StaticServer(path -> project.read(Project.OUTPUT + path))) {
      browser
          .open(watch.url())
          .shows(OVERLAY + ".textContent.includes('Cannot find \"./parts/title\"')", "true");
      project.write(
          Project.ASSETS + "js/parts/title.ts",
          "document.querySelector('h1')!.textContent = GREETING + ' ' + process.env.NODE_ENV;");
      browser.shows(Browser.HEADING, "from the pom development").shows(OVERLAY, "null");
      assertThat(project.read(Project.OUTPUT + "css/app.css")).contains("h1 {", "sourceMappingURL");

      swapsAndReloads(browser.open(watch.url()), 2);
      watch.awaitLog("css/app.scss changed: rebuilt css/app.css in \\d+ ms");

      project.write(Project.ASSETS + "css/app.scss", "@error '<b id=injected>';");
      browser
          .shows(OVERLAY + ".textContent.includes('<b id=injected>')", "true")
          .shows("document.getElementById('injected')", "null");
      project.shade(2);
      browser.shows(OVERLAY, "null");

      swapsAndReloads(browser.open(app.url()), 3);

      project.write(
          SCRIPT, "document.querySelector('h1')!.textContent = 'warm'; import.meta.hot?.accept();");
      browser.shows(Browser.HEADING, "warm").evaluate("window.mark = true");
      project.replace(SCRIPT, "warm", "hot");
      browser.shows(Browser.HEADING + " + window.mark", "hottrue");

      project.replace("pom.xml", "from the pom", "changed");
      watch.awaitLog("pom.xml has changed. Restart");
      assertThat(watch.process.children()).hasSize(2);
      watch.stop(false);
    }
  }

  @Test
  void tenTabsUpdateAndReconnectAfterARestart() {
    try (Browser browser = new Browser()) {
      String url;
      try (Running watch = project.watch()) {
        url = watch.url();
        browser.open(url);
        for (int i = 0; i < 10; i++) {
          browser.openTab(url);
        }
        browser.closeFirstTab(); // It is the one that listens.
        project.shade(2);
        browser.inEachTab(() -> browser.shows(Browser.COLOUR, Browser.grey(2)));
        watch.stop(true);
      }
      headline("while it was down");
      try (Running again =
          project.watch("-Dassets.port=" + URI.create(url).getPort(), "-Dassets.polling=true")) {
        assertThat(again.url()).isEqualTo(url);
        browser.inEachTab(() -> browser.shows(Browser.HEADING, "while it was down"));
        project.shade(3);
        browser.inEachTab(() -> browser.shows(Browser.COLOUR, Browser.grey(3)));
      }
    }
  }

  private void awaitWatchedOutput(int shade) {
    await()
        .atMost(Duration.ofSeconds(60))
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              assertThat(project.read(Project.OUTPUT + "css/app.css"))
                  .contains(Browser.grey(shade));
              assertThat(Project.list(dir.resolve(Project.OUTPUT)))
                  .hasSize(7)
                  .contains("assets-live.js");
            });
  }

  private void assertProductionOnly() {
    Map<String, String> site = project.site("plain");
    assertThat(site).hasSize(6);
    assertThat(site.get("js/app.js")).contains("production");
    assertThat(Project.fingerprinted(site, "js/app.js")).contains("production");
    assertThat(site.get("index.html")).doesNotContain("localhost");
  }

  @Test
  void aWatchLivesBesideOtherBuilds() throws IOException {
    // Stops a build between our goal and the jar for as long as the file "pause" exists.
    project.replace(
        "pom.xml",
        "<!-- plugins -->",
        """
        <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.6.4</version>
          <executions><execution><phase>prepare-package</phase><goals><goal>exec</goal></goals><configuration>
            <executable>sh</executable>
            <arguments><argument>-c</argument><argument>echo paused; while [ -e pause ]; do sleep 0.05; done</argument></arguments>
          </configuration></execution></executions></plugin>
        """);
    try (Running watch = project.watch()) {
      try (Running build = project.write("pause", "").start("package")) {
        build.awaitLog("paused");
        project.shade(2);
        watch.awaitLog("Waiting for process " + build.process.pid() + " \\(mvn package\\)");
        Files.delete(dir.resolve("pause"));
        build.finish(0);
      }
      assertProductionOnly();
      awaitWatchedOutput(2);

      project.mvn("clean");
      awaitWatchedOutput(2);
      assertThat(project.mvnFails("assets:watch"))
          .contains("already watched by process " + watch.process.pid());

      project.mvn("clean", "package");
      assertProductionOnly();
      project.shade(3);
      awaitWatchedOutput(3);
      watch.stop(true);
    }
    project.mvn("package");
    assertProductionOnly();

    project.watch().stop(true);
    project
        .replace(
            "pom.xml", "<goals>\n              <goal>build", "<id>renamed</id><goals><goal>build")
        .mvn("package");
    assertProductionOnly();

    project.watch().stop(true);
    project.mvn("package", "-Dassets.skip");
    assertThat(project.site("plain")).isEmpty();
  }
}

package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.PathLock;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A cold watch shows a large app before it has compiled all of it. */
@ResourceLock(Lanes.MAVEN)
class DraftsIT {
  private static final String SHOWN =
      "document.querySelector('p').textContent + ' ' + getComputedStyle(document.querySelector('p')).order";
  private static final String SCRIPTS =
      "Promise.all(performance.getEntriesByType('resource').filter(file => file.name.endsWith('.js')).map(async file => (await fetch(file.name)).text()))";
  private static final String IS_HOT = "globalThis[Symbol.for('assetline')].length > 0";

  private final Browser browser = new Browser();
  private Project project;

  /** Pages name it, so saved results fit only the same one. */
  private final int port = Running.freePort();

  @BeforeEach
  void writeApp(@TempDir Path dir) {
    project = new Project(dir, "projects/plain").configure("<sourceDirectory>.</sourceDirectory>");
    project.write(
        "index.html",
        "<!doctype html><link rel=icon href=data:,><p></p><script type=module src=/src/main.ts></script>");
    project.write("public/title.txt", "home");
    project.write(
        "src/main.ts",
        """
        const routes = { "#near": () => import("./near"), "#far": () => import("./far/m0.js") };
        const home = async () => ({ text: await (await fetch("/title.txt")).text() });
        async function show() {
          document.querySelector("p").textContent = (await (routes[location.hash] ?? home)()).text;
        }
        addEventListener("hashchange", show);
        show();
        """);
    project.write("src/near.ts", "import './near.css'; export const text = 'near';");
    project.write("src/near.css", "p { order: 4 }");
    for (int i = 0; i < 100; i++) {
      project.write("src/far/m" + i + ".js", "export { text } from './m" + (i + 1) + ".js';");
    }
    project.write("src/far/m100.js", "export const text = 'far';");
  }

  @AfterEach
  void closeBrowser() {
    browser.close();
  }

  private Running start() {
    return project.start("assets:watch", "-Dassets.port=" + port, "-Dassets.cache=false");
  }

  /** As a build beside it would. So the watch cannot end its first wave. */
  private PathLock holdUpTheWrite() throws IOException {
    return PathLock.tryAcquire(project.dir.resolve("target/assetline/packaging.lock"), "a test")
        .orElseThrow();
  }

  @Test
  void aDraftHasWhatPagesAskForAndGivesWayToTheWholeSite() throws IOException {
    try (PathLock lock = holdUpTheWrite();
        Running watch = start()) {
      String url = watch.awaitLog("A draft of plain is at (\\S+)");
      browser.open(url).shows(SHOWN, "home 0").shows(IS_HOT, "false");
      browser.evaluate("location.hash = 'near'");
      browser.shows(SHOWN, "near 4");
      assertThat(browser.evaluate(SCRIPTS))
          .contains("/__assetline/wanted/src/far/m0.js")
          .doesNotContain("/__assetline/wanted/src/near.ts");
      assertThat(Project.list(project.dir.resolve(Project.OUTPUT))).isEmpty();

      lock.close();
      watch.awaitLog("Watching for changes");
      browser.shows(IS_HOT, "true").shows(SHOWN, "near 4");
      browser.evaluate("location.hash = 'far'");
      browser.shows(SHOWN, "far 4").hasNoErrors();
      assertThat(project.read(Project.OUTPUT + "src/main.js")).doesNotContain("/wanted/");
    }
    // Its saved results make the next start quick enough.
    project.replace("src/main.ts", "show();", "void show();");
    try (PathLock lock = holdUpTheWrite();
        Running watch = start()) {
      watch.awaitLog("Waiting for");
      lock.close();
      watch.awaitLog("Watching for changes");
      assertThat(watch.log()).doesNotContain("draft");
    }
  }

  @Test
  void anErrorThatTheDraftLacksTakesItsPlace() {
    project.write("src/far/m100.js", "export const text = ;");
    try (Running watch = start()) {
      browser.open(watch.awaitLog(" at (http:\\S+)"));
      browser.shows(WatchFixture.OVERLAY + ".includes('m100.js') && document.title", "Not found");
      watch.awaitLog("Watching for changes");
      project.write("src/far/m100.js", "export const text = 'far';");
      browser.shows(SHOWN, "home 0").shows(IS_HOT, "true");
    }
  }
}

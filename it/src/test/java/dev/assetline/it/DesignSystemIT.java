package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Folders;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Thymeleaf app and a Vue app on one module of shared sources. */
@ResourceLock(Lanes.MAVEN)
class DesignSystemIT {
  private static final String UI = "ui/" + Project.ASSETS;
  private static final String FRAGMENT = "ui/src/main/resources/templates/ui/header.html";
  private static final String LOGO = "document.querySelector('img').naturalWidth";
  private static final String BADGE = "document.querySelector('.badge').textContent";
  private static final String HEADER =
      "(h => [h.dataset.ready, getComputedStyle(h).marginTop, getComputedStyle(h).paddingTop])(document.querySelector('header')).join()";

  @TempDir Path dir;
  private Project root;
  private final int port = Running.freePort();

  @BeforeEach
  void create() {
    root = new Project(dir.resolve("root"), "projects/design-system");
    new Project(root.dir.resolve("shop"))
        .addFile("projects/spring-boot", "src/main/java/example/App.java")
        .write(BootApp.PROPERTIES, "server.address=127.0.0.1\nserver.port=" + port);
    root.mvn(BootApp.INIT, "-pl", "ui", "-Dassets.packageName=@acme/ui");
    // The root now knows the plugin's short name.
    for (String app : List.of("shop", "admin")) {
      assertThat(root.mvn("assets:init", "-f", app))
          .contains("mvn -pl " + app + " -am assets:watch");
    }
  }

  private void showsTheShop(Browser browser, String url) {
    browser
        .open(url)
        .shows(Browser.HEADING, "Shop on htmx 2.0.10")
        .shows(Browser.COLOUR, Browser.grey(10))
        .shows(LOGO, "12")
        .shows(HEADER, "yes,7px,13px")
        .hasNoErrors();
  }

  private void showsTheAdmin(Browser browser, String url) {
    browser
        .open(url)
        .shows(Browser.HEADING, "Admin on htmx 2.0.10")
        .shows(Browser.COLOUR, Browser.grey(10))
        .shows(LOGO, "12")
        .shows(BADGE, "Badge 0")
        .hasNoErrors();
  }

  private void bothWorkWhenPackaged(Project project) throws Exception {
    try (Browser browser = new Browser();
        Running shop =
            Running.java(
                project.dir,
                "-jar",
                "shop/target/shop-1.jar",
                "--server.servlet.context-path=/anywhere");
        StaticServer admin =
            new StaticServer(
                project.archive("admin/target/admin-1.jar", "META-INF/resources/")::get)) {
      shop.awaitLog("Started App");
      String url = "http://localhost:" + port + "/anywhere/";
      showsTheShop(browser, url);
      assertThat(browser.evaluate("document.querySelector('img').src"))
          .matches(".*/logo\\.\\w{10}\\.svg");
      for (String path :
          List.of(
              "webjars/htmx.org/2.0.10/package.json",
              "libraries/@acme/ui/index.ts",
              "META-INF/assetline/packages/@acme/ui/index.ts")) {
        assertThat(BootApp.ask("GET", url + path).statusCode()).as(path).isEqualTo(404);
      }
      showsTheAdmin(browser, admin.url());
    }
    for (String app : List.of("shop", "admin")) {
      assertThat(project.archive(app + "/target/" + app + "-1.jar", ""))
          .allSatisfy(
              (path, text) -> {
                assertThat(path).doesNotContain("spare", "htmx.org-2");
                assertThat(text).doesNotContain("nobody imports this");
              });
    }
  }

  @Test
  void theReactorAndTheInstalledJarGiveTheSameSites() throws Exception {
    root.write(UI + ".env", "KEY=1").write(UI + "store.jks", "key");
    assertThat(root.mvn("-T4", "compile")).doesNotContain("[WARNING]");
    root.mvn("package", "-pl", "shop,admin", "-am");
    bothWorkWhenPackaged(root);
    assertThat(root.archive("ui/target/ui-1.jar", "META-INF/").keySet())
        .contains("assetline/packages/@acme/ui/index.ts")
        .noneMatch(path -> path.matches("resources/.*|.*(\\.env|jks)"));
    assertThat(root.mvn("assets:verify", "assets:report", "-pl", "!shop"))
        .contains("Skipping core");

    root.mvn("install", "-pl", "core,ui", "-am");
    Project outside = new Project(dir.resolve("outside")).add(root.dir.toString());
    for (String folder : List.of("core", "ui", "shop/target", "admin/target")) {
      Folders.delete(outside.dir.resolve(folder));
    }
    outside
        .replace("pom.xml", "<module>core</module>", "")
        .replace("pom.xml", "<module>ui</module>", "")
        .mvn("package");
    bothWorkWhenPackaged(outside);
    for (String app : List.of("shop", "admin")) {
      String folder = app.equals("shop") ? "BOOT-INF/classes/templates/" : "META-INF/resources/";
      String jar = app + "/target/" + app + "-1.jar";
      assertThat(outside.archive(jar, folder)).isNotEmpty().isEqualTo(root.archive(jar, folder));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.8.7", "3.9.16"})
  void oneCommandAtTheRootStartsAnAppThatFollowsTheModule(String maven) {
    root.mavenVersion = maven;
    try (Running watch = root.watch("-pl", "shop", "-am", "spring-boot:run");
        Browser browser = new Browser()) {
      watch.awaitLog("Started App");
      showsTheShop(browser, "http://localhost:" + port);
      browser.evaluate("window.kept = 1");
      root.replace(UI + "styles/_tokens.scss", "10, 10, 10", "20, 20, 20");
      browser.shows(Browser.COLOUR, Browser.grey(20)).shows("window.kept", "1");
      root.replace(FRAGMENT, "13px", "14px");
      browser.shows(HEADER, "yes,7px,14px");
    }
  }

  @Test
  void aSavedComponentIsAHotUpdateAndAnErrorNamesItsRealFile() {
    try (Running watch = root.watch("-pl", "admin", "-am");
        Browser browser = new Browser()) {
      showsTheAdmin(browser, watch.url());
      browser.evaluate("document.querySelector('.badge').click()");
      root.replace(UI + "components/Badge.vue", "Badge {{", "Medal {{");
      browser.shows(BADGE, "Medal 1");
      root.replace(UI + "components/button.ts", "export const", "export konst");
      watch.awaitLog("ui/src/main/assets/components/button.ts:3");
    }
  }

  @Test
  void theApplicationsVersionsTypesAndAliasesMeetTheModules() {
    String entry = "shop/" + Project.ASSETS + "js/app.ts";
    String library =
        "<dependency><groupId>org.webjars.npm</groupId><artifactId>%s</artifactId><version>%s</version><scope>test</scope></dependency>";
    root.replace(
        "shop/pom.xml",
        "</dependencies>",
        library.formatted("htmx.org", "1.9.12")
            + library.formatted("typescript", "6.0.3")
            + "</dependencies>");
    String[] build = {"process-resources", "-pl", "shop", "-am"};
    assertThat(root.mvn(build))
        .contains("@acme/ui is written for htmx.org 2.0.10, but gets this application's 1.9.12");
    assertThat(root.read("shop/target/assetline/default/types/libraries/@acme/ui/button.d.ts"))
        .contains("@acme/ui/components/button\"");

    root.replace("shop/pom.xml", "1.9.12", "2.0.10")
        .replace("shop/pom.xml", "<compress>", "<typeCheck>true</typeCheck><compress>")
        .replace(entry, "\"Shop\"", "7");
    root.write(entry, root.read(entry) + "import '@acme/ui/theme';");
    assertThat(root.mvnFails(build))
        .contains("app.ts:3", "'number' is not assignable to parameter of type 'string'")
        .doesNotContain("TS2882");

    root.replace("shop/pom.xml", "<typeCheck>true</typeCheck>", "")
        .write(entry, "import '@acme/ui/styles/header.scss';");
    root.replace(UI + "package.json", "\"./*\": \"./components/*.ts\",", "");
    assertThat(root.mvnFails(build)).contains("@acme/ui does not export \"./styles/header.scss\"");

    root.write(
            "shop/tsconfig.json",
            "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/main/assets/js/*\"]}}}")
        .write("shop/" + Project.ASSETS + "js/_own.ts", "export {};")
        .write(entry, "import '@acme/ui';")
        .write(UI + "index.ts", "import '@/_own';");
    assertThat(root.mvnFails(build))
        .contains("ui/src/main/assets/index.ts:1", "Cannot find \"@/_own\"");
  }

  @Test
  void aSharedComponentHasItsTypesAndCleaningAnAppLeavesTheModuleAlone() {
    root.replace("admin/pom.xml", "<configuration>", "<configuration><typeCheck>true</typeCheck>")
        .write(
            "admin/tsconfig.json",
            "{\"compilerOptions\": {\"module\": \"esnext\", \"moduleResolution\": \"bundler\", \"strict\": true, \"skipLibCheck\": true}}")
        .replace(
            UI + "components/Badge.vue",
            "const count",
            "defineProps<{ n?: number }>();\nconst count");
    String[] build = {"process-resources", "-pl", "admin", "-am"};
    root.mvn(build);
    root.replace("admin/" + Project.ASSETS + "src/App.vue", "<Badge ", "<Badge n=\"x\" ")
        .replace(UI + "components/button.ts", "): string", "): number");
    assertThat(root.mvnFails(build))
        .contains("App.vue:10:", "ui/src/main/assets/components/button.ts:3:");

    List<String> files = Project.list(root.dir.resolve(UI));
    root.mvn("clean", "-pl", "admin");
    assertThat(Project.list(root.dir.resolve(UI))).isEqualTo(files);
  }
}

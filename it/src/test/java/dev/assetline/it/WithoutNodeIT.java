package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Real projects, built by Maven from jars alone. Each adds its compiler by pasting what we print.
 */
@ResourceLock(Lanes.MAVEN)
class WithoutNodeIT {
  @TempDir static Path tools;
  @TempDir Path dir;

  /** A project whose PATH has what Maven's script needs, and nothing else. */
  private Project project(String... templates) throws IOException {
    if (OS.WINDOWS.isCurrentOs()) {
      Project project = new Project(dir.resolve("app"), templates);
      project.environment.put("PATH", System.getenv("SystemRoot") + "\\System32");
      return project;
    }

    for (String name : List.of("sh", "uname", "dirname", "tr", "ls", "expr", "cat", "which")) {
      Optional<File> tool = Browser.onPath(name);
      if (tool.isPresent() && !Files.exists(tools.resolve(name))) {
        Files.createSymbolicLink(tools.resolve(name), tool.get().toPath());
      }
    }
    Project project = new Project(dir.resolve("app"), templates);
    project.environment.put("PATH", tools.toString());
    return project;
  }

  /** JUnit would warn of each link. */
  @AfterEach
  void deleteLinks() throws IOException {

    Folders.delete(dir.resolve("repository"));
  }

  @AfterAll
  static void deleteTools() throws IOException {
    Folders.delete(tools);
  }

  private static void addDependency(Project project, String dependency) {
    if (!project.read("pom.xml").contains("<dependencies>")) {
      project.replace("pom.xml", "<build>", "<dependencies></dependencies><build>");
    }
    project.replace("pom.xml", "<dependencies>", "<dependencies>" + dependency);
  }

  private static void followTheCure(Project project) {
    String log = project.mvnFails("process-resources");
    assertThat(log).contains("<dependency>").doesNotContain("\tat ");
    addDependency(project, log.substring(log.indexOf("<dependency>"), endOfCure(log)));
  }

  private static int endOfCure(String log) {
    return log.lastIndexOf("</dependency>", log.indexOf("[", log.indexOf("</dependency>")))
        + "</dependency>".length();
  }

  private static String dependency(String group, String name, String version) {
    return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version><scope>provided</scope></dependency>"
        .formatted(group, name, version);
  }

  @Test
  void springBootWithThymeleafAndDaisyUi() throws IOException {
    Project project = project("projects/spring-boot", "projects/tailwind");
    addDependency(
        project,
        dependency("org.mvnpm", "tailwindcss", "4.3.0")
            + dependency("org.webjars.npm", "daisyui", "5.5.19"));
    project
        .write(Project.ASSETS + "css/tailwind.css", "@import 'tailwindcss';\n@plugin 'daisyui';")
        .replace("src/main/resources/templates/index.html", "text-brand", "btn");
    try (Browser browser = new Browser();
        Running app = project.start("spring-boot:run")) {
      browser.open("http://localhost:" + app.awaitLog("Tomcat started on port (\\d+)") + "/shop/");
      browser.shows("getComputedStyle(document.querySelector('h1')).height", "40px").hasNoErrors();
    }
  }

  @Test
  void springBootWithThymeleafAndTailwind3() throws IOException {
    Project project = project("projects/spring-boot", "projects/tailwind");
    project
        .write(
            Project.ASSETS + "css/tailwind.css",
            "@tailwind base;\n@import './parts/_card.css';\n@tailwind utilities;")
        .write(
            Project.ASSETS + "css/parts/_card.css",
            "@tailwind components;\n@layer components { .card { @apply p-3 } }")
        .write("colours.js", "export const brand = '#010203';")
        .write(
            "tailwind.config.js",
            "import { brand } from './colours.js';\nexport default { content: ['./src/main/resources/templates/**/*.html'], theme: { extend: { colors: { brand } } } }");
    followTheCure(project);
    try (Browser browser = new Browser();
        Running app = project.start("spring-boot:run")) {
      String url = "http://localhost:" + app.awaitLog("Tomcat started on port (\\d+)") + "/shop/";
      assertThat(app.log()).doesNotContain("[WARNING] src");
      browser.open(url).shows(Browser.COLOUR, "rgb(1, 2, 3)").hasNoErrors();
      try (Running watch = project.watch()) {
        browser.open(url);
        project.replace(
            "src/main/resources/templates/index.html", "text-brand", "card text-[#050505]");
        browser
            .shows(Browser.COLOUR, Browser.grey(5))
            .shows("getComputedStyle(document.querySelector('h1')).padding", "12px");
        assertThat(project.read(Project.OUTPUT + "css/tailwind.css")).doesNotContain("text-brand");
        watch.stop(true);
      }
    }
  }

  @Test
  void aViteProjectBesideThePomWithSvelteModesAndAWatchThatFollowsItsConfiguration()
      throws IOException {
    Project project = project("projects/plain");
    Folders.delete(project.dir.resolve("src"));
    project
        .write(
            "vite.config.js",
            "import { svelte } from '@sveltejs/vite-plugin-svelte';\nexport default { plugins: [svelte()], define: { N: 1 } }")
        .write(".env", "VITE_WHERE=usual\nPASSWORD=secret")
        .write(".env.staging", "VITE_WHERE=staging")
        .write("public/robots.txt", "none")
        .write(
            "index.html",
            "<!doctype html><link rel=icon href=data:,><body><script type=module src=/src/main.js></script></body>")
        .write(
            "src/main.js",
            "import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: document.body });")
        .write(
            "src/App.svelte",
            "<h1>{import.meta.env.VITE_WHERE} {N} {import.meta.env.PASSWORD}</h1>");
    followTheCure(project);
    assertThat(project.mvn("package", "-Dassets.mode=staging")).doesNotContain("[WARNING]");
    Map<String, String> site = project.site("plain");
    assertThat(site).containsKey("robots.txt");
    assertThat(site.values()).noneMatch(text -> text.contains("secret"));
    try (Browser browser = new Browser();
        StaticServer server = new StaticServer(site::get)) {
      browser.open(server.url()).shows(Browser.HEADING + ".trim()", "staging 1").hasNoErrors();
      try (Running watch = project.watch()) {
        browser.open(watch.url()).shows(Browser.HEADING + ".trim()", "usual 1");
        project.replace("vite.config.js", "N: 1", "N: 2");
        browser.shows(Browser.HEADING + ".trim()", "usual 2");
        project.write(".env.local", "VITE_WHERE=here");
        browser.shows(Browser.HEADING + ".trim()", "here 2");
        watch.stop(false);
      }
    }
  }

  @Test
  void whatThePomAsksForWinsOverWhatAJarBringsAndExcludedTemplatesAreNamed() throws IOException {
    Project project =
        project("projects/plain")
            .write(
                Project.ASSETS + "js/app.ts",
                "import { version } from 'nanoid/package.json'; alert(version)");
    addDependency(project, dependency("org.webjars.npm", "postcss", "8.5.28"));
    project
        .write("package.json", "{\"dependencies\": {\"nanoid\": \"5\"}}")
        .write("node_modules/nanoid/package.json", "{\"version\": \"5.55.5\"}")
        .write("src/main/resources/templates/a.html", "")
        .replace(
            "pom.xml",
            "<build>",
            "<build><resources><resource><directory>src/main/resources</directory><excludes><exclude>**/*.html</exclude></excludes></resource></resources>");
    assertThat(project.mvn("process-resources"))
        .contains("The pom's resources exclude these templates");
    assertThat(project.read(Project.OUTPUT + "js/app.js")).contains("5.55.5");

    // Spring Boot's modules have their libraries in this scope.
    addDependency(
        project,
        "<dependency><groupId>org.webjars.npm</groupId><artifactId>clsx</artifactId><version>2.1.1</version><scope>test</scope></dependency>");
    project
        .write("package.json", "{\"dependencies\": {\"clsx\": \"1\"}}")
        .write("node_modules/clsx/package.json", "{\"version\": \"1.11.1\"}")
        .write("node_modules/clsx/index.js", "export const clsx = 'installed';")
        .write(Project.ASSETS + "js/app.ts", "import { clsx } from 'clsx'; alert(clsx)")
        .mvn("process-resources");
    assertThat(project.read(Project.OUTPUT + "js/app.js"))
        .contains("Array.isArray")
        .doesNotContain("installed");
  }

  @Test
  void springBootWithThymeleafAndTailwind() throws IOException {
    Project project = project("projects/spring-boot", "projects/tailwind");
    followTheCure(project);
    try (Browser browser = new Browser();
        Running app = project.start("spring-boot:run")) {
      String url = "http://localhost:" + app.awaitLog("Tomcat started on port (\\d+)") + "/shop/";
      browser.open(url).shows(Browser.COLOUR, "rgb(1, 2, 3)").hasNoErrors();
      try (Running watch = project.watch()) {
        browser.open(url);
        project.replace("src/main/resources/templates/index.html", "text-brand", "text-[#050505]");
        browser.shows(Browser.COLOUR, Browser.grey(5));
        project.write(
            "src/main/java/example/Look.java",
            "package example; class Look { String css = \"order-7\"; }");
        watch.awaitLog("Look.java changed: rebuilt css/tailwind.css");
        assertThat(project.read(Project.OUTPUT + "css/tailwind.css")).contains(".order-7");
        watch.stop(true);
      }
    }
  }

  @Test
  void tailwind3FindsItsConfigurationAmongTheSources() throws IOException {
    Project project =
        project("projects/spring-boot", "projects/tailwind")
            .write(Project.ASSETS + "css/tailwind.css", "@tailwind base; @tailwind utilities;");
    followTheCure(project);
    assertThat(project.mvnFails("process-resources")).contains("Tailwind 3 finds no file");

    project
        .write("src/main/resources/templates/a.html", "<p class=grid>")
        .write(
            Project.ASSETS + "tailwind.config.js",
            "module.exports = { content: ['../resources/templates/*.html'] }");

    assertThat(project.mvn("process-resources")).doesNotContain("[WARNING] src", "finds no file");
    assertThat(project.read(Project.OUTPUT + "css/tailwind.css")).contains(".grid{display:grid}");
  }

  @Test
  void aLessSiteOnBootstrap3() throws IOException {
    Project project = project("projects/plain");
    Files.delete(project.dir.resolve(Project.ASSETS + "css/app.scss"));
    project
        .replace(Project.ASSETS + "index.html", "app.scss", "app.less")
        .replace(
            Project.ASSETS + "index.html",
            "<h1>",
            "<i class='glyphicon glyphicon-ok'></i><h1 class=text-primary>")
        .write(
            Project.ASSETS + "css/app.less",
            "@import 'bootstrap/less/bootstrap';\n@import 'theme';")
        .write(Project.ASSETS + "css/theme.less", "@brand-primary: lighten(#000, 20%);");
    addDependency(
        project,
        "<dependency><groupId>org.webjars.npm</groupId><artifactId>bootstrap</artifactId><version>3.4.1</version></dependency>");
    followTheCure(project);
    assertThat(project.mvn("package")).doesNotContain("[WARNING]");
    try (Browser browser = new Browser();
        StaticServer server = new StaticServer(project.site("plain")::get)) {
      browser
          .open(server.url())
          .shows(Browser.COLOUR, Browser.grey(51))
          .shows("[...document.fonts].map(font => font.status).join()", "loaded")
          .hasNoErrors();
    }
    assertThat(project.mvn("process-resources", "-X"))
        .contains("Up to date")
        .doesNotContain(" ms, because");
  }

  @Test
  void aVueAppInVitesLayoutWithTypeChecks() throws IOException {
    Project project = project("projects/plain").configure("<sourceDirectory>.</sourceDirectory>");
    Folders.delete(project.dir.resolve("src/main/assets"));
    project
        .write(
            "index.html",
            "<!doctype html><link rel=icon href=data:,><div id=app></div><script type=module src=/src/main.ts></script>")
        .write("secret.properties", "password=1")
        .write(
            "src/main.ts",
            "import {createApp} from 'vue'; import App from './App.vue'; createApp(App).mount('#app');")
        .write(
            "src/App.vue",
            "<script setup>const n = 2</script><template><h1>{{ n }}</h1></template><style scoped>h1 { color: #040404 }</style>");
    followTheCure(project);
    project.replace("pom.xml", "<sourceDirectory>", "<typeCheck>true</typeCheck><sourceDirectory>");
    followTheCure(project);
    project.mvn("package");
    Map<String, String> site = project.site("plain");
    assertThat(site.keySet())
        .allMatch(
            path ->
                path.matches("index.html|assets-manifest.json|(src/main|chunks/libraries)\\..*"));
    try (Browser browser = new Browser();
        StaticServer server = new StaticServer(site::get)) {
      browser
          .open(server.url())
          .shows(Browser.HEADING, "2")
          .shows(Browser.COLOUR, Browser.grey(4))
          .hasNoErrors();
    }
    try (Running watch = project.watch()) {
      project.replace("src/main.ts", "'#app'", "7");
      watch.awaitLog("src/main.ts changed: rebuilt");
      watch.awaitLog("src/main.ts:1:\\d+: Argument of type 'number'");
      watch.stop(false);
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs symbolic links")
  void offlineWithNoV8TheErrorSaysHowToFetchIt() throws IOException {
    Project project =
        project("projects/plain").write(Project.ASSETS + "a.css", "@import 'tailwindcss';");
    followTheCure(project);
    project.mvn("process-resources");
    // A repository that has all but V8.
    Path full = project.repository;
    project.repository = Files.createDirectories(dir.resolve("repository/com")).getParent();
    for (String folder : List.of("", "com/")) {
      for (String name : full.resolve(folder).toFile().list()) {
        if (!List.of("com", "com/caoccao").contains(folder + name)) {
          Files.createSymbolicLink(
              project.repository.resolve(folder + name), full.resolve(folder + name));
        }
      }
    }
    project.environment.put("XDG_CACHE_HOME", dir.resolve("cache").toString());
    List<String> fetches =
        project
            .mvnFails("-o", "process-resources")
            .lines()
            .map(String::strip)
            .filter(line -> line.startsWith("mvn dependency:get"))
            .toList();
    assertThat(fetches).hasSize(2);
    fetches.forEach(command -> project.mvn(command.substring("mvn ".length()).split(" ", -1)));
    project.mvn("-o", "process-resources");
  }
}

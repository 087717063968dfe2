package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.internal.AssetPaths;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The summary, the report and the notices. */
@ResourceLock(Lanes.MAVEN)
class WeightIT {
  private static final String ODD = "<img src=x onerror=alert(1)>&'";

  @TempDir Path dir;

  private static void library(Project project, String folder, String version, String code) {
    String name = AssetPaths.name(folder);
    project
        .write(
            folder + "/package.json",
            "{\"version\": \"" + version + "\", \"license\": \"MIT\", \"sideEffects\": false}")
        .write(folder + "/LICENSE.md", "Copyright " + name + " " + version)
        .write(folder + "/index.js", code);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A file has a name that it does not allow")
  void theyAgreeWithTheFilesAndSayWhyABundleIsLarge() throws Exception {
    Project project =
        new Project(dir, "projects/plain").configure("<notices>legal/notices.txt</notices>");
    library(
        project,
        "node_modules/chart",
        "1.0.0",
        "import {n} from 'maths'; export const draw = () => n + 'ü€😀';");
    library(
        project,
        "node_modules/chart/node_modules/maths",
        "1.0.0",
        "export const n = ['" + "x".repeat(9000) + "'];");
    library(project, "node_modules/maths", "2.0.0", "export const n = [2];");
    library(project, "node_modules/unused", "1.0.0", "export const u = 1;");
    library(project, "node_modules/theme", "3.0.0", "");
    project
        .write("node_modules/theme/_a.scss", "p { order: 1 }")
        .write(Project.ASSETS + "css/app.scss", "@use 'theme/a'; h1 { order: 2 }")
        .write(
            Project.ASSETS + "js/app.ts",
            "import './parts/view'; import {u} from 'unused'; import('./parts/later');")
        .write(
            Project.ASSETS + "js/parts/view.ts",
            "import {draw} from 'chart'; import \"./" + ODD + ".js\"; alert(draw());")
        .write(Project.ASSETS + "js/parts/" + ODD + ".js", "alert('odd');")
        .write(Project.ASSETS + "js/parts/later.ts", "import {n} from 'maths'; alert(n);")
        .write(Project.ASSETS + "big.jpg", "x".repeat(600_000))
        .write(
            Project.ASSETS + "index.html",
            "<link rel=stylesheet href=css/app.scss><script type=module src=js/app.ts></script>")
        .write(Project.ASSETS + "photo.html", "<img src=big.jpg>");

    assertThat(project.mvn("process-resources", "assets:report"))
        .containsPattern("\\.js +9\\.\\d kB  gzip +\\d+ B")
        .contains(
            "1 picture (600.0 kB)",
            "A page loads big.jpg, which has 600.0 kB. With the parameter images");
    assertThat(project.read(Project.OUTPUT + "legal/notices.txt"))
        .contains(
            "chart 1.0.0\nLicence: MIT\n\nCopyright chart 1.0.0",
            "Copyright maths 1.0.0",
            "Copyright maths 2.0.0",
            "Copyright theme")
        .doesNotContain("unused");

    try (Browser browser = new Browser()) {
      browser.open(dir.resolve("target/assetline/default/report.html").toUri().toString());
      JsonObject files =
          JsonParser.parseString(browser.evaluate("JSON.stringify(files)")).getAsJsonObject();
      assertThat(files.keySet()).contains("js/app.js", "css/app.css", "big.jpg");
      for (JsonElement one : files.asMap().values()) {
        JsonObject file = one.getAsJsonObject();
        assertThat(dir.resolve(Project.OUTPUT + file.get("path").getAsString()))
            .hasSize(
                file.getAsJsonArray("parts").asList().stream()
                    .mapToLong(part -> part.getAsJsonArray().get(2).getAsLong())
                    .sum());
      }
      browser.evaluate("document.querySelector('nav [title=\"index.html\"]').click()");
      assertThat(browser.evaluate("document.querySelector('nav').textContent"))
          .containsPattern("Loads first.*js/app.js.*Loads later.*chunks/later");
      browser.evaluate("document.querySelector('#map button').click()");
      assertThat(browser.evaluate("document.querySelector('aside').innerText"))
          .contains(
              "maths 1.0.0",
              "several versions: 1.0.0 and 2.0.0",
              "js/app.ts\njs/parts/view.ts\nchart/index.js\nmaths/index.js");
      browser.evaluate("document.querySelector('#map [title^=\"Your code\"]').click()");
      assertThat(
              browser.evaluate(
                  "document.querySelector('aside').textContent + document.images.length"))
          .contains(ODD)
          .endsWith("0");
      browser.hasNoErrors();
    }
  }

  @Test
  void aTemplateCountsWithItsFragmentsAndItsFonts() {
    String templates = "src/main/resources/templates/";
    Project project =
        new Project(dir, "projects/plain")
            .write(
                templates + "shop.html",
                "<html><head th:replace=\"~{parts/head :: head}\"></head><body></body></html>")
            .write(
                templates + "parts/head.html",
                "<head th:fragment=head><link rel=stylesheet th:href=\"@{/css/type.css}\"></head>")
            .write(
                Project.ASSETS + "css/type.css",
                """
            @font-face { font-family: a; src: url(latin.woff2), url(latin.ttf); unicode-range: U+0000-00FF }
            @font-face { font-family: a; src: url(greek.woff2); unicode-range: U+0370-03FF }
            @font-face { font-family: icons; src: url(icons.eot); src: url(icons.woff2) }""");
    List.of("latin.woff2", "latin.ttf", "greek.woff2", "icons.eot", "icons.woff2")
        .forEach(font -> project.write(Project.ASSETS + "css/" + font, font));
    project.mvn("assets:report");
    assertThat(project.read("target/assetline/default/report.html"))
        .contains(
            "{\"first\":[\"css/type.css\",\"css/latin.woff2\",\"css/icons.woff2\"],\"lazy\":[],\"name\":\"shop.html\"");
  }
}

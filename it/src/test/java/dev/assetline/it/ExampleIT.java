package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(Lanes.MAVEN)
class ExampleIT {
  @TempDir Path dir;

  @Test
  void theExamplesJarWorksInTheBrowser() throws Exception {
    Project project = new Project(dir, "example");
    try (Browser browser = new Browser()) {
      assertThat(project.mvn("package"))
          .containsPattern("css/app\\.\\w{10}\\.css +\\d+\\.\\d kB")
          .containsPattern(
              "and 1 page .*, 2 pictures .*\n.*and 4 copies under their plain names, .*\n.*Wrote 11 in target/classes/META-INF/resources \\(\\d+ ms\\)")
          .doesNotContain("deprecat");
      try (StaticServer server = new StaticServer(project.site("pour-over")::get)) {
        browser
            .open(server.url())
            .shows(
                "getComputedStyle(document.querySelector('.btn-primary')).backgroundColor",
                "rgb(124, 63, 29)")
            .shows("document.getElementById('beans').textContent", "31 g")
            .shows(
                "document.getElementById('strength').hasAttribute('data-bs-original-title')",
                "true")
            .hasNoErrors();
      }
    }
  }

  @Test
  void anotherFolderLocaleCharsetAndAnUnwritableHomeGiveTheSameBytes() {
    String[] everything = {
      "package",
      "-Dassets.sourceMaps=linked",
      "-Dassets.compress=gzip,brotli",
      "-Dassets.integrity=true"
    };
    Project plain =
        new Project(dir.resolve("a"), "example")
            .write(Project.ASSETS + "css/INDEX.SCSS", "i{content:'İı→'}");
    plain.mvn(everything);
    Project odd =
        new Project(dir.resolve("mön dossier/été"), "example")
            .write(Project.ASSETS + "css/INDEX.SCSS", "i{content:'İı→'}");
    odd.environment.merge(
        "MAVEN_OPTS",
        " -Duser.language=tr -Duser.country=TR -Dfile.encoding=ISO-8859-9 -Duser.timezone=Asia/Tokyo",
        String::concat);
    // Below a file, where not even root can write.
    odd.environment.put("XDG_CACHE_HOME", plain.dir.resolve("pom.xml").toString());
    odd.mvn(everything);
    assertThat(odd.site("pour-over")).hasSizeGreaterThan(20).isEqualTo(plain.site("pour-over"));
    assertThat(odd.dir.resolve("target/assetline/default/compilers")).isNotEmptyDirectory();
  }

  @Test
  void fontAwesomeLitAndMergedScriptsWorkInTheBrowser() throws Exception {
    Project project = new Project(dir, "projects/libraries");
    List<String> chunks =
        List.of(
            "\"use strict\";var s=1",
            "loose=2",
            "var p=1 // end",
            "var q=2",
            "var n=1",
            "(function(){n++})()");
    for (int i = 0; i < chunks.size(); i++) {
      // Every other one reaches the bundle as it is.
      project.write(
          Project.ASSETS + "js/chunks/" + i + (i % 2 == 0 ? ".min.js" : ".js"), chunks.get(i));
    }
    try (Browser browser = new Browser()) {
      assertThat(project.mvn("package")).doesNotContain("deprecat");
      try (StaticServer server = new StaticServer(project.site("libraries")::get)) {
        browser
            .open(server.url())
            .shows(
                "[...document.fonts].filter(f => f.status == 'loaded').map(f => f.family).join().replaceAll('\"', '')",
                "Font Awesome 6 Free")
            .shows("document.querySelector('hello-card').shadowRoot.textContent", "Hello, Lit")
            .shows("[window.s, loose, p, q, n, jQuery.fn.jquery].join()", "1,2,1,2,2,3.7.1")
            .hasNoErrors();
      }
    }
  }
}

package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PlainCopiesTest extends SiteFixture {
  private Set<String> written() {
    return Trees.read(out()).keySet();
  }

  @Test
  void eachFingerprintedFileIsThereUnderItsPlainNameAndTheManifestIsTheSame() throws Exception {
    settings.gzip(true).maps(SiteSettings.Maps.LINKED);
    write("img/a.png", "a");
    write("css/app.scss", "a{b:url(../img/a.png)}");
    write("js/app.mjs", "alert(1)");
    build();
    for (String plain : List.of("img/a.png", "css/app.css", "js/app.js")) {
      assertThat(name(plain)).isNotEqualTo(plain);
      assertThat(file(plain)).isEqualTo(file(name(plain)));
    }
    assertThat(file("js/app.mjs")).isEqualTo(file("js/app.js"));
    assertThat(file("css/app.css.gz")).isEqualTo(file(name("css/app.css") + ".gz"));
    String manifest = file("assets-manifest.json");

    settings.plainCopies(List.of("css/app.scss"));
    build();
    assertThat(written()).contains("css/app.css").doesNotContain("img/a.png", "js/app.js");
    assertThat(file("assets-manifest.json")).isEqualTo(manifest);
  }

  @Test
  void aCopyNeverHidesAFileOfTheApplication() throws Exception {
    settings
        .codeVersion("1")
        .app(
            new SiteSettings.App(
                List.of(new SiteSettings.StaticFolder(dir.resolve("static"), "", any -> true)),
                "assets"));
    write("a.png", "ours");
    write("b.png", "ours");
    Path theirs = Trees.write(dir, "static/assets/a.png", "theirs");
    Trees.write(dir, "static/b.png", "elsewhere");
    build();
    assertThat(written())
        .contains("b.png")
        .doesNotContain("a.png")
        .noneMatch(path -> path.startsWith("."));
    build();
    assertThat(wave.jobs()).isEmpty();
    Files.delete(theirs);
    build();
    assertThat(written()).contains("a.png");
  }

  @Test
  void aHugeFileAndItsCopyAreOneOnTheDisk() throws Exception {
    settings.codeVersion("1");
    write("film.mp4", new byte[9 << 20]);
    build();
    assertThat(Files.isSameFile(out().resolve("film.mp4"), out().resolve(name("film.mp4"))))
        .isTrue();
    build();
    assertThat(wave.written()).isEmpty();
  }

  @Test
  void withoutCopiesEachPlainNameThatIsLeftIsAWarningWhoseCuresWork() throws Exception {
    settings.plainCopies(List.of());
    List.of("img/a.png", "img/b.png", "img/c.png", "img/seen.png", "v/w/skin.css")
        .forEach(path -> write(path, ""));
    write("js/app.js", "/*! img/seen.png */\nnew Image().src = '/img/a.png'");
    write("v/w/w.js", "load(home + 'skin.css', 'https://other.example/img/seen.png')");
    write("index.html", "<img src=img/seen.png>\n<p data-bg=\"img/b.png\">");
    Trees.write(dir, "templates/a.html", "<p th:attr=\"x='/img/c.png'\">");
    settings.templates(
        List.of(
            new SiteSettings.Templates(
                dir.resolve("templates"), any -> true, dir.resolve("classes"), null)));
    build();
    assertThat(warnings())
        .contains(
            "js/app.js:2:20: This names img/a.png, which is published only with a fingerprint.",
            "Add img/a.png to <plainCopies> or to <keepNames>.",
            "index.html:2:13: This names img/b.png",
            "templates/a.html:1:16: This names img/c.png",
            "v/w/w.js:1:14: This names v/w/skin.css");
    assertThat(wave.warnings()).hasSize(4);

    settings
        .plainCopies(List.of("img/a.png", "img/b.png"))
        .keepNames(List.of("img/c.png", "v/w/skin.css"));
    build();
    assertThat(warnings()).isEmpty();
    assertThat(written()).contains("img/a.png", "img/b.png", "img/c.png", "v/w/skin.css");
  }

  @Test
  void aPublicDirectoryInsideTheSourcesIsPublishedAsItIs() throws Exception {
    settings.publicDirectory(dir.resolve("src/public"));
    Map<String, String> untouched =
        Map.of(
            "app.ts",
            "not ( TypeScript",
            "p.html",
            "<img src=a.png><script type=module src=/js/x/m.js></script>",
            "package.json",
            "{",
            "f/a.woff",
            "");
    untouched.forEach((path, text) -> write("public/" + path, text));
    write("a.png", "");
    write("a.css", "a{b:url(/f/a.woff)}");
    write("js/x/m.js", "import font from '/f/a.woff'; alert(font)");
    build();
    assertThat(Trees.read(out()))
        .containsAllEntriesOf(untouched)
        .doesNotContainKey("public/p.html");
    assertThat(output("js/x/m.js")).contains("\"/f/a.woff\"");
    assertThat(warnings()).isEmpty();
    assertThat(file("assets-manifest.json")).doesNotContain("woff");
  }
}

package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StylesheetsTest extends SiteFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a{b:url( "/i/x.png" )}                              | a{b:url(/i/x.H.png)}
          a{b:url(/i/theirs.png)}                             | a{b:url(/i/theirs.png)}
          a{b:url(data:image/png;base64,AA//BB==)} c{d:e}     | a{b:url(data:image/png;base64,AA//BB==)}c{d:e}
          a{b:url(f.eot?#old) url(s.svg#pin)}                 | a{b:url(f.H.eot?#old) url(s.H.svg#pin)}
          a{b:url("") url(#shade) url(//cdn.example/x.png)}   | a{b:url() url(#shade) url(//cdn.example/x.png)}
          a{b:url("sea view.jpg") url(sea%20view.jpg)}        | a{b:url(sea%20view.H.jpg) url(sea%20view.H.jpg)}
          @import "p.css" print;                              | @media print{p{top:0}}
          a{width: calc(3rem + 2%)}                           | a{width:calc(3rem + 2%)}
          a{b:image-set("s.svg" 1x, url(s.svg) 2x)}           | a{b:image-set(url(s.H.svg) 1x,url(s.H.svg) 2x)}
          a{content:"url(f.eot)"}                             | a{content:"url(f.eot)"}
          """)
  void linksAndValuesComeOutRightFromCssAndFromSass(String source, String expected)
      throws Exception {
    List.of("i/x.png", "f.eot", "s.svg", "sea view.jpg").forEach(path -> write(path, path));
    settings.external(List.of("/i/theirs.*"));
    write("p.css", "p{top:0}");
    write("a.css", source);
    write("b.scss", source);
    build();
    assertThat(List.of(output("a.css"), output("b.css"))).containsOnly(expected);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void aLinkFromTheRootFollowsTheContextPathIfWeKnowItsFile() throws Exception {
    List<SiteSettings.StaticFolder> folders =
        List.of(new SiteSettings.StaticFolder(dir.resolve("static"), "", any -> true));
    Trees.write(dir, "static/i/static.png", "static");
    Trees.write(dir, "public/i/public.png", "public");
    write("i/x.png", "x");
    write(
        "css/a.scss",
        """
        a { b: url(/i/x.png#f) url(/i/static.png?v=1) url(/i/public.png) url(/avatar) }
        p { --c: url(/i/x.png) url(/i/static.png); d: url(/i/x.png) }
        """);
    write("a.js", "import text from './css/a.scss?inline'; alert(text)");
    settings.publicDirectory(dir.resolve("public")).app(new SiteSettings.App(folders, "", true));
    build();
    assertThat(warnings()).isEmpty();
    assertThat(output("css/a.css"))
        .contains(
            "url(../i/x.H.png#f) url(../i/static.png?v=1) url(../i/public.png) url(/avatar)",
            "url(/i/x.H.png) url(/i/static.png);d:url(../i/x.H.png)");
    assertThat(output("a.js")).contains("url(/i/x.H.png#f) url(/i/static.png?v=1)");

    settings.app(new SiteSettings.App(folders, "", false));
    build();
    assertThat(output("css/a.css")).doesNotContain("../");
  }

  @Test
  void sassPassesOverEmptySegments() throws Exception {
    write("a.scss", "@use 'tools/' as t; @use 'tools//more';");
    write("tools/_index.scss", "@use '../theme'; p { order: theme.$n }");
    write("tools/_more.scss", "@use '../theme'; i { order: theme.$n }");
    write("_theme.scss", "$n: 3;");
    build();
    assertThat(output("a.css")).contains("p,i{order:3}");
  }

  @Test
  void aUrlInAPartialIsLookedUpFromThePartialAndThenFromTheEntry() throws Exception {
    List.of("css/a/x.png", "css/b/x.png", "css/y.png").forEach(path -> write(path, path));
    write("css/a/_one.scss", "a{b:url(x.png)}");
    write("css/b/_two.sass", "$n: x\nb\n  b: url(#{$n}.png)\n  c: url(y.png)\n  d: url(gone.png)");
    write("css/app.scss", "@use 'a/one'; @use 'b/two';");
    build();
    assertThat(output("css/app.css"))
        .isEqualTo("a{b:url(a/x.H.png)}b{b:url(b/x.H.png);c:url(y.H.png);d:url(gone.png)}");
    assertThat(warnings())
        .startsWith("css/b/_two.sass:5:")
        .contains("url(gone.png) matches no asset", "  d: url(gone.png)");
  }

  @Test
  void aLibrarysFontIsPublishedOnceAndLinked() throws Exception {
    library(
        "webjars/kit/1.0",
        "css/k.css",
        "a{src:url(../fonts/k.woff2)}",
        "fonts/k.woff2",
        "font",
        "fonts/unused.ttf",
        "",
        "scss/_k.scss",
        "@use 'sass:map'; $p: '../fonts'; b{src:url('#{$p}/k.woff2'); c: map-get((a: 1), a)} @warn 'it is deprecated';");
    write("css/a.css", "@import 'kit/css/k.css';");
    write("b.scss", "@use '~kit/scss/k';");
    build();
    assertThat(output("css/a.css")).isEqualTo("a{src:url(../libraries/kit/fonts/k.H.woff2)}");
    assertThat(output("b.css")).isEqualTo("b{src:url(libraries/kit/fonts/k.H.woff2);c:1}");
    assertThat(files()).containsExactly("b.H.css", "css/a.H.css", "libraries/kit/fonts/k.H.woff2");
    assertThat(warnings()).isEmpty();
  }

  @Test
  void theUsersOwnDeprecationsAndWarningsAreShown() throws Exception {
    write("_p.scss", "a{b:c}\n@warn 'careful';");
    write("a.scss", "@import 'p';");
    build();
    assertThat(warnings())
        .contains("_p.scss:2:1: careful", "a.scss:1:9: Sass @import rules are deprecated");
  }

  @Test
  void aDeprecationIsShownInAFileThatIsFoundFromTheRoot() throws Exception {
    write("shared/_old.scss", "a{b:map-get((c: 1), c)}");
    write("css/a.scss", "@use \"shared/old\";");
    build();
    assertThat(warnings())
        .contains("shared/_old.scss:1:5: Global built-in functions are deprecated");
  }

  @Test
  void aUrlInACustomPropertyIsLookedUpFromItsOwnFileAndThenFromItsImporter() throws Exception {
    List.of("a/own.png", "b/used.png").forEach(path -> write(path, path));
    write("a/_vars.css", ":root{--own:url(own.png);--used:url(used.png)}");
    write("b/plain.css", "@import '../a/_vars.css';");
    write("b/sass.scss", "@use '../a/vars';");
    build();
    for (String entry : List.of("b/plain.css", "b/sass.css")) {
      assertThat(output(entry)).contains("url(../a/own.H.png)", "url(used.H.png)");
    }
  }

  @Test
  void whenOnlyAnImageChangesItsStylesheetAndPageDoAndNothingElse() throws Exception {
    settings.codeVersion("1");
    write("x.png", "1");
    write("a.scss", "a{b:url(x.png)}");
    write("other.css", "a{b:c}");
    write("index.html", "<link rel=stylesheet href=a.scss>");
    write("other.html", "<link rel=stylesheet href=other.css>");
    build();
    write("x.png", "2");
    build();
    assertThat(wave.written())
        .extracting(file -> withoutHashes("" + file.getFileName()))
        .containsExactly(
            "x.H.png", "x.png", "a.H.css", "a.css", "index.html", "assets-manifest.json");
    assertThat(compiled()).isEmpty();
    assertThat(wave.deleted()).hasSize(2);
  }

  @Test
  void anEditedPartialRebuildsBothOfItsEntriesAndAShadowingFileIsSeen() throws Exception {
    settings.codeVersion("1");
    write("_p.scss", "p{top:1px}");
    write("a.scss", "@use 'p';");
    write("css/b.scss", "@use 'p';");
    write("c.scss", "c{d:e}");
    build();
    write("_p.scss", "p{top:2px}");
    build();
    assertThat(compiled()).containsExactlyInAnyOrder("a.scss", "css/b.scss");
    assertThat(List.of(output("a.css"), output("css/b.css"))).containsOnly("p{top:2px}");
    write("css/_p.scss", "p{top:3px}");
    build();
    assertThat(output("css/b.css")).isEqualTo("p{top:3px}");
  }

  @Test
  void aMinifiedFileKeepsEveryByteButItsLinksAndLicencesSurvive() throws Exception {
    write("x.png", "");
    write("lib.min.css", "/* note */a { color : #ff0000; b: url( 'x.png?v=1' ) }");
    write("a.scss", "/*! MIT */ /* note */ a{b:c}");
    build();
    assertThat(output("lib.min.css"))
        .isEqualTo("/* note */a { color : #ff0000; b: url( 'x.H.png?v=1' ) }");
    assertThat(output("a.css")).contains("/*! MIT */").doesNotContain("note");
  }

  @Test
  void aUrlInACommentIsNoLink() throws Exception {
    write("x.png", "");
    write("a.scss", "/*! see\n  b: url(x.png);\n*/\na{b:url(x.png)}");
    build();
    assertThat(output("a.css")).contains("  b: url(x.png);", "a{b:url(x.H.png)}");
  }
}

package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest extends SiteFixture {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private Map<String, String> buildWith(Function<String, byte[]> save) throws InterruptedException {
    write("a.scss", save.apply("@use 'p';\n// ñ\na { b: 'ñ€' }\n"));
    write("_p.sass", save.apply("p\n  q: 'ñ'\n"));
    write("b.css", save.apply("@import 'c.css';\nb { c: 'ñ' }\n"));
    write("c.css", save.apply("c { d: 'ñ' }\n"));
    write("d.ts", save.apply("import './_e';\n// ñ\nalert(`ñ\n€`);\n"));
    write("_e.ts", save.apply("alert('ñ');\n"));
    write("f.js", save.apply("var f = 'ñ' // x\nvar g\n"));
    settings.maps(SiteSettings.Maps.LINKED);
    build();
    return Trees.read(out());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, LF",
    "UTF-16LE, true, CRLF",
    "UTF-16BE, true, LF",
    "UTF-16LE, false, LF",
    "UTF-32LE, true, LF",
    "UTF-8, false, CRLF",
    "UTF-8, false, CR",
    "windows-1252, false, LF"
  })
  void aFileSavedAnotherWayGivesTheSameBytes(Charset charset, boolean mark, String lineEnd)
      throws Exception {
    Map<String, String> clean = buildWith(text -> text.getBytes(UTF_8));
    settings.encoding(WINDOWS);
    String ending = lineEnd.replace("CR", "\r").replace("LF", "\n");
    assertThat(
            buildWith(
                text -> ((mark ? "\uFEFF" : "") + text.replace("\n", ending)).getBytes(charset)))
        .isEqualTo(clean);
  }

  @Test
  void aCharsetRuleIsHonouredInAnImportedFile() throws Exception {
    write("old.css", "@charset \"ISO-8859-1\";\nb{content:'ñ'}".getBytes(ISO_8859_1));
    write("a.css", "@import 'old.css'; a{content:'→'}");
    write("b.scss", "@use 'old';");
    build();
    assertThat(output("a.css")).isEqualTo("b{content:\"\\f1\"}a{content:\"\\2192\"}");
    assertThat(output("b.css")).isEqualTo("b{content:\"\\f1\"}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"_p.scss", "_p.ts", "p.css", "p.html"})
  void anUnlabelledCodePageIsAnErrorThatNamesFileLineAndParameter(String file) throws Exception {
    write("a.scss", file.equals("_p.scss") ? "@use 'p';" : "");
    write("a.ts", file.equals("_p.ts") ? "import {x} from './_p'; x();" : "");
    write(file, "\n/* ñ */".getBytes(WINDOWS));
    assertThat(errors())
        .startsWith(file + ":2:4: This text is not valid UTF-8")
        .contains("<encoding>");
    assertThat(wave.errors()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16LE, \uFEFF<p>",
    "UTF-8, \uFEFF<p>",
    "windows-1252, <meta charset=latin1>",
    "KOI8-R, <meta charset='koi8-r'>"
  })
  void aPageKeepsItsEncoding(Charset charset, String start) throws Exception {
    String name = charset.name().startsWith("KOI") ? "ж" : "ñ";
    write(name + ".png", "");
    write("a.html", (start + name + "\r<img src=" + name + ".png>").getBytes(charset));
    build();
    assertThat(Files.readAllBytes(out().resolve("a.html")))
        .isEqualTo(
            (start + name + "\r<img src=" + Urls.encode(name(name + ".png")) + ">")
                .getBytes(charset));
  }

  @Test
  void filesAreKnownByExtensionInAnyLetterCase() throws Exception {
    write("LOGO.PNG", "");
    write("_Part.SCSS", "a{b:url(LOGO.PNG)}");
    write("App.SCSS", "@use 'Part';");
    write("Main.TS", "import './_Lib'; let n: number");
    write("_Lib.TS", "alert(1 as number)");
    write("INDEX.HTML", "<link href=App.SCSS><script src=Main.js></script>");
    build();
    assertThat(output("App.css")).isEqualTo("a{b:url(LOGO.H.PNG)}");
    assertThat(output("INDEX.HTML"))
        .isEqualTo("<link href=App.H.css><script src=Main.H.js></script>");
  }

  @Test
  void aLinkThatDiffersOnlyInLetterCaseGetsAMessageThatNamesBoth() throws Exception {
    write("Logo.png", "");
    write("a.scss", "a{b:url(logo.png)}");
    write("a.html", "<img src=/LOGO.png><link href=B.scss>");
    write("b.scss", "");
    assertThat(errors())
        .contains(
            "\"logo.png\" differs from Logo.png",
            "\"/LOGO.png\" differs from Logo.png",
            "\"B.scss\" differs from b.scss");
    write("_Part.scss", "");
    write("a.scss", "@use 'part';");
    write("_Lib.ts", "");
    write("b.ts", "import './_lib';");
    assertThat(errors())
        .contains("\"part\" differs from _Part.scss", "\"./_lib\" differs from _Lib.ts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "a#b", "50%", "a%20b", "日本語", "it's (1)", "a[0]+&"})
  void namesWithSpecialCharactersWork(String name) throws Exception {
    settings.maps(SiteSettings.Maps.LINKED);
    String url = Urls.encode(name);
    write(name + "/" + name + ".png", "");
    write(name + "/_" + name + ".scss", "a{b:url(\"" + url + ".png\")}");
    write(name + ".scss", "@use \"" + url + "/" + url + "\" as p;");
    write(name + "/_" + name + ".ts", "alert('lib')");
    write(name + ".ts", "import \"./" + name + "/_" + name + "\";");
    write("a.html", "<script src=\"" + url + ".ts\"></script>");
    build();
    assertThat(output(name + ".css")).startsWith("a{b:url(" + url + "/" + url + ".H.png)}");
    assertThat(output("a.html")).contains(url + ".H.js");
    assertThat(origin(name + ".js", "alert")).isEqualTo(url + "/_" + url + ".ts:1");
    assertThat(origin(name + ".css", "a{")).isEqualTo(url + "/_" + url + ".scss:1");
  }
}

package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages that link what an earlier compiler wrote, so that edits of the source do not show. */
class OldCopiesTest extends SiteFixture {
  private static final String COPY = ".box-a { top: .5px }\n.box-b, .box-c, .box-d { top: 1px }";
  private static final String WARNING = "once compiled from scss/main.scss";

  @BeforeEach
  void writeSourceAndPage() {
    write("scss/main.scss", "@each $name in a, b, c, d, new { .box-#{$name} { top: 2px } }");
    link("/css/style.css");
  }

  private void link(String path) {
    write("index.html", "<link rel=stylesheet href=" + path + "><script src=app.js></script>");
    write("app.js", "alert(1)");
  }

  private String warningsOfBuild() throws InterruptedException {
    build();
    return warnings();
  }

  @ParameterizedTest
  @ValueSource(strings = {"src", "public", "static"})
  void theWarningNamesTheCopyWhileItIsOne(String folder) throws Exception {
    settings
        .publicDirectory(dir.resolve("public"))
        .app(
            new SiteSettings.App(
                List.of(new SiteSettings.StaticFolder(dir.resolve("static"), "", any -> true)),
                ""));
    Trees.write(dir, folder + "/css/style.css", COPY);
    assertThat(warningsOfBuild()).contains("css/style.css: ").containsOnlyOnce(WARNING);

    Trees.write(dir, folder + "/css/style.css", ".box-a, .box-b, .box-c, .other { top: 0 }");
    assertThat(warningsOfBuild()).isEmpty();
  }

  @Test
  void eachCureWorks() throws Exception {
    write("css/style.css", COPY);
    assertThat(warningsOfBuild()).contains("Link scss/main.scss", "scss/main.css in <keepNames>");
    settings.keepNames(List.of("scss/main.css"));
    assertThat(warningsOfBuild()).isEmpty();

    settings.keepNames(List.of());
    link("/scss/main.scss");
    assertThat(warningsOfBuild()).isEmpty();
    assertThat(output("index.html")).contains("/scss/main.H.css");
  }

  @Test
  void aSourceThatAScriptImportsIsInUse() throws Exception {
    write("css/style.css", COPY);
    write("app.js", "import './scss/main.scss'");
    assertThat(warningsOfBuild()).isEmpty();
  }

  @Test
  void twoThemesInPlainCssAreNoCopiesButAFileMadeOfImportsHasOne() throws Exception {
    write("scss/main.scss", "");
    write("css/style.css", COPY);
    write("css/dark.css", COPY.replace("1px", "3px"));
    assertThat(warningsOfBuild()).isEmpty();

    library("webjars/kit/1", "kit.css", COPY.replace("top", "padding-inline-start"));
    write("css/input.css", "@import 'kit/kit.css';");
    assertThat(warningsOfBuild()).contains("once compiled from css/input.css");
  }

  @Test
  void aSourceThatImportsTheLinkedFileDidNotMakeIt() throws Exception {
    write("css/style.css", COPY);
    write("scss/main.scss", "@use '../css/style.css'; .more { top: 0 }");
    assertThat(warningsOfBuild()).isEmpty();
  }
}

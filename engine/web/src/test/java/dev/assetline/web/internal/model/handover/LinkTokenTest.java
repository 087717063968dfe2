package dev.assetline.web.internal.model.handover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.tools.Esbuild;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTokenTest {
  @ParameterizedTest
  @EnumSource(LinkToken.Form.class)
  void aTokenIsOneWordThatKeepsItsFormAndTarget(LinkToken.Form form) {
    String token = LinkToken.of(form, "a b/\"é__.png");
    assertThat(token).matches("\\w+");
    assertThat(LinkToken.findAll("url(" + token + "abc)"))
        .containsExactly(new LinkToken(4, 4 + token.length(), form, "a b/\"é__.png", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "E", "E61", "E6__", "Z61__"})
  void textThatOnlyStartsLikeATokenIsNone(String rest) {
    assertThat(LinkToken.findAll(Esbuild.RESOLVED + rest)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "RELATIVE, js/a.js, b%20c.js",
    "IMPORT, js/a.js, ./b%20c.js",
    "IMPORT, x/a.js, ../js/b%20c.js",
    "ROOT, js/a.js, /s/js/b%20c.js",
    "PUBLIC, js/a.js, https://cdn.example/s/js/b%20c.js"
  })
  void eachFormWritesItsUrl(LinkToken.Form form, String from, String url) {
    assertThat(
            new LinkToken(0, 0, form, "", "")
                .url(from, "js/b c.js", PublicPath.of("https://cdn.example/s")))
        .isEqualTo(url);
  }
}

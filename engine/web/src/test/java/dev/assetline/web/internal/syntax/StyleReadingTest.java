package dev.assetline.web.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StyleReadingTest {
  /** Words are set apart by spaces, and "Q" is a quote. */
  private static final List<String> RULES =
      List.of(
          "@import Qone.cssQ layer(a) ;",
          "@IMPORT url(Qtwo.cssQ) ;",
          "a { b : URL(th\\)ree//*.png) , url(Qf\\6fur.pngQ) }",
          "@media print { a { b : image-set( Qfive.pngQ type(Qimage/pngQ) , url(six.png) 2x ) } }");

  private static final List<String> GAPS =
      List.of(" ", "\n", "\r\n\t", "/* @import 'no'; url(no) */", "/*'*/");

  private static final List<String> LOOKALIKES =
      List.of(
          "a { content: \"url(no) \\\" /*\" }",
          "@source '../**/*.html';",
          "a[b='@import \"no\"'] { c: my-url(no) url() url('') url(#no) url(data:a,'/*) }",
          ".a\\'b\\@import { }",
          "@namespace url(no);",
          "@supports (a: url(no)) { }");

  private static String any(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void aStylesheetHasTheSameLinksHoweverItIsSpelled() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      StringBuilder css = new StringBuilder();
      for (String rule : RULES) {
        css.append(any(LOOKALIKES, random));
        for (String word : rule.split(" ", -1)) {
          css.append(any(GAPS, random)).append(word.replace("Q", any(List.of("'", "\""), random)));
        }
      }
      List<CssLink> links = CssLink.in(css.toString());
      assertThat(links.stream().map(link -> link.form() + " " + link.url()))
          .as("seed %d: %s", seed, css)
          .containsExactly(
              "IMPORT one.css",
              "IMPORT two.css",
              "URL th)ree//*.png",
              "URL four.png",
              "IMAGE_SET five.png",
              "URL six.png");
      assertThat(css.substring(links.get(3).start(), links.get(3).end())).isEqualTo("f\\6fur.png");
    }
  }

  @Test
  void onlyAPreprocessorHasLineCommentsOptionsAndCodeInStrings() {
    String text =
        "// @import 'a';\nb { c: \"#{f(\"/*\")}\" url(//host/d) } @import (reference) 'e';";
    assertThat(CssLink.imports(StyleTokenizer.readPreprocessed(text))).containsExactly("e");
    assertThat(CssLink.imports(text)).containsExactly("a");
  }
}

package dev.assetline.web.internal.bundler.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportPatternTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      `./i18n/${lang}.js`)             | ./i18n/*.js
      "./a/" + f(")", `${b}`) + '.js') | ./a/*.js
      `./${{a: 1}.a}/${b}.js`, )       | ./*/*.js
      /* note */ "./a.js")             | ./a.js
      "./" + a?.b + ".js")             | ./*.js
      ok ? "./a.js" : "./b.js")        | *
      path)                            | *
      "./a.json", {with: {}})          |
      """)
  void eachComputedPartIsAStar(String argument, String pattern) {
    assertThat(ImportPattern.read(argument, 0)).isEqualTo(pattern);
  }
}

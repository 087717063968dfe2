package dev.assetline.web.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptReadingTest {
  /** Words are set apart by spaces, and "Q" is a quote. */
  private static final List<String> STATEMENTS =
      List.of(
          "import a , { b as c , type D } from Q./oneQ ;",
          "import Q./twoQ ;",
          "export * as e from Q./threeQ with { type : QjsonQ } ;",
          "import type { F } from Q./fourQ ;",
          "const g = import ( Q./i18n/Q + f ( Q)Q ) + Q.jsQ ) , { h = i , j : [ k , ... l ] } = m ;",
          "export function n ( ) { var local = require ( Q./fiveQ ) ; }",
          "if ( o ) { var p = import . meta . url ; }",
          "class R { }");

  private static final List<String> GAPS =
      List.of(
          " ", "\n", "\r\n\t", "\u00a0", "/* import 'no'; ` */", "// ' import('no') /*\n", "/**/");

  private static final List<String> LOOKALIKES =
      List.of(
          "x = \"import 'no'; var no \\\" //\";",
          "x = '/* import(\"no\")';",
          "x = /[/`'\"]import('no')\\//g;",
          "if (x) /`/.test(y);",
          "x = (y) / 2 + '/' + y[0] / 2 + '/' + y++ / 2 + '/' + y! / 2 + '/' + y.in / 2 + '/';",
          "x = `\\`import('no') ${{y: `'${'}'}`}.y} \nvar no /*`;",
          "x.import('no'); x?.require('no'); x = {import(no) {}, class: 1};",
          "x = <a b=\"\\\" c={'>'}>it's import('no') // <b/>{`<`}</a>;",
          "x = <List<Row> of={1 << y}><>\"</></List>;",
          "x = <T,>(y: T) => y as <U>(z: U) => U;");

  private static String facts(String code) {
    Tokens tokens = ScriptTokenizer.read(code, "tsx");
    List<String> facts = new ArrayList<>();
    for (Import one : Import.in(tokens)) {
      List<String> names =
          one.bindings().stream().map(name -> name.name() + ">" + name.alias()).toList();
      facts.add(one.form() + " " + one.specifier() + names + (one.attributes() ? "+" : ""));
    }
    Declaration.in(tokens).forEach(name -> facts.add(name.keyword() + " " + name.name()));
    for (int i = 0; i < tokens.size(); i++) {
      Optional.ofNullable(ImportMeta.at(tokens, i)).ifPresent(meta -> facts.add(meta.member()));
    }
    return String.join("; ", facts);
  }

  private static String any(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void aScriptReadsTheSameHoweverItIsSpelled() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      StringBuilder code = new StringBuilder();
      for (String statement : STATEMENTS) {
        code.append(any(LOOKALIKES, random));
        for (String word : statement.split(" ", -1)) {
          String spelled = word.replace("Q", any(List.of("'", "\""), random));
          code.append(any(GAPS, random))
              .append(spelled.replace("./", any(List.of("./", "\\x2e\\/", "\\u{2e}/"), random)));
        }
      }
      assertThat(facts(code.toString()))
          .as("seed %d: %s", seed, code)
          .isEqualTo(
              "NAMED ./one[default>a, b>c]; BARE ./two[]; EXPORT ./three[*>e]+; TYPE ./four[F>F]; LAZY ./i18n/*.js[]; REQUIRE ./five[];"
                  + " const g; const h; const k; const l; function n; var p; class R; url");
    }
  }

  @Test
  void theQuickTestsNeverRuleOutWhatIsThere() {
    for (String gap : GAPS) {
      assertThat(List.of("import" + gap + "(a)", "x=import" + gap + "." + gap + "meta"))
          .allMatch(Import::mayBeInExpression);
      assertThat(List.of("import" + gap + "'a'", ";export" + gap + "*from'a'"))
          .allMatch(Import::mayBeIn);
    }
    assertThat(Import.mayBeInExpression("import a from 'a'; important(reimport.x)")).isFalse();
    assertThat(Import.mayBeIn("exports.imported = 1")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      `./i18n/${lang}.js`             | ./i18n/*.js
      "./a/" + f(")", `${b}`) + '.js' | ./a/*.js
      `./${{a: 1}.a}/${b}${c}.js`,    | ./*/*.js
      /* note */ `./a.js`             | ./a.js
      "./" + a?.b + ".js"             | ./*.js
      ok ? "./a.js" : "./b.js"        | *
      path                            | *
      """)
  void eachComputedPartOfAnImportIsAStar(String argument, String pattern) {
    assertThat(facts("import(" + argument + ")")).isEqualTo("LAZY " + pattern + "[]");
  }

  @Test
  void aLineBreakEndsADeclarationOnlyWhereItStandsForASemicolon() {
    assertThat(
            facts(
                "let a = 1,\n b = c +\n d, e\nf(), g = 2\nconst h: Map<K, V> = function i() {}\nasync function* j() {}"))
        .isEqualTo("let a; let b; let e; const h; function j");
  }

  /** A reader whose time grew with the square of the length would not get through these. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/[",
        "(",
        ")",
        "`${",
        "'\\",
        "/*",
        "<a>",
        "<a ",
        "<a<",
        "</",
        "import(",
        "import{",
        "export{a,",
        "var[",
        "var a=(",
        "var{a=",
        "if(",
        "\\u{",
        "url(",
        "url(\"",
        "\"#{",
        "@import(",
        "image-set(\"a\""
      })
  void brokenCodeIsReadToItsEnd(String piece) {
    String text = piece.repeat(200_000);
    Tokens script = ScriptTokenizer.read(text, "tsx");
    assertThat(Import.in(script).size() + Declaration.in(script).size())
        .isLessThanOrEqualTo(script.size());
    for (Tokens tokens :
        List.of(script, StyleTokenizer.read(text), StyleTokenizer.readPreprocessed(text))) {
      assertThat(CssLink.imports(tokens)).isEmpty();
      assertThat(
              IntStream.rangeClosed(0, tokens.size())
                  .allMatch(i -> tokens.end(i - 1) <= tokens.start(i)))
          .isTrue();
    }
  }

  @Test
  void noMixtureOfSyntaxMakesAReaderFail() {
    List<String> pieces =
        List.of(
            "import export from var class as type a @import url ( ) [ ] { } ${ ` ' \" \\ \\u / * < > = , ; . : ! # \n"
                .split(" ", -1));
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(14); i > 0; i--) {
        text.append(any(pieces, random)).append(any(List.of("", " "), random));
      }
      String code = text.toString();
      assertThat(facts("/* ' */" + code)).as(code).isEqualTo(facts(" " + code));
      assertThat(ScriptTokenizer.read(code, "tsx").withoutComments()).hasSameSizeAs(code);
      assertThat(CssLink.in(StyleTokenizer.read(code)))
          .as(code)
          .allMatch(link -> link.start() < link.end() && link.end() <= code.length());
    }
  }
}

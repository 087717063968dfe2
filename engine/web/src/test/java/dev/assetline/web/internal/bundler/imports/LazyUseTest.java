package dev.assetline.web.internal.bundler.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.web.internal.syntax.ScriptTokenizer;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LazyUseTest {
  private static Set<String> taken(String code) {
    return LazyUse.in(ScriptTokenizer.read(code.replace("LOAD", "import('m')"), "tsx")).get("m");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          const {a, default: b, c = f(1, 2), d: {e}} = await LOAD     | a c d default
          let x = 1, {a} = await LOAD; const {b,} = await LOAD        | a b
          x = (await LOAD).a.b; (await LOAD)?.c()                     | a c
          LOAD.then(({a}) => a).catch(report)                         | a
          LOAD.then(async function ({a}) { return a })                | a
          lazy(() => LOAD.then(m => ({default: m.A, more: m?.b()})))  | A b
          LOAD.then((m /* all */) => f("m", m.a))                     | a
          """)
  void theNamesAtTheCallAreFound(String code, String names) {
    assertThat(taken(code)).containsExactly(names.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lazy(() => LOAD)",
        "const all = await LOAD",
        "const {a} = await LOAD; use(await LOAD)",
        "const {a, ...rest} = await LOAD",
        "const {[key]: a} = await LOAD",
        "const {a} = await LOAD.catch(other)",
        "use({a} = await LOAD)",
        "use(1, {a} = await LOAD)",
        "all = {a} = await LOAD",
        "use(await LOAD).a",
        "use()(await LOAD).a",
        "(await LOAD)[key]",
        "LOAD.then(use)",
        "LOAD.then(make({a}))",
        "LOAD.then(({a}))",
        "LOAD.then(m => m)",
        "LOAD.then(m => use(m.a, {m}))",
        "LOAD.then(m => `${m}`)",
        "LOAD.then(m => [m.a, <m.B />])",
        "LOAD.then((...all) => all[0].a)",
        "LOAD.then(function ({a}) { return arguments[0].b })",
        "LOAD.then(function named(m) { return m.a })",
      })
  void inDoubtAScriptTakesAll(String code) {
    assertThat(taken(code)).isNull();
  }
}

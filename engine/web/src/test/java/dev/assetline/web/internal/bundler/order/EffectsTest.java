package dev.assetline.web.internal.bundler.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.web.internal.syntax.ScriptTokenizer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EffectsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "register(); export const a = 1",
        "export const a = 1\nregister(a)",
        "export function a(){}a()",
        "export {};(function () {})()",
        "import $ from 'jquery'; $.fn = 1; export {}",
        "export const a = 1; if (a) { window.a = a }",
        "const installed = install()"
      })
  void aStatementOrALackOfExportsIsAnEffect(String code) {
    assertThat(Effects.in(ScriptTokenizer.read(code, "tsx")).own()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'use client'\nimport { a } from 'a'\nexport { a }\nexport * from 'b'",
        "export const a =\n  make(() => { run() })\n  .then(\nb)",
        "function A() { run() }\nA.displayName = 'A';\nexport default A",
        "interface P { a: string }\ntype Q = P\nexport const a = { a: '' } satisfies Q",
        "export const A = () => (\n<p\nid={a}>\ntext</p>); // run();",
        "export class A<T extends {}> extends B {}"
      })
  void declarationsAreNone(String code) {
    assertThat(Effects.in(ScriptTokenizer.read(code, "tsx")).own()).isFalse();
  }
}

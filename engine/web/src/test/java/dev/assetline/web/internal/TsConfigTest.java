package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TsConfigTest extends SiteFixture {
  @BeforeEach
  void writeSources() {
    write("x/lib/n.ts", "export const n = 'aliased';");
    write("app.tsx", "import {n} from '@/n'; alert(<b>{n}</b>);");
  }

  private void config(String path, String json) {
    Trees.write(dir, path, json.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'include': ['src']",
        "'include': ['./src/**/*.tsx']",
        "'files': ['src/app.tsx']",
        "'exclude': ['other']"
      })
  void theReferencedFileThatIncludesTheScriptCounts(String selection) throws Exception {
    config(
        "tsconfig.json",
        "{'files': [], 'references': [{'path': './node'}, {'path': './tsconfig.app.json'}]}");
    config("node/tsconfig.json", "{'compilerOptions': {'jsxFactory': 'wrong'}}");
    config(
        "tsconfig.app.json",
        "{"
            + selection
            + ", 'compilerOptions': {'jsxFactory': 'right', 'paths': {'@/*': ['./src/x/lib/*']}}}");
    build();
    assertThat(output("app.js")).contains("right(\"b\"", "aliased");
  }

  @Test
  void theConfigDirIsThatOfTheFileThatExtendsAndANullTakesASettingBack() throws Exception {
    config(
        "shared/base.json",
        "{'compilerOptions': {'baseUrl': 'nowhere', 'jsxFactory': 'wrong', 'paths': {'@/*': ['${configDir}/x/lib/*']}}}");
    config(
        "src/tsconfig.JSON",
        "{'extends': '../shared/base.json', 'compilerOptions': {'baseUrl': null, 'jsxFactory': null}}");
    build();
    assertThat(output("app.js")).contains("React.createElement", "aliased");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{~'a': 1~'b': 2}|3:1",
        "~~plain|3:1",
        "~[]|2:1",
        "{~'compilerOptions': {~'paths': 3}}|3:1",
        "{~'extends': './tsconfig.json'}|2:1"
      })
  void anErrorHasItsLine(String json, String place) throws Exception {
    config("src/tsconfig.json", json.replace('~', '\n'));
    assertThat(errors()).startsWith("tsconfig.json:" + place + ": This is not a valid tsconfig");
  }

  @Test
  void modulesThatAreBuiltTogetherEachKeepTheirOwn() throws Exception {
    config(
        "src/tsconfig.json",
        "{'compilerOptions': {'jsxFactory': 'outer', 'paths': {'@/*': ['x/lib/*']}}}");
    config(
        "src/b/tsconfig.json",
        "{'compilerOptions': {'jsxFactory': 'inner', 'paths': {'@/*': ['own/*']}}}");
    write("b/own/n.ts", "export const n = 'nested';");
    write("b/app.tsx", "import {n} from '@/n'; alert(<b>{n}</b>);");
    write(
        "index.html",
        "<script type=module src=app.tsx></script><script type=module src=b/app.tsx></script>");
    build();
    assertThat(output("app.js")).contains("outer(", "aliased");
    assertThat(output("b/app.js")).contains("inner(", "nested");
  }
}

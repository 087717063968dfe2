package dev.assetline.it;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.web.Result;
import dev.assetline.web.Settings;
import dev.assetline.web.Site;
import dev.assetline.web.host.Host;
import java.io.File;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.cyclonedx.model.Component;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types, tests and the bill of materials, with the real tools from the npm registry. */
@ResourceLock(Lanes.WAITING)
@DisabledOnOs(OS.WINDOWS)
class ChecksIT {
  private static final String PASSED = "has passed before";

  @TempDir Path dir;
  private Project project;
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final Map<String, String> variables = new HashMap<>(System.getenv());

  @BeforeEach
  void create() {
    project =
        new Project(dir)
            .write("index.html", "<script type=module src=/src/main.ts></script>")
            .write("src/main.ts", "export {};\n")
            .write(
                "tsconfig.json",
                "{\"compilerOptions\": {\"strict\": true, \"module\": \"esnext\", \"moduleResolution\": \"bundler\", \"skipLibCheck\": true},\n\"include\": [\"src\"], /* a comment */ }");
  }

  /** Writes package.json and its lock file, and installs nothing. */
  private void lock(String members) {
    project.write("package.json", "{\"private\": true, " + members.replace('\'', '"') + "}");
    new Running(
            List.of("npm", "install", "--package-lock-only", "--no-audit", "--no-fund"),
            dir,
            Map.of())
        .finish(0);
  }

  private Site site(String... pairs) {
    log.clear();
    Settings settings =
        Settings.of(dir)
            .set("sourceDirectory", ".")
            .set("cache", "false")
            .host(
                new Host() {
                  @Override
                  public void log(Level level, String message) {
                    log.add(message);
                  }

                  @Override
                  public Map<String, String> variables() {
                    return variables;
                  }
                });
    for (int i = 0; i < pairs.length; i += 2) {
      settings = settings.set(pairs[i], pairs[i + 1]);
    }
    return new Site(settings);
  }

  private String typeErrors() throws Exception {
    return site("typeCheck", "true").build().errors().toString();
  }

  @Test
  void typeScript7RunsFromALockFileWithNoNodeJsAndOnlyAfterAChange() throws Exception {
    lock("'dependencies': {'mitt': '3.0.1'}, 'devDependencies': {'typescript': '7.0.2'}");
    variables.put(
        "npm_config_registry",
        new Running(List.of("npm", "config", "get", "registry"), dir, Map.of()).finish(0).strip());
    variables.put("PATH", "");
    project
        .write(
            "src/main.ts",
            "import mitt from 'mitt';\nimport type {Id} from '../target/api';\nmitt<{a: Id}>().emit('a', 1);\nimport styles from './a.module.css';\nconsole.log(styles.a);")
        .write("src/a.module.css", ".a { top: 0 }")
        .write("target/api.ts", "export type Id = number;")
        .write("stray.ts", "export {};");
    Result first = site("typeCheck", "true").build();
    assertThat(first.errors()).isEmpty();
    assertThat(first.warnings().toString()).contains("their types are not checked: stray.ts.");
    assertThat(dir.resolve("node_modules")).doesNotExist();

    Path work = dir.resolve("target/assetline/default/checks");
    Path output =
        work.resolve(
            Project.list(work).stream()
                .filter(path -> path.endsWith(".txt"))
                .findFirst()
                .orElseThrow());
    Files.delete(output);
    assertThat(typeErrors()).isEqualTo("[]");
    assertThat(output).as("the output of a second run").doesNotExist();

    project.write("target/api.ts", "export type Id = string;");
    for (int i = 0; i < 2; i++) {
      assertThat(typeErrors())
          .contains(
              dir.resolve("src/main.ts") + ":3:",
              "'number' is not assignable to parameter of type 'string'");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "vue | 'vue': '3.5.26', 'vue-tsc': '3.4.5' | <template>{{ n.%s() }}</template> | <script setup lang='ts'>",
        "vue | 'vue': '3.5.26' | <template>{{ n.%s() }}</template> | <script setup lang='ts'>",
        "svelte | 'svelte': '5.53.12', 'svelte-check': '4.8.2' | {n.%s()} | <script lang='ts'>",
        "svelte | 'svelte': '5.53.12' | {n.%s()} | <script lang='ts'>"
      })
  void aComponentsTemplateIsCheckedWhetherTheProjectNamesTheToolOrNot(
      String type, String packages, String template, String script) throws Exception {
    lock("'devDependencies': {'typescript': '6.0.3', " + packages + "}");
    String file = "src/App." + type;
    String text = script + "import {n} from './n';</script>\n" + template;
    project
        .write("src/main.ts", "import App from './App." + type + "';\nconsole.log(App);")
        .write("src/n.ts", "export const n = 1;")
        .write(file, text.formatted("toFixed"));
    assertThat(site("typeCheck", "true").build().toString()).isEqualTo("The assets are built.");
    project.write(file, text.formatted("trim"));
    assertThat(typeErrors()).contains(dir.resolve(file) + ":2:", "Property 'trim' does not exist");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "vitest --watch | 'vitest': '4.1.12' | import {test} from 'vitest'; import assert from 'assert'; import fs from 'fs';",
        "jest --watchAll | 'jest': '30.2.0' | const assert = require('assert'), fs = require('fs');",
        "node --test --watch | | const {test} = require('node:test'), assert = require('assert'), fs = require('fs');"
      })
  void aRunnerEndsReportsAndIsSparedUntilAChange(String command, String packages, String imports)
      throws Exception {
    Project top = project;
    dir = dir.resolve("web");
    project = new Project(dir);
    top.write("pom.xml", "").write("fixture.txt", "2");
    lock(
        "'scripts': {'test': '"
            + command
            + "'}, 'devDependencies': {"
            + requireNonNullElse(packages, "")
            + "}");
    project.write(
        "sum.test.js",
        imports
            + "\ntest('adds <&>', () => {\n  assert.equal(1 + 1, fs.readFileSync(['..', 'fixture.txt'].join('/'), 'utf8'));\n});\ntest.skip('later', () => {});\n");
    String report = "target/surefire-reports/TEST-assetline.default.test.xml";
    assertThat(site().test().errors()).as(log::toString).isEmpty();
    assertThat(log).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 1");

    project.delete(report);
    assertThat(site().test().errors()).isEmpty();
    assertThat(log.toString()).contains(PASSED, "Tests run: 2");
    assertThat(project.read(report))
        .contains("name=\"adds &lt;&amp;&gt;\" classname=\"sum.test.js\"", "<skipped/>");

    top.write("fixture.txt", "3");
    for (int i = 0; i < 2; i++) {
      assertThat(site().test().errors().toString())
          .contains("sum.test.js:3:", "\"adds <&>\" has failed");
      assertThat(log.toString()).contains("Running the script test", "Tests run: 2, Failures: 1");
    }
    assertThat(project.read(report)).contains("failures=\"1\"", "<failure message=");
  }

  private Map<String, Component> bom(String... pairs) throws Exception {
    assertThat(site(pairs).sbom(Path.of("target/bom.json")).errors()).isEmpty();
    File file = dir.resolve("target/bom.json").toFile();
    org.cyclonedx.parsers.JsonParser parser = new org.cyclonedx.parsers.JsonParser();
    assertThat(parser.validate(file, org.cyclonedx.Version.VERSION_16)).isEmpty();
    return parser.parse(file).getComponents().stream()
        .collect(Collectors.toMap(Component::getPurl, one -> one));
  }

  @Test
  void theBillOfMaterialsHasWhatShipsOrElseTheProductionPackages() throws Exception {
    lock(
        "'scripts': {'build': 'true'}, 'dependencies': {'lit': '3.2.1', 'clsx': '2.1.1'}, 'devDependencies': {'mitt': '3.0.1'}");
    project.write(
        "src/main.ts",
        "import {html} from 'lit';\nimport mitt from 'mitt';\nconsole.log(html`a`, mitt());");
    Map<String, Component> shipped = bom();
    assertThat(shipped.keySet())
        .contains("pkg:npm/mitt@3.0.1")
        .anyMatch(url -> url.startsWith("pkg:npm/lit-html@"))
        .noneMatch(url -> url.matches(".*(clsx|types).*"));
    Component mitt = shipped.get("pkg:npm/mitt@3.0.1");
    assertThat(project.read("package-lock.json"))
        .contains(
            "sha512-"
                + Base64.getEncoder()
                    .encodeToString(HexFormat.of().parseHex(mitt.getHashes().get(0).getValue())));
    assertThat(mitt.getLicenses().getExpression().getValue()).isEqualTo("MIT");

    String fetched = project.read("target/bom.json");
    new Running(List.of("npm", "ci", "--no-audit", "--no-fund"), dir, Map.of()).finish(0);
    bom();
    assertThat(project.read("target/bom.json")).isEqualTo(fetched);

    assertThat(bom("script", "build").keySet())
        .contains("pkg:npm/clsx@2.1.1", "pkg:npm/lit@3.2.1")
        .anyMatch(url -> url.startsWith("pkg:npm/%40lit/reactive-element@"))
        .doesNotContain("pkg:npm/mitt@3.0.1");
    assertThat(log.toString()).contains("the lock file's production packages");
  }

  @Test
  void theProjectsOwnSassCompilesItsStylesheets() throws Exception {
    project
        .write("src/main.ts", "import './a.scss';")
        .write("src/a.scss", "a { top: if(sass(true): 1px; else: 2px); }");
    lock("'devDependencies': {'sass-embedded': '2.3.0'}");
    Result result = site().build();
    assertThat(result.errors()).isEmpty();
    assertThat(result.files().values())
        .anyMatch(file -> file.path().endsWith(".css") && file.text().contains("a{top:1px}"));
  }
}

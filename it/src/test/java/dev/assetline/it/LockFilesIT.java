package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each format of lock file leads each import to the version that it has for it. */
class LockFilesIT extends LockFixture {
  private static final String SEEN = "alias=b1 nested=b1 own=b2 peer=b2 style=4 workspace=b1";

  private static final String NPM =
      """
      --- package-lock.json
      {"lockfileVersion": 2, "packages": {
        "": {"dependencies": {"@s/a": "^1.0.0", "b": "^2.0.0", "old": "npm:b@^1.0.0", "p": "1", "ui": "*"}, "devDependencies": {"linter": "1"}},
        "node_modules/@s/a": {"version": "1.0.0", "integrity": "<a>", "dependencies": {"b": "^1.0.0", "unused": "1"}},
        "node_modules/@s/a/node_modules/b": {"version": "1.0.0", "integrity": "<b1>"},
        "node_modules/b": {"version": "2.0.0", "integrity": "<b2>", "resolved": "<url>b/-/b-2.0.0.tgz"},
        "node_modules/old": {"name": "b", "version": "1.0.0", "integrity": "<b1>"},
        "node_modules/p": {"version": "1.0.0", "integrity": "<p>", "peerDependencies": {"b": "*", "linter": "*"}},
        "node_modules/linter": {"version": "1.0.0", "resolved": "git+ssh://localhost/linter.git#1"},
        "node_modules/unused": {"version": "1.0.0", "integrity": "<p>"},
        "node_modules/ui": {"link": true, "resolved": "../ui"},
        "../ui": {"dependencies": {"b": "^1.0.0"}},
        "../ui/node_modules/b": {"version": "1.0.0", "integrity": "<b1>"}}}
      """;

  private static final String PNPM =
      """
      --- pnpm-lock.yaml
      lockfileVersion: '9.0'
      importers:
        .:
          dependencies:
            '@s/a': {specifier: ^1.0.0, version: 1.0.0}
            b: {specifier: ^2.0.0, version: 2.0.0}
            old: {specifier: 'npm:b@^1.0.0', version: b@1.0.0}
            p: {specifier: '1', version: 1.0.0(b@2.0.0)}
            ui: {specifier: '*', version: 'link:../ui'}
          devDependencies:
            linter: {specifier: '1', version: 1.0.0}
        ../ui:
          dependencies:
            b: {specifier: ^1.0.0, version: 1.0.0}
      packages:
        '@s/a@1.0.0':
          resolution: {integrity: <a>}
          os: [linux, darwin]
        b@1.0.0:
          resolution: {integrity: <b1>}
        b@2.0.0:
          resolution: {integrity: <b2>}
        p@1.0.0:
          resolution: {integrity: <p>}
        linter@1.0.0:
          resolution: {repo: 'ssh://localhost/linter.git', type: git}
        unused@1.0.0:
          resolution: {integrity: <p>}
      snapshots:
        '@s/a@1.0.0':
          dependencies: {b: 1.0.0, unused: 1.0.0}
        b@1.0.0: {}
        b@2.0.0: {}
        p@1.0.0(b@2.0.0):
          dependencies: {b: 2.0.0, linter: 1.0.0}
        linter@1.0.0: {}
        unused@1.0.0: {}
      """;

  private static final String YARN =
      """
      --- yarn.lock
      # yarn lockfile v1

      "@s/a@^1.0.0":
        version "1.0.0"
        resolved "<url>@s/a/-/a-1.0.0.tgz#0"
        integrity <a>
        dependencies:
          b "^1.0.0"
          unused "1"

      b@^1.0.0, "old@npm:b@^1.0.0":
        version "1.0.0"
        resolved "<url>b/-/b-1.0.0.tgz"
        integrity <b1>

      b@^2.0.0:
        version "2.0.0"
        integrity <b2>

      linter@1:
        version "1.0.0"
        resolved "git+ssh://localhost/linter.git#1"

      p@1:
        version "1.0.0"
        integrity <p>

      unused@1:
        version "1.0.0"
        integrity <p>
      """;

  private void project(String format) throws IOException {
    String a = "export {default} from 'b'; import './a.css';";
    files(
        Map.of("npm", NPM, "pnpm", PNPM, "yarn", YARN)
                .get(format)
                .replace("<url>", registry.url())
                .replace("<a>", registry.publish("@s/a", "1.0.0", a, "a.css", "h1 { order: 4 }"))
                .replace("<b1>", registry.publish("b", "1.0.0", "export default 'b1';"))
                .replace("<b2>", registry.publish("b", "2.0.0", "export default 'b2';"))
                .replace("<p>", registry.publish("p", "1.0.0", "export {default} from 'b';"))
            + """
            --- package.json
            {"dependencies": {"@s/a": "^1.0.0", "b": "^2.0.0", "old": "npm:b@^1.0.0", "p": "1", "ui": "%s"}, "devDependencies": {"linter": "1"}}
            --- ../ui/package.json
            {"name": "ui", "dependencies": {"b": "^1.0.0"}}
            --- ../ui/index.js
            export {default} from 'b';
            --- index.html
            <HEAD><h1></h1><script type=module src=app.js></script>
            --- app.js
            import a from '@s/a'; import b from 'b'; import old from 'old'; import p from 'p'; import ui from 'ui';
            see('nested', a); see('own', b); see('alias', old); see('peer', p); see('workspace', ui);
            look('style', 'h1', 'order');
            """
                .formatted(format.equals("yarn") ? "link:../ui" : "*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"npm", "pnpm", "yarn"})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A workspace needs a symbolic link")
  void versionsAliasesPeersAndWorkspacesAreFollowedAndNothingElseIsFetched(String format)
      throws Exception {
    project(format);
    works("index.html", SEEN);
    assertThat(registry.requests)
        .containsExactlyInAnyOrder("a-1.0.0.tgz", "b-1.0.0.tgz", "b-2.0.0.tgz", "p-1.0.0.tgz");
    assertThat(progress.toString()).contains("Fetching @s/a 1.0.0");
    assertThat(sources.dir.resolve("node_modules")).doesNotExist();

    offline = true;
    sources.write("../ui/index.js", "export default 'edited';");
    works("index.html", SEEN.replace("workspace=b1", "workspace=edited"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"npm", "pnpm", "yarn"})
  void aLockFileThatDisagreesAndAGitDependencyAreNamed(String format) throws Exception {
    project(format);
    sources.write("app.js", "import 'linter';");
    assertThat(errors()).contains("Cannot fetch linter 1.0.0: it comes from a git repository");

    sources.write("app.js", "import 'b';").replace("package.json", "^2.0.0", "^3.0.0");
    assertThat(errors())
        .contains("app.js:1:8", "disagrees with package.json, which asks for b ^3.0.0");
    assertThat(registry.requests).isEmpty();
  }

  @Test
  void aTestRunnerIsNotFetchedForAScriptThatNothingLoads() throws Exception {
    importOnly("vitest");
    sources
        .write("vite.config.js", "export default {}")
        .write("index.html", "<script type=module src=app.js></script>")
        .write("app.js", "export {};")
        .write("test/setup.ts", "import 'vitest';");
    assertThat(warnings()).isEmpty();
    assertThat(registry.requests).isEmpty();
    assertThat(Project.list(output(Goal.BUILD))).noneMatch(path -> path.contains("setup"));
  }

  @Test
  void aLinkToWhatAnotherToolCopiedFromALibraryIsNamedWithoutFetchingIt() throws Exception {
    String page = "<script src=/%s/dist/kit.js></script><script src=/from/controller.js></script>";
    String style = "a { background: url(/%s/dist/a.svg) }";
    importOnly(
        "kit",
        registry.publish("kit", "1.0.0", "", "dist/kit.js", "alert(1)", "dist/a.svg", "<svg/>"),
        "");
    sources
        .write("app.js", "")
        .write("index.html", page.formatted("copied/kit"))
        .write("a.css", style.formatted("copied/kit"));
    assertThat(warnings().toString())
        .contains("/copied/kit/dist/kit.js matches no asset", "url(/copied/kit/dist/a.svg)")
        .containsPattern("(?s)(own file below /libraries/kit/.*){2}")
        .doesNotContain("controller.js matches");
    assertThat(registry.requests).isEmpty();

    sources
        .write("index.html", page.formatted("libraries/kit"))
        .write("a.css", style.formatted("libraries/kit"));
    assertThat(built("libraries/kit/dist/kit.js")).contains("alert(1)");
  }

  @Test
  void nothingIsFetchedForAnUnloadedScriptThatOnlyNodeCanRun() throws Exception {
    importOnly("build-helpers");
    sources
        .write("vite.config.js", "export default {}")
        .write("index.html", "<script type=module src=app.js></script>")
        .write("app.js", "export {};")
        .write("scripts/start.js", "const fs = require('fs'); require('build-helpers').start(fs);");
    assertThat(warnings().toString()).doesNotContain("build-helpers is");
    assertThat(registry.requests).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "package-lock.json | {\"lockfileVersion\": 1} | package-lock.json is of version 1",
        "package-lock.json | <<<<<<< HEAD | package-lock.json is damaged",
        "pnpm-lock.yaml | lockfileVersion: '6.0' | pnpm-lock.yaml is of version 6.0",
        "pnpm-lock.yaml | a: [ | pnpm-lock.yaml is damaged",
        "yarn.lock | #~__metadata:~  version: 8 | yarn.lock is of Yarn 2 or later",
        "bun.lock | {} | bun.lock is Bun's"
      })
  void anotherFormatMattersOnlyWhenAPackageIsNeeded(String file, String text, String message)
      throws Exception {
    sources
        .write(file, text.replace('~', '\n'))
        .write("package.json", "{\"dependencies\": {\"b\": \"1\"}}")
        .write("app.js", "export {};");
    assertThat(warnings()).isEmpty();
    sources.write("app.js", "import 'b';");
    assertThat(errors()).contains(message);
  }

  @Test
  void whatIsInstalledWinsAlsoForFetchedPackages() throws Exception {
    project("npm");
    more = settings -> settings.nodeModules(dir.resolve("node_modules"));
    files(
        """
        --- ../node_modules/b/package.json
        {"version": "2.0.0"}
        --- ../node_modules/b/index.js
        export default 'installed';
        --- app.js
        import b from 'b'; import p from 'p'; see('own', b); see('peer', p);
        """);
    assertThat(warnings()).isEmpty();
    sees(output(Goal.BUILD), "index.html", "own=installed peer=installed");
    assertThat(registry.requests).containsExactly("p-1.0.0.tgz");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npm", "pnpm", "yarn"})
  void anInstalledPackageOfAnotherVersionIsAnError(String format) throws Exception {
    project(format);
    more = settings -> settings.nodeModules(dir.resolve("node_modules"));
    files(
        """
        --- ../node_modules/@s/a/package.json
        {"version": "1.0.0"}
        --- ../node_modules/@s/a/index.js
        export {default} from 'b';
        --- ../node_modules/b/package.json
        {"version": "2.1.0"}
        --- app.js
        import a from '@s/a'; alert(a);
        """);
    assertThat(errors())
        .contains(
            "b 2.0.0 is installed as 2.1.0, in node_modules/b",
            "b 1.0.0 is installed as 2.1.0",
            "Install the packages again");

    sources
        .write("../node_modules/b/package.json", "{\"version\": \"2.0.0\"}")
        .write("../ui/node_modules/b/package.json", "{\"version\": \"1.0.0\"}")
        .write("../node_modules/@s/a/node_modules/b/package.json", "{\"version\": \"0.9.0\"}")
        .write("../node_modules/@s/a/node_modules/b/index.js", "export default 'nested';");
    assertThat(errors())
        .contains("b 1.0.0 is installed as 0.9.0, in node_modules/@s/a/node_modules/b")
        .doesNotContain("2.1.0");

    sources.replace("../node_modules/@s/a/node_modules/b/package.json", "0.9.0", "1.0.0");
    assertThat(builtScripts()).contains("nested");

    sources
        .delete("../node_modules/@s/a/node_modules/b/package.json")
        .delete("../node_modules/b/package.json")
        .write("../node_modules/@s/a/package.json", "{\"dependencies\": {\"b\": \"1\"}}");
    assertThat(errors()).contains("b 1.0.0 is not installed for @s/a 1.0.0");
  }

  @Test
  void whatTheProjectBundlesIsFetchedAndWhatAPackageBundlesIsNot() throws Exception {
    files(
        """
        --- package.json
        {"dependencies": {"a": "1", "b": "2", "c": "1"}, "bundleDependencies": ["a"]}
        --- package-lock.json
        {"lockfileVersion": 3, "packages": {"": {"dependencies": {"a": "1", "b": "2", "c": "1"}},
          "node_modules/a": {"version": "1.0.0", "inBundle": true, "integrity": "%s", "dependencies": {"b": "1"}},
          "node_modules/a/node_modules/b": {"version": "1.0.0", "inBundle": true, "integrity": "%s"},
          "node_modules/b": {"version": "2.0.0", "integrity": "%s"},
          "node_modules/c": {"version": "1.0.0", "integrity": "%s", "dependencies": {"b": "3"}},
          "node_modules/c/node_modules/b": {"version": "3.0.0", "inBundle": true}}}
        --- app.js
        import a from 'a'; import c from 'c'; alert(a + c);
        """
            .formatted(
                registry.publish("a", "1.0.0", "export {default} from 'b';"),
                registry.publish("b", "1.0.0", "export default 'first';"),
                registry.publish("b", "2.0.0", "export default 'second';"),
                registry.publish(
                    "c",
                    "1.0.0",
                    "export {default} from 'b';",
                    "node_modules/b/index.js",
                    "export default 'third';")));
    assertThat(built("app.js")).contains("first", "third").doesNotContain("second");
  }

  @ParameterizedTest
  @CsvSource({
    "b, ^1.0.0, true",
    "b@<2.0.0, ^1.0.0, true",
    "b@>=1.0.0 <=1.4, ~1.4.2, true",
    "app>b@1, ^1.0.0, true",
    "b@<2.0.0, ^3.0.0, false",
    "b>c, ^1.0.0, false"
  })
  void pnpmsOverrideStandsForTheRangeThatItSelects(String selector, String range, boolean fits)
      throws Exception {
    project("pnpm");
    sources
        .write("app.js", "import b from 'b'; alert(b);")
        .replace("package.json", "\"b\": \"^2.0.0\"", "\"b\": \"" + range + "\"")
        .replace(
            "pnpm-lock.yaml", "importers:", "overrides:\n  '" + selector + "': ^2.0.0\nimporters:");
    assertThat(fits ? builtScripts() : errors()).contains(fits ? "b2" : "disagrees");
  }

  @Test
  void stylesheetsAndPluginsFetchWhatTheyImport() throws Exception {
    files(
        """
        --- package.json
        {"dependencies": {"theme": "1", "names": "1"}}
        --- package-lock.json
        {"lockfileVersion": 3, "packages": {"": {"dependencies": {"theme": "1", "names": "1"}},
          "node_modules/theme": {"version": "1.0.0", "integrity": "%s"},
          "node_modules/names": {"version": "1.0.0", "integrity": "%s", "dependencies": {"b": "1"}},
          "node_modules/names/node_modules/b": {"version": "1.0.0", "integrity": "%s"}}}
        --- vite.config.js
        import name from 'names'; export default { define: { NAME: JSON.stringify(name) } };
        --- index.html
        <HEAD><link rel=stylesheet href=a.scss><h1></h1><script type=module src=app.js></script>
        --- a.scss
        @use 'theme/sizes'; h1 { order: sizes.$n }
        --- app.js
        see('name', NAME); look('style', 'h1', 'order'); export {};
        """
            .formatted(
                registry.publish("theme", "1.0.0", "", "_sizes.scss", "$n: 3;"),
                registry.publish("names", "1.0.0", "module.exports = require('b');"),
                registry.publish("b", "1.0.0", "module.exports = 'b1';")));
    works("index.html", "name=b1 style=3");
  }
}

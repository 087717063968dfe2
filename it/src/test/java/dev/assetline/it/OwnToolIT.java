package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.graph.Wave;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.ProjectSetup;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Executables;
import dev.assetline.web.internal.tools.Programs;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With a script, the project's own tool builds the site, once for each state of its inputs. */
@DisabledOnOs(OS.WINDOWS)
class OwnToolIT extends LockFixture {
  /** It counts its runs outside the checkout, and copies "src" into a folder. */
  private static final String TOOL =
      """
      --- package.json
      {"scripts": {"build": "NODE_OPTIONS=--no-warnings node build.js"}}
      --- src/index.html
      <script src=app.js></script>
      --- src/app.js
      one
      --- build.js
      const fs = require("fs"), path = require("path");
      require("child_process").execSync("echo run >> $RUNS");
      fs.mkdirSync("dist", { recursive: true });
      for (const name of fs.readdirSync("src")) fs.copyFileSync("src/" + name, "dist/" + name);
      // more
      """;

  private Path home;
  private String nodeVersion;
  private String mirror;
  private Duration timeout;

  @BeforeEach
  void useScript() {
    home = dir;
    nodeVersion = "";
    mirror = "";
    timeout = Duration.ofMinutes(2);
    variables.putAll(environment);
    variables.putAll(
        Map.of("PATH", System.getenv("PATH"), "RUNS", home.resolve("runs").toString()));
    checkOut("one");
  }

  private void checkOut(String name) {
    dir = home.resolve(name);
    sources = new Project(dir.resolve("web"));
    new Project(dir).write(".git/HEAD", "");
    files(TOOL);
  }

  private Path site() {
    return dir.resolve("target/classes/site");
  }

  private Wave wave() throws InterruptedException {
    progress.clear();
    SettingsBuilder settings =
        new SettingsBuilder(dir, site(), dir.resolve("target/work"))
            .sources(List.of(new SiteSettings.Source(sources.dir, "", List.of(), List.of())))
            .script(new SiteSettings.Script("build", null, ""))
            .node(new SiteSettings.Node(nodeVersion, mirror, timeout))
            .cache(new SiteSettings.Cache(home.resolve("results"), 1 << 24))
            .gzip(true);
    configuration.accept(settings);
    ProjectSetup.read(settings, variables);
    try (SitePipeline site = new SitePipeline(settings)) {
      return site.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Builds, and returns why the script ran; empty if it did not. */
  private String why() throws InterruptedException {
    File runs = home.resolve("runs").toFile();
    long before = runs.length();
    wave().orThrow();
    String why =
        progress.stream()
            .filter(line -> line.startsWith("Running the script"))
            .collect(Collectors.joining());
    assertThat(runs.length() - before).isEqualTo(why.isEmpty() ? 0 : "run\n".length());
    return why;
  }

  private String published(String path) {
    return new Project(site()).read(path).strip();
  }

  private void add(String code) {
    sources.replace("build.js", "// more", code + "\n// more");
  }

  @Test
  void itRunsOnlyAfterAnInputHasChanged() throws Exception {
    assertThat(why()).isNotEmpty();
    assertThat(Project.list(site()))
        .containsExactly(
            "app.js", "app.js.gz", "assets-manifest.json", "index.html", "index.html.gz");
    new Project(dir).write("src/main/java/A.java", "");
    variables.put("UNRELATED", "1");
    assertThat(why()).isEmpty();
    sources.write("src/app.js", "two");
    assertThat(why()).endsWith("because src/app.js changed");
    sources.write(".env.local", "");
    assertThat(why()).endsWith("because .env.local appeared");
    variables.put("VITE_NEW", "1");
    assertThat(why()).endsWith("because a variable that starts with VITE_ changed");

    variables.put("PATH", "");
    Folders.delete(dir.resolve("target"));
    assertThat(why()).isEmpty();
    assertThat(published("app.js")).isEqualTo("two");
    checkOut("deeper/two");
    sources.write("src/app.js", "two").write(".env.local", "");
    assertThat(why()).isEmpty();
    assertThat(published("app.js")).isEqualTo("two");
  }

  @Test
  void whatItNamesOrReadsElsewhereIsAnInputToo() throws Exception {
    add(
        """
        const { execSync } = require("child_process"), up = ".".repeat(2);
        fs.writeFileSync("dist/all.txt", [execSync("cat ../common/*"), fs.readFileSync(up + "/seen.txt"), fs.existsSync(up + "/brand"),
          process.env["SEC" + "RET"]?.length, execSync("git log -1 --format=%s")].join("").replaceAll("\\n", ""));
        """);
    Project checkout =
        new Project(dir).write("common/a", "a").write("seen.txt", "b").delete(".git/HEAD");
    String commit = "git -c user.name=a -c user.email=a@b commit -q --allow-empty -m ";
    shell("git init -q && " + commit + "c");
    why();
    assertThat(why()).isEmpty();
    checkout.write("common/b", "A");
    assertThat(why()).endsWith("common changed");
    checkout.write("seen.txt", "B");
    assertThat(why()).endsWith("seen.txt changed");
    checkout.write("brand/a", "");
    assertThat(why()).endsWith("brand changed");
    variables.put("SECRET", "hunter2");
    assertThat(why()).endsWith("the variable SECRET changed");
    shell(commit + "C");
    assertThat(why()).contains("git");
    assertThat(published("all.txt")).isEqualTo("aABtrue7C");
    Project saved = new Project(home.resolve("results"));
    assertThat(Project.list(saved.dir)).noneMatch(path -> saved.read(path).contains("hunter2"));
  }

  @Test
  void variablesThatAPackageReadsOrThatAreFilteredAreInputs() throws Exception {
    new Project(dir)
        .write(
            "node_modules/env/index.js",
            "exports.get = name => process.env[name] + process.env.COLOURS");
    add(
        "require('env').get('API_URL'); Object.entries(process.env).filter(([name]) => /^SHOP_/.test(name));");
    why();
    variables.put("COLOURS", "1");
    assertThat(why()).isEmpty();
    variables.put("API_URL", "1");
    assertThat(why()).endsWith("API_URL changed");
    variables.put("SHOP_NAME", "1");
    assertThat(why()).endsWith("SHOP_ changed");
  }

  @Test
  void whatOtherProgramsReadIsAnInputWhereverItLies() throws Exception {
    sources.replace(
        "package.json",
        "node build.js",
        "node build.js && cp ../lib/src/a ../lib/a && cp ../lib/a dist && cd .. && cp common/b web/dist");
    Project checkout =
        new Project(dir)
            .write("lib/src/a", "a")
            .write("common/b", "b")
            .write("web/dist/by-hand.html", "c")
            .write("web/src/sample.log", "d");
    why();
    assertThat(why()).isEmpty();
    for (String path :
        List.of("lib/src/a", "common/b", "web/dist/by-hand.html", "web/src/sample.log")) {
      checkout.write(path, "edited");
      why();
      assertThat(published(AssetPaths.name(path))).isEqualTo("edited");
    }
  }

  @Test
  void besideThePomGeneratedSourcesCountAndResourcesStayMavens() throws Exception {
    sources = new Project(dir);
    files(
        TOOL.replace("\"dist", "\"target/classes/static")
            .replace("fs.readdirSync(\"src\")", "['app.js', 'index.html']"));
    add(
        "require('child_process').execSync('cp target/generated-sources/api.js target/classes/static');");
    add("fs.mkdirSync('target/tool', { recursive: true }); fs.writeFileSync('target/tool/a', '');");
    sources
        .write("target/generated-sources/api.js", "one")
        .write("target/classes/static/own.txt", "");
    why();
    sources.write("src/main/java/A.java", "").write("target/classes/A.class", "");
    Folders.delete(dir.resolve("target/tool"));
    assertThat(why()).isEmpty();
    sources.write("target/generated-sources/api.js", "two");
    why();
    assertThat(published("api.js")).isEqualTo("two");
    assertThat(Project.list(dir.resolve("target/classes")))
        .contains("static/own.txt")
        .doesNotContain("site/own.txt");
  }

  @Test
  void noFileOfTheOutputIsLeftOutInSilence() throws Exception {
    sources.write("src/.npmrc", "");
    assertThat(wave().errors()).singleElement().asString().contains("<publish>.npmrc</publish>");
    Folders.delete(sources.dir.resolve("dist"));
    sources.delete("src/.npmrc").delete("src/index.html");
    add(
        "fs.mkdirSync('dist/help'); for (const name of ['index.html', 'help.css']) fs.writeFileSync('dist/help/' + name, '');");
    assertThat(wave().errors()).singleElement().asString().contains("<scriptOutput>");
  }

  @Test
  void aToolThatNeedsAnOldHashFunctionIsToldTheCure() throws Exception {
    add("require('crypto').createHash('md4')");
    assertThat(wave().errors()).singleElement().asString().contains("--openssl-legacy-provider");
  }

  private void shell(String line) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", line).directory(dir.toFile()).start().waitFor())
        .isZero();
  }

  @Test
  void filesThatItWritesAmongItsSourcesCauseNoRunAndHideNoEdit() throws Exception {
    add("fs.writeFileSync('types.d.ts', String(Math.random()));");
    why();
    assertThat(why()).isEmpty();
    sources.write("types.d.ts", "edited");
    assertThat(why()).endsWith("types.d.ts changed");
    // As a user would, who saves while the script runs and then undoes that.
    add(
        "require('child_process').execSync('test -f $RUNS.edited || (echo meanwhile > src/app.js; touch $RUNS.edited)');");
    why();
    sources.write("src/app.js", "one\n");
    assertThat(why()).isNotEmpty();
    assertThat(why()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dist",
        "dist/shop/browser",
        "bundle",
        "../target/classes/static",
        "../target/classes/site"
      })
  void theOutputIsFoundAndIsWholeOrAsItWas(String folder) throws Exception {
    sources.replace("build.js", "\"dist", "\"" + folder).write("src/old.js", "");
    why();
    sources.delete("src/old.js");
    why();
    assertThat(why()).isEmpty();
    List<String> files = Project.list(dir.resolve("target/classes"));
    assertThat(files)
        .contains("site/index.html", "site/app.js")
        .allMatch(path -> path.startsWith("site/") && !path.contains("old"));
    sources.write("src/app.js", "two");
    add("console.error('no good'); process.exit(3);");
    assertThat(wave().errors())
        .singleElement()
        .asString()
        .contains("failed with status 3", "no good");
    assertThat(progress).contains("no good");
    assertThat(published("app.js")).isEqualTo("one");
  }

  @Test
  void aTimeoutLeavesNoProcess() throws Exception {
    sources
        .replace("package.json", "node build.js", "sh orphan.sh")
        .write(
            "orphan.sh",
            "(setsid sleep 600 & echo $! > $RUNS); sleep 600"
                .replace("setsid", OS.LINUX.isCurrentOs() ? "setsid" : ""));
    timeout = Duration.ofSeconds(5);
    assertThat(wave().errors())
        .singleElement()
        .asString()
        .contains("has not ended after 5 seconds");
    long orphan = Long.parseLong(new Project(home).read("runs").strip());
    await()
        .until(
            () -> ProcessHandle.of(orphan).flatMap(process -> process.info().command()).isEmpty());
  }

  @Test
  void packagesAreInstalledOnlyWhenTheLockFileHasChangedAndAWorkspacesPackageIsAnInput()
      throws Exception {
    Project root =
        new Project(dir)
            .write("package.json", "{\"workspaces\": [\"web\", \"ui\"]}")
            .write("ui/package.json", "{\"name\": \"ui\"}")
            .write("ui/word", "a");
    sources.replace(
        "package.json",
        "{\"scripts\"",
        "{\"name\": \"web\", \"dependencies\": {\"ui\": \"*\", \"kit\": \"*\"}, \"scripts\"");
    add(
        "fs.writeFileSync('dist/all.txt', require('kit') + require('child_process').execSync('cd $npm_config_local_prefix; cat node_modules/ui/word'));");
    for (String version : List.of("1.0.0", "2.0.0")) {
      root.write(
          "package-lock.json",
          """
          {"lockfileVersion": 3, "packages": {"": {"workspaces": ["web", "ui"]}, "ui": {}, "web": {"dependencies": {"ui": "*", "kit": "*"}},
            "node_modules/ui": {"resolved": "ui", "link": true}, "node_modules/web": {"resolved": "web", "link": true},
            "node_modules/kit": {"version": "%s", "resolved": "%s", "integrity": "%s"}}}
          """
              .formatted(
                  version,
                  registry.url() + Registry.path("kit", version),
                  registry.publish("kit", version, "module.exports = '" + version + "'")));
      offline = true;
      assertThat(wave().errors()).singleElement().asString().contains("without --offline");
      offline = false;
      why();
      assertThat(progress).contains("Installing the packages with npm");
      root.write("ui/word", "-" + version);
      assertThat(why()).endsWith("word changed");
      assertThat(progress).noneMatch(line -> line.startsWith("Installing"));
      assertThat(published("all.txt")).isEqualTo(version + "-" + version);
    }
    assertThat(registry.requests).containsExactly("kit-1.0.0.tgz", "kit-2.0.0.tgz");
  }

  @Test
  void anotherNodeIsFetchedOnceAndChecked() throws Exception {
    Executables machine = Executables.forThisMachine(dir);
    String name = "node-v99.1.0-" + machine.os() + "-" + machine.arch();
    String node =
        "#!/bin/sh\nFETCHED=yes exec " + Programs.find("node", System.getenv()) + " \"$@\"\n";
    registry.publish(
        "node", "1", List.of(new Registry.Entry(name + "/bin/node", '0', node.length(), node)));
    byte[] archive =
        URI.create(registry.url() + Registry.path("node", "1")).toURL().openStream().readAllBytes();
    Map<String, String> releases =
        new ConcurrentHashMap<>(
            Map.of(
                "index.json",
                "[{\"version\": \"v99.2.0\", \"lts\": false}, {\"version\": \"v99.1.0\", \"lts\": \"Zinc\"}, {\"version\": \"v98.0.0\", \"lts\": \"Tin\"}]",
                "v99.1.0/SHASUMS256.txt",
                "0".repeat(64) + "  " + name + ".tar.gz\n",
                "v99.1.0/" + name + ".tar.gz",
                new String(archive, ISO_8859_1)));
    add("fs.writeFileSync('dist/all.txt', String(process.env.FETCHED));");
    sources.write(".nvmrc", "# for CI\r\nv99\r\n");
    try (StaticServer server = new StaticServer(releases::get, "no-store")) {
      mirror = server.url();
      assertThat(wave().errors())
          .singleElement()
          .asString()
          .contains("no Node.js v99", "the hash that SHASUMS256.txt states");
      releases.put("v99.1.0/SHASUMS256.txt", Hashes.sha256(archive) + "  " + name + ".tar.gz\n");
      why();
    }
    assertThat(published("all.txt")).isEqualTo("yes");
    offline = true;
    nodeVersion = "lts/zinc";
    assertThat(why()).isNotEmpty();
    nodeVersion = ">=4";
    why();
    assertThat(published("all.txt")).isEqualTo("undefined");
  }

  @Test
  void onlyNamesWithAHashAreMarkedAsImmutable() throws Exception {
    List<String> hashed =
        List.of("index-BxY1_abc.js", "main.3f2a9c1b.chunk.js", "chunk-7KQ2ZXAB.js");
    List<String> plain =
        List.of("app-Calendar.js", "report-20270102.pdf", "my-DataGrid.js", "app.settings.js");
    Stream.concat(hashed.stream(), plain.stream())
        .forEach(name -> add("fs.writeFileSync('dist/" + name + "', '');"));
    sources.write("src/photo-3f2a9c1b.jpg", "");
    why();
    assertThat(
            published("assets-manifest.json")
                .lines()
                .filter(line -> line.contains("immutable"))
                .map(line -> line.split("\"", -1)[1]))
        .containsExactlyInAnyOrderElementsOf(hashed);
  }
}

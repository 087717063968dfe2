package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Wave;
import dev.assetline.web.internal.ProjectSetup;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.verify.Verdict;
import dev.assetline.web.internal.verify.Verification;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Builds sites with the engine alone, which is quick, and shows them in one Chromium. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ResourceLock(Lanes.OTHERS)
abstract class BrowserFixture {
  /**
   * A page's scripts say what they see with {@code see}, and which images must load with {@code
   * show}.
   */
  static final String HEAD =
      """
      <!doctype html><meta charset=utf-8><link rel=icon href=data:,>
      <script>
      var seen = {};
      function see(name, value) { seen[name] = String(value); }
      function show(name, url) {
        var image = new Image();
        image.onload = image.onerror = () => see(name, image.naturalWidth);
        image.src = url;
      }
      function look(name, selector, property) {
        addEventListener("load", () => see(name, getComputedStyle(document.querySelector(selector))[property]));
      }
      </script>
      """;

  Browser browser;
  Path dir;
  Project sources;

  /** Changes the settings of each build. */
  Consumer<SettingsBuilder> configuration;

  /** Those of the process, as the build is to see them. */
  final Map<String, String> variables = new HashMap<>();

  List<Diagnostic> setupWarnings = List.of();

  /** What a site is built for. */
  enum Goal {
    WATCH,
    BUILD
  }

  @BeforeEach
  void start(@TempDir Path temporary) {
    browser = browser == null ? new Browser() : browser;
    browser.errors();
    dir = temporary;
    sources = new Project(dir.resolve("src"));
    configuration = settings -> {};
    variables.clear();
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  static String image(int width) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='1'/>";
  }

  Path output(Goal goal) {
    return dir.resolve(goal.name());
  }

  Wave build(Goal goal) throws InterruptedException {
    return run(goal).orThrow();
  }

  Wave run(Goal goal) throws InterruptedException {
    try (SitePipeline site = site(goal, output(goal))) {
      return site.pipeline().run();
    }
  }

  SitePipeline site(Goal goal, Path output) {
    return new SitePipeline(builder(goal, output));
  }

  SiteSettings settings(Goal goal, Path output) {
    return builder(goal, output).build();
  }

  SettingsBuilder builder(Goal goal, Path output) {
    SettingsBuilder settings =
        new SettingsBuilder(dir, output, Path.of(output + "-work"))
            .sources(List.of(new SiteSettings.Source(sources.dir, "", List.of(), List.of())));
    if (goal == Goal.WATCH) {
      settings
          .purpose(BuildPurpose.WATCH)
          .minify(false)
          .fingerprint(false)
          .maps(SiteSettings.Maps.LINKED);
    }
    configuration.accept(settings);
    try {
      ProjectSetup setup = ProjectSetup.read(settings, variables);
      if (!setup.errors().isEmpty()) {
        throw new AssetException(setup.errors().get(0));
      }
      setupWarnings = setup.warnings();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    return settings;
  }

  /**
   * The warnings of a build that succeeds, and those about its configuration, with paths below the
   * sources.
   */
  String warnings() throws InterruptedException {
    List<Diagnostic> all = new ArrayList<>(build(Goal.BUILD).warnings());
    all.addAll(setupWarnings);
    return all.stream()
        .map(Diagnostic::toString)
        .collect(Collectors.joining("\n"))
        .replace(sources.dir + File.separator, "");
  }

  /** Writes files, each of which starts with a line such as "--- src/main.js". */
  void files(String all) {
    for (String file : all.substring("--- ".length()).split("(?m)^--- ", -1)) {
      int end = file.indexOf('\n');
      sources.write(file.substring(0, end), file.substring(end + 1).replace("<HEAD>", HEAD));
    }
  }

  /** Nothing is cached, since a later site may get the same port. */
  static StaticServer serve(Path root) throws IOException {
    return new StaticServer(
        path ->
            Files.isRegularFile(root.resolve(path))
                ? new String(Project.bytes(root.resolve(path)), ISO_8859_1)
                : null,
        "no-store");
  }

  /** What a page of a folder has seen once it has seen so many things, with no error on the way. */
  String observe(Path root, String page, long count) throws IOException {
    try (StaticServer server = serve(root)) {
      browser.open(server.url() + page);
      List<String> errors = new ArrayList<>();
      await()
          .atMost(Duration.ofSeconds(60))
          .pollInterval(Duration.ofMillis(10))
          .pollInSameThread()
          .until(
              () ->
                  errors.addAll(browser.errors())
                      || Long.parseLong(browser.evaluate("Object.keys(seen).length")) >= count);
      errors.addAll(browser.errors());
      assertThat(errors).as("%s in %s", page, root).isEmpty();
      return browser.evaluate(
          "Object.keys(seen).sort().map(name => name + '=' + seen[name]).join(' ')");
    }
  }

  /**
   * Requires that a page sees this, as "name=value" sorted by name, under both goals and with no
   * warning.
   */
  void works(String page, String expected) throws Exception {
    for (Goal goal : Goal.values()) {
      assertThat(build(goal).warnings()).isEmpty();
      assertThat(setupWarnings).isEmpty();
      sees(output(goal), page, expected);
    }
  }

  void worksUnbuiltAndBuilt(String page, String expected) throws Exception {
    sees(sources.dir, page, expected);
    works(page, expected);
  }

  void sees(Path root, String page, String expected) throws IOException, InterruptedException {
    assertThat(observe(root, page, expected.chars().filter(c -> c == '=').count()))
        .as("%s", root)
        .isEqualTo(expected);
    if (root.equals(output(Goal.BUILD))) {
      passesVerify(page);
    }
  }

  /** The goal verify must find no fault with a page that works. */
  private void passesVerify(String page) throws IOException, InterruptedException {
    // Named, since a test may give the build a PATH of its own.
    Path chromium = Browser.executable().orElseThrow().toPath();
    Verification.Options options =
        new Verification.Options(null, List.of(), chromium, 0, Duration.ofSeconds(30));
    List<Verdict> verdicts =
        new Verification(builder(Goal.BUILD, output(Goal.BUILD)), options, Map::of).run();
    assertThat(verdicts)
        .filteredOn(
            verdict ->
                verdict.page().endsWith("/" + page.replace("index.html", ""))
                    || verdict.page().startsWith("lazy"))
        .hasSizeGreaterThan(1)
        .allSatisfy(verdict -> assertThat(verdict.errors()).isEmpty());
  }
}

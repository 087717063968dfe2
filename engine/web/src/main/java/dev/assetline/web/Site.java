package dev.assetline.web;

import static dev.assetline.web.Parameter.BROWSER;
import static dev.assetline.web.Parameter.BUDGET;
import static dev.assetline.web.Parameter.PATHS;
import static dev.assetline.web.Parameter.URL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.PathLock;
import dev.assetline.internal.Urls;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.ProjectSetup;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.Supplies;
import dev.assetline.web.internal.application.ResourceCopies;
import dev.assetline.web.internal.log.BuildLog;
import dev.assetline.web.internal.log.VerifyLog;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.script.ScriptPackage;
import dev.assetline.web.internal.script.TestRun;
import dev.assetline.web.internal.verify.Verdict;
import dev.assetline.web.internal.verify.Verification;
import dev.assetline.web.internal.weight.Inventory;
import dev.assetline.web.internal.weight.Report;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A front end, and what can be done with it. Each method reads the project anew, says what happens
 * to the {@link Host}'s log, and leaves no process behind.
 *
 * <p>A method throws an {@link IllegalArgumentException} if any of the settings that it uses are
 * invalid. The message lists them all.
 */
public final class Site {
  private static final Duration LONGEST_LOAD = Duration.ofSeconds(30);

  private final Settings settings;
  private final Places places;

  /** Starts nothing. */
  public Site(Settings settings) {
    this.settings = settings;
    this.places = new SettingsReader(settings).places;
  }

  /** The directory that the site is written to. */
  public Path output() {
    return places.output;
  }

  /** The folders of templates, each with the folder that gets the rewritten copies. */
  public Map<Path, Path> templateFolders() {
    Map<Path, Path> folders = new LinkedHashMap<>();
    plain().backend().templates().forEach(one -> folders.put(one.directory(), one.target()));
    return folders;
  }

  /** Whether there is anything to build. */
  public boolean hasSources() {
    return plain().hasSources();
  }

  /** Whether the sources are a library for other modules, and so make no site. */
  public boolean isPackage() {
    return !places.packageName.isEmpty();
  }

  private SiteSettings plain() {
    return new SettingsReader(settings).read(BuildPurpose.RELEASE).build();
  }

  /** Brings the output up to date. After an error, it is as it was. */
  public Result build() throws InterruptedException {
    Result forked = ForkedBuild.run(settings);
    return forked != null ? forked : buildHere();
  }

  private Result buildHere() throws InterruptedException {
    return run(
        BuildPurpose.RELEASE,
        true,
        (builder, warnings, log) -> {
          log.report(warnings, List.of());
          return log.reportMissing(builder.build()) ? write(builder, warnings, log) : clear();
        });
  }

  /** Deletes all that earlier builds and watches have written into the output, and nothing else. */
  public Result clear() throws InterruptedException {
    if (!Files.exists(places.work)) {
      return new Result(List.of(), "Nothing is built.");
    }
    try (BuildLog log = new BuildLog(settings.host, settings.project)) {
      return write(
          new SettingsBuilder(settings.project, places.output, places.work), List.of(), log);
    } catch (IOException e) {
      return unwritten(e);
    }
  }

  private Result write(SettingsBuilder builder, List<Diagnostic> warnings, BuildLog log)
      throws IOException, InterruptedException {
    try (SitePipeline site = new SitePipeline(builder)) {
      site.pipeline().listen(log);
      Wave wave = site.build();
      log.report(wave.warnings(), wave.errors());
      if (wave.succeeded()) {
        // The build tool has seen no need to copy over our files, and will not look again.
        for (Path deleted : wave.deleted()) {
          new ResourceCopies(places.application, places.work).restore(deleted);
        }
        Files.deleteIfExists(places.watchMark());
      }
      if (wave.succeeded() && !site.settings().sources().isEmpty()) {
        site.writeTypesForEditors();
        log.summarize(wave, site.settings());
      }
      log.report(
          site.checked().stream().filter(one -> !one.isError()).toList(),
          site.checked().stream().filter(Diagnostic::isError).toList());
      return new Result(site, wave, warnings);
    }
  }

  /**
   * Builds the site in memory, to learn whether that works. No output is written, and the
   * diagnostics are not logged.
   */
  public Result check() throws InterruptedException {
    return run(
        BuildPurpose.SOURCE_MAPS,
        false,
        (builder, warnings, log) -> {
          try (SitePipeline site = new SitePipeline(builder.codeVersion(null).cache(null))) {
            return new Result(site, site.pipeline().run(), warnings);
          }
        });
  }

  /**
   * Writes {@code report.html} into the work directory. It shows what each page loads, by file and
   * by library.
   */
  public Result report() throws InterruptedException {
    return run(
        BuildPurpose.REPORT,
        true,
        (builder, warnings, log) -> {
          if (builder.build().script() != null) {
            return failure(
                "The report needs our own pipeline. With <script>, use the analyzer of the project's bundler.");
          }
          if (isPackage() || !log.reportMissing(builder.build())) {
            return new Result(List.of(), "There is nothing to report.");
          }
          try (SitePipeline site = new SitePipeline(builder)) {
            Wave wave = site.pipeline().listen(log).run();
            log.report(List.of(), wave.errors());
            if (!wave.succeeded()) {
              return new Result(site, wave, warnings);
            }
            Path file = places.work.resolve("report.html");
            WholeFile.write(
                file, places.work, false, requireNonNull(wave.results().get(Report.PATH)).bytes());
            log.info("Wrote the report. Open " + file.toUri());
            return new Result(wave.warnings(), "The report is " + file + ".");
          }
        });
  }

  /**
   * Opens the built site, or the running application, in a browser. What does not work there is an
   * error.
   */
  public Result verify() throws InterruptedException {
    Verification.Options options = browserOptions();
    return run(
        BuildPurpose.RELEASE,
        true,
        (builder, warnings, log) -> {
          if (!Files.exists(places.output.resolve(Conventions.MANIFEST))) {
            return !isPackage() && log.reportMissing(builder.build())
                ? failure("The site has not been built. Run: mvn process-resources assets:verify")
                : new Result(List.of(), "There is nothing to open.");
          }
          SiteSettings built = builder.build();
          List<Verdict> verdicts =
              new Verification(builder, options, () -> SitePipeline.withMaps(builder)).run();
          String suite = "assetline.verify." + places.work.getFileName();
          WholeFile.write(
              places.build.resolve("failsafe-reports/TEST-" + suite + ".xml"),
              places.work,
              false,
              Verdict.asFailsafeReport(suite, verdicts).getBytes(UTF_8));
          new VerifyLog(log).report(verdicts, built);
          int faults = verdicts.stream().mapToInt(verdict -> verdict.errors().size()).sum();
          return new Result(
              verdicts.stream().flatMap(verdict -> verdict.findings().stream()).toList(),
              faults == 0
                  ? "The site works in a browser."
                  : "The site has "
                      + BuildLog.count(faults, "fault")
                      + " in a browser, listed above.");
        });
  }

  /**
   * Runs the project's {@code testScripts}, and writes Surefire's reports. One that has passed runs
   * again only after a change. An error whose {@link Diagnostic#step step} is "test" is a script's
   * own failure.
   */
  public Result test() throws InterruptedException {
    SettingsReader reader = new SettingsReader(settings);
    SettingsBuilder builder = reader.read(BuildPurpose.RELEASE);
    return guarded(
        log -> {
          ScriptPackage front = ScriptPackage.forChecks(builder.build(), builder.services());
          if (!front.hasManifest()) {
            log.info("There is no package.json, and so no test to run.");
            return new Result(List.of(), "There is nothing to test.");
          }
          List<TestRun> runs =
              reader.testScripts().stream().map(script -> new TestRun(front, script)).toList();
          List<Diagnostic> errors = new ArrayList<>();
          for (TestRun run : runs) {
            errors.addAll(run.run(places.build.resolve("surefire-reports")));
          }
          log.report(List.of(), errors);
          return new Result(
              errors,
              errors.isEmpty()
                  ? "The front end's tests have passed."
                  : "The front end's tests have "
                      + BuildLog.count(errors.size(), "failure")
                      + ", listed above.");
        });
  }

  /**
   * Writes a bill of materials in CycloneDX's JSON: the libraries of which something is in the
   * site. With {@code script}, those are the lock file's production packages.
   */
  public Result sbom(Path file) throws InterruptedException {
    return run(
        BuildPurpose.INVENTORY,
        true,
        (builder, warnings, log) -> {
          if (isPackage() || !log.reportMissing(builder.name(places.application.name()).build())) {
            return new Result(List.of(), "There is nothing to list.");
          }
          byte[] bom;
          if (builder.build().script() != null) {
            log.info(
                "The script does not say what it bundles, so this lists the lock file's production packages.");
            bom = Supplies.inventoryOfScript(builder).getBytes(UTF_8);
          } else {
            try (SitePipeline site =
                new SitePipeline(builder.images(List.of()).gzip(false).brotli(false))) {
              Wave wave = site.pipeline().listen(log).run();
              log.report(List.of(), wave.errors());
              if (!wave.succeeded()) {
                return new Result(site, wave, warnings);
              }
              bom = requireNonNull(wave.results().get(Inventory.PATH)).bytes();
            }
          }
          Path target = settings.project.resolve(file);
          WholeFile.write(target, places.work, false, bom);
          log.info(log.shorten("Wrote " + target));
          return new Result(
              List.of(),
              "The libraries are listed in " + target + ".",
              new Result.Effects(List.of(target), List.of(), Map::of, Map::of, List::of, () -> 0));
        });
  }

  /**
   * Fetches the tools and packages that the other methods need, so that those work offline. It
   * provides for {@link #test} if {@code testScripts} is set.
   */
  public Result goOffline() throws InterruptedException {
    return run(
        BuildPurpose.RELEASE,
        true,
        (builder, warnings, log) -> {
          if (builder.build().hasSources()) {
            Supplies.fetch(builder, new Values(settings).has(Parameter.TEST_SCRIPTS));
            log.info("All that the front end needs is at hand.");
          }
          return new Result(List.of(), "All is fetched.");
        });
  }

  private Verification.Options browserOptions() {
    Values values = new Values(settings);
    URI application =
        values.address(URL, "Use the application's address, such as http://localhost:8080/shop.");
    Path browser =
        values.executable(
            BROWSER, "Give the path of the executable of a Chrome, Chromium or Edge.");
    for (String path : values.list(PATHS)) {
      if (Urls.isAbsolute(path)) {
        values.refuse(PATHS.key, path, "Give a path such as /orders, and the address in <url>.");
      }
    }
    long kilobytes =
        values.text(BUDGET, "").isEmpty() ? 0 : values.number(BUDGET, 0, 1, 10_000_000);
    values.requireNoProblems();
    return new Verification.Options(
        application, values.list(PATHS), browser, kilobytes * 1000, LONGEST_LOAD);
  }

  /**
   * Builds the site, and keeps it current until the watch is closed. A dev server shows each save.
   * This returns after the first build, whether that has errors or not.
   *
   * @param listener hears of each build before open pages do
   * @throws AssetException if the watch cannot start
   */
  public Watch watch(Consumer<Result> listener) throws InterruptedException {
    return Watch.start(settings, listener);
  }

  /** Whether a watch of this site is running, in any process. */
  public boolean isWatched() {
    return PathLock.holder(places.watchLock()).isPresent();
  }

  /** Whether a watch was the last to write the output, which is then not fit for packaging. */
  public boolean hasOutputOfWatch() {
    return Files.exists(places.watchMark());
  }

  /**
   * Keeps the project's watches from writing until the result is closed, as while it is packaged.
   * This waits for one that is writing, and for another such pause.
   *
   * @param purpose what those who wait are told
   */
  public Closeable pauseWatches(String purpose) throws IOException {
    return PathLock.acquire(
            places.packagingLock(),
            purpose,
            holder -> settings.host.log(Level.INFO, "Waiting for " + holder))
        ::close;
  }

  /**
   * What is done with the completed settings. The warnings are about the project's configuration.
   */
  private interface Task {
    Result run(SettingsBuilder builder, List<Diagnostic> warnings, BuildLog log)
        throws IOException, InterruptedException;
  }

  private Result run(BuildPurpose purpose, boolean logged, Task task) throws InterruptedException {
    SettingsReader reader = new SettingsReader(settings);
    SettingsBuilder builder = reader.read(purpose);

    return guarded(
        log -> {
          ProjectSetup setup = reader.complete(builder);
          if (!setup.errors().isEmpty()) {
            log.report(List.of(), logged ? setup.errors() : List.of());
            return new Result(setup.errors(), ProjectSetup.REFUSED);
          }
          return task.run(builder, setup.warnings(), log);
        });
  }

  private interface Work {
    Result run(BuildLog log) throws IOException, InterruptedException;
  }

  private Result guarded(Work work) throws InterruptedException {
    try (BuildLog log = new BuildLog(settings.host, settings.project)) {
      return work.run(log);
    } catch (AssetException e) {
      return new Result(List.of(e.diagnostic()), e.diagnostic().toString());
    } catch (Breakdown e) {
      return new Result(List.of(e.diagnostic()), e.diagnostic().toString());
    } catch (IOException e) {
      return unwritten(e);
    }
  }

  private static Result unwritten(IOException e) {
    return failure("Cannot read or write: " + FileErrors.reason(e));
  }

  private static Result failure(String message) {
    return new Result(List.of(Diagnostic.error(message)), message);
  }
}

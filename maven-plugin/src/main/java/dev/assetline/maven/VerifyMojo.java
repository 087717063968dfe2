package dev.assetline.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.AssetException;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Urls;
import dev.assetline.internal.WholeFile;
import dev.assetline.maven.log.BuildLog;
import dev.assetline.maven.log.VerifyLog;
import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.Values;
import dev.assetline.maven.running.Goals;
import dev.assetline.serve.internal.Route;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.verify.Verdict;
import dev.assetline.web.internal.verify.Verification;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/**
 * Opens the built site, or the running application, in a browser, and fails if a page does not
 * work.
 */
@Mojo(
    name = "verify",
    defaultPhase = LifecyclePhase.INTEGRATION_TEST,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
public final class VerifyMojo extends SiteReadingMojo {
  private static final Duration LONGEST_LOAD = Duration.ofSeconds(30);

  /**
   * The address of the running application, with its context path. By default, the output is served
   * and opened.
   */
  @Parameter(property = "assets.url")
  @Nullable String url;

  /**
   * More paths to open, such as {@code /orders/1}. The root is then opened only if they name {@code
   * /}.
   */
  @Parameter(property = "assets.paths")
  List<String> paths = List.of();

  /** The executable of a Chrome, Chromium or Edge. By default, the usual places are searched. */
  @Parameter(property = "assets.browser")
  @Nullable String browser;

  /** The kB that a page may load, as they go over the network. */
  @Parameter(property = "assets.budget")
  @Nullable String budget;

  @Inject LifecycleExecutor lifecycle;

  @Override
  public void execute() throws MojoFailureException, MojoExecutionException {
    for (String name : List.of("skipTests", "skipITs", "maven.test.skip")) {
      if (new Dom(module()).evaluate("${" + name + "}").matches("(?i)true|")) {
        getLog().info("Skipping the check in a browser, because of " + name + ".");
        return;
      }
    }
    try {
      Verification.Options options = options();
      int failed = 0;
      for (BuildMojo build : builds()) {
        failed += verify(build, options);
      }
      if (failed > 0) {
        throw new MojoFailureException(
            "The site has " + BuildLog.count(failed, "fault") + " in a browser, listed above.");
      }
    } catch (MojoFailureException | AssetException | IOException e) {
      Goals.tidyUp(module(), lifecycle, realms);
      throw new MojoFailureException(
          e instanceof IOException known
              ? "Cannot verify the site: " + FileErrors.reason(known)
              : e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("The check was interrupted.");
    }
  }

  private Verification.Options options() throws MojoFailureException {
    Values values = new Values();
    URI application = url == null || url.isBlank() ? null : Route.target(url);
    if (application == null && url != null && !url.isBlank()) {
      values.refuse(
          "url", url, "Use the application's address, such as http://localhost:8080/shop.");
    }
    Path executable =
        browser == null || browser.isBlank() ? null : module().base().resolve(browser.strip());
    if (executable != null
        && !(Files.isRegularFile(executable) && Files.isExecutable(executable))) {
      values.refuse(
          "browser", executable, "Give the path of the executable of a Chrome, Chromium or Edge.");
    }
    Values.list(paths).stream()
        .filter(Urls::isAbsolute)
        .forEach(
            path ->
                values.refuse(
                    "paths", path, "Give a path such as /orders, and the address in <url>."));
    long kilobytes =
        budget == null || budget.isBlank() ? 0 : values.number("budget", budget, 1, 10_000_000);
    values.requireNoProblems();
    return new Verification.Options(
        application, Values.list(paths), executable, kilobytes * 1000, LONGEST_LOAD);
  }

  /** Returns the number of faults. */
  private int verify(BuildMojo build, Verification.Options options)
      throws MojoFailureException, IOException, InterruptedException {
    SettingsBuilder builder = build.settings();
    SiteSettings settings = builder.build();
    if (!Files.exists(settings.output().resolve(Conventions.MANIFEST))) {
      if (BuildLog.reportMissing(settings, getLog())) {
        throw new MojoFailureException(
            "The site has not been built. Run: mvn process-resources assets:verify");
      }
      return 0;
    }
    List<Verdict> verdicts = new Verification(settings, options, () -> Site.study(builder)).run();
    String suite = "assetline.verify." + settings.work().getFileName();
    Path reports = Path.of(project.getBuild().getDirectory(), "failsafe-reports");
    WholeFile.write(
        reports.resolve("TEST-" + suite + ".xml"),
        settings.work(),
        false,
        Verdict.asFailsafeReport(suite, verdicts).getBytes(UTF_8));
    new VerifyLog(build.module()).report(verdicts, settings);
    return verdicts.stream().mapToInt(verdict -> verdict.errors().size()).sum();
  }
}

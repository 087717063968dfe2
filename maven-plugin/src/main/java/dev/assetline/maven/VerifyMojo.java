package dev.assetline.maven;

import dev.assetline.maven.running.Goals;
import dev.assetline.web.Result;
import dev.assetline.web.Site;
import java.util.ArrayList;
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
  void run() throws MojoFailureException, MojoExecutionException, InterruptedException {
    if (isSkippedBy("the check in a browser", "skipTests", "skipITs", "maven.test.skip")) {
      return;
    }
    try {
      List<Result> results = new ArrayList<>();
      for (BuildMojo build : builds()) {
        results.add(new Site(withParameters(build.settings(project))).verify());
      }
      for (Result result : results) {
        require(result);
      }
    } catch (MojoFailureException | IllegalArgumentException e) {
      Goals.tidyUp(module(), lifecycle, realms);
      throw e;
    }
  }
}

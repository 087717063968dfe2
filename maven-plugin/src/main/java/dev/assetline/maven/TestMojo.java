package dev.assetline.maven;

import dev.assetline.web.Result;
import dev.assetline.web.Site;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs the front end's own tests. Those that have passed run again only after a change. */
@Mojo(
    name = "test",
    defaultPhase = LifecyclePhase.TEST,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
public final class TestMojo extends SiteReadingMojo {
  /** The scripts of package.json to run, such as {@code lint,test}. */
  @Parameter(property = "assets.testScripts", defaultValue = "test")
  List<String> testScripts = List.of();

  @Override
  void run() throws MojoFailureException, MojoExecutionException, InterruptedException {
    if (isSkippedBy("the front end's tests", "skipTests", "maven.test.skip")) {
      return;
    }
    for (BuildMojo build : builds()) {
      Result result = new Site(withParameters(build.settings())).test();
      if (!result.succeeded()
          && isSet("maven.test.failure.ignore")
          && result.errors().stream().allMatch(error -> error.step().equals("test"))) {
        getLog().error(result.summary());
      } else {
        require(result);
      }
    }
  }
}

package dev.assetline.maven;

import dev.assetline.web.Settings;
import dev.assetline.web.Site;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Fetches all that this module's goals will need: compilers, encoders, Node.js and packages. */
@Mojo(name = "go-offline", requiresDependencyCollection = ResolutionScope.TEST, threadSafe = true)
public final class GoOfflineMojo extends SiteReadingMojo {
  @Override
  void run() throws MojoFailureException, MojoExecutionException, InterruptedException {
    Plugin plugin = module().pluginIn(project);
    boolean tests =
        plugin != null
            && plugin.getExecutions().stream().anyMatch(one -> one.getGoals().contains("test"));
    for (BuildMojo build : builds()) {
      Settings settings = build.settings(project);
      require(new Site(tests ? settings.set("testScripts", "test") : settings).goOffline());
    }
  }
}

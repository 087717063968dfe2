package dev.assetline.maven;

import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.Executions;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.MojoExecutionException;

/** A goal that looks at the site which the module's executions of {@code build} make. */
abstract class SiteReadingMojo extends ModuleMojo {
  @Inject MavenPluginManager plugins;
  @Inject BuildPluginManager realms;

  /** Each as the pom configures it. Those that are skipped, or have no sources, are left out. */
  List<BuildMojo> builds() throws MojoExecutionException {
    List<BuildMojo> builds = new ArrayList<>();
    for (Object goal : new Executions(module(), plugins, realms).in(project, "build", true)) {
      BuildMojo build = (BuildMojo) goal;
      if (!build.isSkipped()) {
        builds.add(build);
      }
    }
    return builds;
  }

  /** Whether one of Maven's usual properties is on. */
  boolean isSet(String property) {
    return new Dom(module()).evaluate("${" + property + "}").matches("(?i)true|");
  }

  boolean isSkippedBy(String work, String... properties) {
    for (String name : properties) {
      if (isSet(name)) {
        getLog().info("Skipping " + work + ", because of " + name + ".");
        return true;
      }
    }
    return false;
  }
}

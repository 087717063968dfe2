package dev.assetline.maven;

import dev.assetline.web.Site;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes a page that shows what each page of the site loads, by file and by library. */
@Mojo(name = "report", requiresDependencyCollection = ResolutionScope.TEST, threadSafe = true)
public final class ReportMojo extends SiteReadingMojo {
  @Override
  void run() throws MojoFailureException, MojoExecutionException, InterruptedException {
    for (BuildMojo build : builds()) {
      require(new Site(build.settings(project)).report());
    }
  }
}

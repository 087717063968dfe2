package dev.assetline.maven;

import dev.assetline.web.Result;
import dev.assetline.web.Site;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProjectHelper;

/**
 * Lists the libraries that the site holds in {@code target/assets.cdx.json}, and attaches that to
 * the build.
 */
@Mojo(
    name = "sbom",
    defaultPhase = LifecyclePhase.PACKAGE,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
public final class SbomMojo extends SiteReadingMojo {
  @Inject MavenProjectHelper helper;

  @Override
  void run() throws MojoFailureException, MojoExecutionException, InterruptedException {
    List<BuildMojo> builds = builds();
    for (BuildMojo build : builds) {
      String name =
          builds.size() == 1 ? "assets" : "assets-" + build.module().workFolder().getFileName();
      Result result =
          new Site(build.settings(project))
              .sbom(Path.of(project.getBuild().getDirectory(), name + ".cdx.json"));
      require(result);
      result
          .written()
          .forEach(
              file -> helper.attachArtifact(project, "json", name + "-cyclonedx", file.toFile()));
    }
  }
}

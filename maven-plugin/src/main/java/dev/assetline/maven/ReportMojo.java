package dev.assetline.maven;

import static java.util.Objects.requireNonNull;

import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.WholeFile;
import dev.assetline.maven.log.BuildLog;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.weight.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes a page that shows what each page of the site loads, by file and by library. */
@Mojo(name = "report", requiresDependencyCollection = ResolutionScope.TEST, threadSafe = true)
public final class ReportMojo extends SiteReadingMojo {
  @Override
  public void execute() throws MojoFailureException, MojoExecutionException {
    try {
      for (BuildMojo build : builds()) {
        SiteSettings settings = build.settings().study(SiteSettings.Study.REPORT).build();
        if (settings.script() != null) {
          throw new MojoFailureException(
              "The report needs our own pipeline. With <script>, use the analyzer of the project's bundler.");
        }
        if (BuildLog.reportMissing(settings, getLog()) || !settings.bundles().isEmpty()) {
          write(settings, build.module());
        }
      }
    } catch (IOException e) {
      throw new MojoFailureException("Cannot write the report: " + FileErrors.reason(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("The report was interrupted.");
    }
  }

  private void write(SiteSettings settings, MavenModule module)
      throws MojoFailureException, IOException, InterruptedException {
    try (Site site = new Site(settings);
        BuildLog log = new BuildLog(module)) {
      Wave wave = site.pipeline().listen(log).run();
      log.report(List.of(), wave.errors());
      if (!wave.succeeded()) {
        throw new MojoFailureException(
            "The assets have " + BuildLog.count(wave.errors().size(), "error") + ", listed above.");
      }
      Path file = module.workFolder().resolve("report.html");
      WholeFile.write(
          file,
          module.workFolder(),
          false,
          requireNonNull(wave.results().get(Report.PATH)).bytes());
      getLog().info("Wrote the report. Open " + file.toUri());
    }
  }
}

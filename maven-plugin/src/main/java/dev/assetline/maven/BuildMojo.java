package dev.assetline.maven;

import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.PathLock;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Compiles, minifies and fingerprints the assets, and rewrites the links to them. */
@Mojo(
    name = "build",
    defaultPhase = LifecyclePhase.PROCESS_RESOURCES,
    requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class BuildMojo extends SiteMojo {
  /** Whether to minify scripts and stylesheets. */
  @Parameter(property = "assets.minify", defaultValue = "true")
  String minify;

  /** Whether to put a hash of the content into each file's name. */
  @Parameter(property = "assets.fingerprint", defaultValue = "true")
  String fingerprint;

  /** {@code none}, {@code linked}, {@code hidden} (written, but not named) or {@code inline}. */
  @Parameter(property = "assets.sourceMaps", defaultValue = "none")
  String sourceMaps;

  /** {@code gzip}, {@code brotli} or both: compressed copies to write beside text files. */
  @Parameter(property = "assets.compress")
  List<String> compress = List.of();

  /** Whether to add integrity attributes to script and stylesheet tags. */
  @Parameter(property = "assets.integrity", defaultValue = "false")
  String integrity;

  @Inject BuildContext ide;

  @Override
  Finish finish() {
    return new Finish(minify, fingerprint, sourceMaps, compress, integrity);
  }

  @Override
  public void execute() throws MojoFailureException, MojoExecutionException {
    Values values = new Values();
    try {
      if (values.flag("skip", skip)) {
        getLog().info("Skipping the assets.");
        if (Files.exists(watchMark())) {
          getLog().info("Removing what a watch has written, which is not for packaging.");
          build(new SettingsReader(this, values).empty(), false);
        }
        return;
      }
      SettingsReader reader = new SettingsReader(this, values);
      SiteSettings settings = reader.read();
      if (BuildLog.reportMissing(settings, getLog()) || !settings.bundles.isEmpty()) {
        BuildCacheGuard.check(this, settings);
        settings.codeVersion = reader.codeVersion();
        build(settings, true);
      } else if (Files.exists(workFolder())) {
        build(reader.empty(), false);
      }
    } catch (IOException e) {
      throw new MojoFailureException("Cannot write: " + FileErrors.reason(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("The build of the assets was interrupted.");
    }
  }

  private void build(SiteSettings settings, boolean summarize)
      throws MojoFailureException, IOException, InterruptedException {
    // Eclipse never says that a build has ended, so nothing may be held until then.
    boolean inIde = ide.getClass() != DefaultBuildContext.class;
    if (inIde && PathLock.holder(ModuleWatch.lockOf(this)).isPresent()) {
      getLog().info("Leaving the assets to the watch that is running.");
      return;
    }
    try (Site site = createSite(settings);
        BuildLog log = new BuildLog(this)) {
      LaterGoals later = inIde ? null : LaterGoals.follow(this);
      Wave wave = site.pipeline().listen(log).run();
      log.report(wave.warnings(), wave.errors());
      if (inIde) {
        new IdeMarkers(ide, project).update(wave);
      }
      if (!wave.succeeded()) {
        int count = wave.errors().size();
        throw new MojoFailureException(
            "The assets have "
                + count
                + (count == 1 ? " error" : " errors")
                + ", listed above. The output is unchanged.");
      }
      new TemplateFolders(this).restoreResources(wave.deleted());
      Files.deleteIfExists(watchMark());
      if (later != null) {
        later.built(site.templates(wave));
      }
      if (summarize) {
        log.summarize(wave, settings.output);
      }
    }
  }
}

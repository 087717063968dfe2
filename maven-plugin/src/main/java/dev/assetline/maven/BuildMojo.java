package dev.assetline.maven;

import dev.assetline.asset.AssetException;
import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.PathLock;
import dev.assetline.maven.log.BuildLog;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.module.Preloading;
import dev.assetline.maven.module.Sites;
import dev.assetline.maven.module.Values;
import dev.assetline.maven.neighbours.BuildCacheGuard;
import dev.assetline.maven.neighbours.IdeMarkers;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.maven.running.Goals;
import dev.assetline.maven.running.LaterGoals;
import dev.assetline.maven.settings.TemplateFolders;
import dev.assetline.maven.watch.ModuleWatch;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    requiresDependencyCollection = ResolutionScope.TEST,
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
    return new Finish(false, minify, fingerprint, sourceMaps, compress, integrity);
  }

  @Override
  public void execute() throws MojoFailureException, MojoExecutionException {
    Values values = new Values();
    try {
      SettingsReader reader = new SettingsReader(this, values);
      boolean skipped = values.flag("skip", skip);
      for (Path orphan : orphanedWatches(skipped)) {
        getLog().info("Removing what a watch has written, which is not for packaging.");
        build(reader.empty(orphan), false);
      }
      if (skipped) {
        getLog().info("Skipping the assets.");
        return;
      }
      if (leaveToWatch()) {
        return;
      }
      if (!hasScript()) {
        Preloading.begin();
      }
      SpringBoot.warnOfPackedLibraries(module());
      SiteSettings settings = reader.complete(project, false).settings().build();
      if (BuildLog.reportMissing(settings, getLog()) || !settings.bundles().isEmpty()) {
        BuildCacheGuard.check(module(), settings);

        build(settings, true);
      } else if (Files.exists(module().workFolder())) {
        build(reader.empty(module().workFolder()), false);
      }
    } catch (AssetException e) {
      throw new MojoFailureException(e.getMessage());
    } catch (IOException e) {
      throw new MojoFailureException("Cannot write: " + FileErrors.reason(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("The build of the assets was interrupted.");
    }
  }

  /** For the goals that look at this execution's site. They leave its warnings to the build. */
  SettingsBuilder settings() throws MojoFailureException, InterruptedException {
    return new SettingsReader(this, new Values()).complete(project, true).settings();
  }

  /** A run that packages nothing leaves a running watch's files alone. */
  private boolean leaveToWatch() throws IOException, InterruptedException {
    ModuleWatch behind = ModuleWatch.inThisRun(module());
    if (module().isNested()
        || PathLock.holder(module().watchLock()).isEmpty()
        || !Goals.onlyCompile(module(), behind != null)) {
      return false;
    }
    getLog().info("Leaving the assets to the watch that is running.");
    if (behind != null) {
      behind.handTo(LaterGoals.follow(module()));
    }
    return true;
  }

  /** The work folders of watches whose files no execution of this build will replace. */
  private List<Path> orphanedWatches(boolean skipped) {
    List<Path> orphans = new ArrayList<>();
    for (String name :
        Objects.requireNonNullElse(module().moduleFolder().toFile().list(), new String[0])) {
      Path folder = module().moduleFolder().resolve(name);
      if (Files.exists(MavenModule.watchMark(folder))
          && (folder.equals(module().workFolder())
              ? skipped
              : module().buildsIn(project).stream()
                  .noneMatch(other -> module().workFolder(other.getId()).equals(folder)))) {
        orphans.add(folder);
      }
    }
    return orphans;
  }

  private void build(SiteSettings settings, boolean summarize)
      throws MojoFailureException, IOException, InterruptedException {
    // Eclipse never says that a build has ended, so nothing may be held until then.
    boolean inIde = ide.getClass() != DefaultBuildContext.class;
    if (inIde && PathLock.holder(module().watchLock()).isPresent()) {
      getLog().info("Leaving the assets to the watch that is running.");
      return;
    }
    LaterGoals later = null;
    try (Site site = Sites.create(module(), settings);
        BuildLog log = new BuildLog(module())) {
      later = inIde ? null : LaterGoals.follow(module());
      site.pipeline().listen(log);
      Wave wave = site.build();
      log.report(wave.warnings(), wave.errors());
      if (inIde) {
        new IdeMarkers(ide, project).update(wave);
      }
      if (!wave.succeeded()) {
        String errors = BuildLog.count(wave.errors().size(), "error");
        throw new MojoFailureException(
            "The assets have " + errors + ", listed above. " + BuildLog.damage(wave) + ".");
      }
      new TemplateFolders(module()).restoreResources(wave.deleted());
      Files.deleteIfExists(MavenModule.watchMark(settings.work()));
      if (later != null) {
        later.built(settings, site, wave);
      }
      if (summarize) {
        site.writeTypesForEditors();
        log.summarize(wave, settings);
      }
    } finally {
      // The goal that runs us has started already, and may not end for hours.
      if (later != null && module().isNested()) {
        later.end();
      }
    }
  }
}

package dev.assetline.maven;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.maven.module.Claims;
import dev.assetline.maven.neighbours.BuildCacheGuard;
import dev.assetline.maven.neighbours.IdeMarkers;
import dev.assetline.maven.neighbours.PastedClass;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.maven.running.Goals;
import dev.assetline.maven.running.LaterGoals;
import dev.assetline.maven.running.RunningWatch;
import dev.assetline.maven.settings.ModuleSettings;
import dev.assetline.web.Result;
import dev.assetline.web.Settings;
import dev.assetline.web.Site;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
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
  void run() throws MojoFailureException, IOException, InterruptedException {
    boolean skipped = isSkipped();
    removeOutputOfWatches(skipped);
    if (skipped) {
      getLog().info("Skipping the assets.");
      return;
    }
    if (!Files.exists(module().workFolder()) || !leaveToWatch(new Site(settings()))) {
      warnOfMisspellings();
      SpringBoot.warnOfPackedLibraries(module());
      PastedClass.warn(module());
      build(
          isOneOfItsKind()
              ? settings(project).fork(ModuleSettings.jars(module()))
              : settings(project));
    }
  }

  /** Whether this JVM would load and optimize our code for this one build. Otherwise that pays. */
  private boolean isOneOfItsKind() {
    int builds = 0;
    for (MavenProject other : session.getProjects()) {
      builds += module().buildsIn(other).size();
    }
    return builds <= 1
        && !isInIde()
        && !module().isNested()
        && System.getProperty("mvnd.home") == null
        // It was told not to optimize.
        && !System.getProperty("java.vm.info", "").contains("emulated-client");
  }

  /** Eclipse never says that a build has ended, so nothing may be held until then. */
  private boolean isInIde() {
    return ide.getClass() != DefaultBuildContext.class;
  }

  /** A run that packages nothing leaves a running watch's files alone. */
  private boolean leaveToWatch(Site site)
      throws MojoFailureException, IOException, InterruptedException {
    RunningWatch behind = RunningWatch.inThisRun(module());
    if (!site.isWatched()
        || (!isInIde() && (module().isNested() || !Goals.onlyCompile(module(), behind != null)))) {
      return false;
    }
    getLog().info("Leaving the assets to the watch that is running.");
    if (behind != null) {
      LaterGoals.follow(module(), site).built(quietSite(settings(project)), behind.latest());
    }
    return true;
  }

  /** Those are the files of watches that no execution of this build will replace. */
  private void removeOutputOfWatches(boolean skipped)
      throws MojoFailureException, IOException, InterruptedException {
    for (File child :
        requireNonNullElse(
            module().moduleFolder().toFile().listFiles(File::isDirectory), new File[0])) {
      Path folder = child.toPath();
      // Work folders have no dot in their names.
      if (child.getName().contains(".")) {
        continue;
      }
      boolean orphaned =
          folder.equals(module().workFolder())
              ? skipped
              : module().buildsIn(project).stream()
                  .noneMatch(other -> module().workFolder(other.getId()).equals(folder));
      Site site = orphaned ? new Site(settings().set("workDirectory", folder.toString())) : null;
      if (site != null && site.hasOutputOfWatch() && !(isInIde() && site.isWatched())) {
        getLog().info("Removing what a watch has written, which is not for packaging.");
        LaterGoals later = isInIde() ? null : LaterGoals.follow(module(), site);
        require(site.clear());
        if (later != null && module().isNested()) {
          later.end();
        }
      }
    }
  }

  private void build(Settings settings)
      throws MojoFailureException, IOException, InterruptedException {
    Site site = new Site(settings);
    boolean hasSources = site.hasSources();
    if (hasSources) {
      Claims.claim(module(), site);
    }
    LaterGoals later =
        isInIde() || !(hasSources || Files.exists(module().workFolder()))
            ? null
            : LaterGoals.follow(module(), site);
    try {
      Result result = inTurn(site);
      if (isInIde()) {
        new IdeMarkers(ide, project).update(result);
      }
      require(result);
      if (hasSources) {
        BuildCacheGuard.check(module(), result);
      }
      if (later != null) {
        later.built(quietSite(settings), result);
      }
    } finally {
      // The goal that runs us has started already, and may not end for hours.
      if (later != null && module().isNested()) {
        later.end();
      }
    }
  }

  /** Each build has its own compilers, so with -T no more run than there are cores. */
  private Result inTurn(Site site) throws InterruptedException {
    String key = "assetline: builds at once";
    module()
        .sessionData()
        .set(key, null, new Semaphore(Runtime.getRuntime().availableProcessors()));
    Semaphore turns = (Semaphore) module().sessionData().get(key);
    turns.acquire();
    try {
      return site.build();
    } finally {
      turns.release();
    }
  }
}

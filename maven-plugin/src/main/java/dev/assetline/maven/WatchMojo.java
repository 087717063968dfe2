package dev.assetline.maven;

import dev.assetline.asset.AssetException;
import dev.assetline.maven.module.Claims;
import dev.assetline.maven.module.Executions;
import dev.assetline.maven.running.Goals;
import dev.assetline.maven.running.RunningWatch;
import dev.assetline.maven.settings.CurrentPom;
import dev.assetline.web.Settings;
import dev.assetline.web.Site;
import dev.assetline.web.Watch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import javax.inject.Inject;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.jspecify.annotations.Nullable;

/**
 * Builds the assets of every module that uses the plugin, and keeps them current until Ctrl-C. A
 * dev server shows each save in the browser. It takes the configuration of the {@code build}
 * execution, except for the five parameters that shape a production build. If another goal follows,
 * such as {@code spring-boot:run}, the watch goes on behind it.
 */
@Mojo(
    name = "watch",
    aggregator = true,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
public final class WatchMojo extends SiteMojo implements Callable<AutoCloseable> {

  /** Whether to minify scripts and stylesheets. Only the property counts. */
  @Parameter(property = "assets.minify", defaultValue = "false")
  String minify;

  /** Whether to put a hash of the content into each file's name. Only the property counts. */
  @Parameter(property = "assets.fingerprint", defaultValue = "false")
  String fingerprint;

  /** {@code none}, {@code linked}, {@code hidden} or {@code inline}. Only the property counts. */
  @Parameter(property = "assets.sourceMaps", defaultValue = "linked")
  String sourceMaps;

  /** {@code gzip}, {@code brotli} or both. Only the property counts. */
  @Parameter(property = "assets.compress")
  List<String> compress = List.of();

  /** Whether to add integrity attributes. Only the property counts. */
  @Parameter(property = "assets.integrity", defaultValue = "false")
  String integrity;

  @Inject MavenPluginManager plugins;
  @Inject BuildPluginManager realms;
  @Inject ProjectBuilder poms;
  @Inject ProjectDependenciesResolver dependencies;

  @Override
  @SuppressWarnings("unchecked")
  void run() throws MojoFailureException, MojoExecutionException {
    List<Callable<AutoCloseable>> watches = new ArrayList<>();
    for (MavenProject module : session.getProjects()) {
      for (Object watch : new Executions(module(), plugins, realms).in(module, "watch", false)) {
        watches.add((Callable<AutoCloseable>) watch);
      }
    }
    Goals.startOnlyApplications(module());
    if (watches.isEmpty()) {
      watches.add(this); // Called by its full name, in a project that does not declare it.
    }
    Deque<AutoCloseable> running = new ArrayDeque<>();
    try {

      for (Callable<AutoCloseable> watch : watches) {
        Optional.ofNullable(watch.call()).ifPresent(running::push);
      }
      if (!running.isEmpty()) {
        getLog().info("Watching for changes. Press Ctrl-C to stop.");
        if (!Goals.anyFollowsTheWatch(module())) {
          new CountDownLatch(1).await();
        }
        List<AutoCloseable> behind = List.copyOf(running);
        running.clear();
        Goals.atTheEnd(module(), () -> closeAll(behind));
      }
    } catch (InterruptedException stopped) {
      getLog().info("Stopped watching.");
    } catch (MojoFailureException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new MojoExecutionException("Cannot watch: " + e.getMessage(), e);
    } finally {
      closeAll(running);
    }
  }

  private void closeAll(Collection<AutoCloseable> watches) {
    for (AutoCloseable watch : watches) {
      try {
        watch.close();
      } catch (Exception e) {
        getLog().warn("Cannot stop cleanly: " + e);
      }
    }
  }

  /** Starts the watch of this one execution; null if it has nothing to watch. */
  @Override
  @SuppressWarnings("JavaUtilDate") // Maven 3 has no other form of its start time.
  public @Nullable AutoCloseable call() throws MojoFailureException, InterruptedException {
    if (isSkipped()) {
      getLog().info("Skipping the assets of " + project.getArtifactId() + ".");
      return null;
    }
    // A parent that only passes the plugin on to its modules.
    if (!project.getModules().isEmpty() && !sourceDirectory.exists() && inputs.isEmpty()) {
      return null;
    }
    warnOfMisspellings();
    Site site = new Site(settings(project));
    if (site.isPackage()) {
      return null; // Each application watches its sources.
    }
    Claims.claim(module(), site);
    CurrentPom pom = new CurrentPom(module(), poms, dependencies);
    try {
      Watch watch = site.watch(new RunningWatch(module(), site));
      watch.follow(pom.files(), session.getStartTime().toInstant(), () -> readAgain(pom));
      return watch;
    } catch (AssetException e) {
      // The goal that has called may have this class from another class loader.
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  private Settings readAgain(CurrentPom pom) {
    MavenProject now = pom.read(project);
    if (pom.configuresOtherwise(now)) {
      getLog().warn(project.getFile() + " has changed. Restart the watch to apply it.");
    }
    try {
      return settings(now, pom::read);
    } catch (MojoFailureException e) {
      throw new AssetException(String.valueOf(e.getMessage()));
    }
  }
}

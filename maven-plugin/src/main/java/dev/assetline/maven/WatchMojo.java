package dev.assetline.maven;

import dev.assetline.maven.module.Values;
import dev.assetline.maven.settings.Parameters;
import dev.assetline.maven.watch.ModuleWatch;
import dev.assetline.maven.watch.WatchExecutions;
import dev.assetline.maven.watch.WatchOptions;
import dev.assetline.watch.WatchRoot;
import dev.assetline.watch.Watcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.jspecify.annotations.Nullable;

/**
 * Builds the assets of every module that uses the plugin, and keeps them current until Ctrl-C. A
 * dev server shows each save in the browser. It takes the configuration of the {@code build}
 * execution, except for the five parameters that shape a production build.
 */
@Mojo(
    name = "watch",
    aggregator = true,
    requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME,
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

  @Override
  Parameters.Finish finish() {
    return new Parameters.Finish(true, minify, fingerprint, sourceMaps, compress, integrity);
  }

  @Override
  public void execute() throws MojoFailureException, MojoExecutionException {
    List<Callable<AutoCloseable>> watches = new ArrayList<>();
    for (MavenProject module : session.getProjects()) {
      watches.addAll(new WatchExecutions(module(), plugins, realms).in(module));
    }
    if (watches.isEmpty()) {
      watches.add(this); // Called by its full name, in a project that does not declare it.
    }
    Deque<AutoCloseable> running = new ArrayDeque<>();
    try {
      for (Callable<AutoCloseable> watch : watches) {
        Optional.ofNullable(watch.call()).ifPresent(running::push);
      }
      if (!running.isEmpty()) {
        running.push(watchPoms());
        getLog().info("Watching for changes. Press Ctrl-C to stop.");
        new CountDownLatch(1).await();
      }
    } catch (InterruptedException stopped) {
      getLog().info("Stopped watching.");
    } catch (MojoFailureException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new MojoExecutionException("Cannot watch: " + e.getMessage(), e);
    } finally {
      ModuleWatch.closeAll(running, getLog());
    }
  }

  /** Starts the watch of this one execution; null if it has nothing to watch. */
  @Override
  public @Nullable AutoCloseable call()
      throws MojoFailureException, IOException, InterruptedException {
    Values values = new Values();
    if (values.flag("skip", skip)) {
      getLog().info("Skipping the assets of " + project.getArtifactId() + ".");
      return null;
    }
    // A parent that only passes the plugin on to its modules.
    if (!project.getModules().isEmpty() && !sourceDirectory.exists() && inputs.isEmpty()) {
      return null;
    }
    return ModuleWatch.start(module(), settingsReader(values), options(), values);
  }

  private WatchOptions options() {
    return new WatchOptions(port, debounce, polling);
  }

  private Watcher watchPoms() throws InterruptedException {
    Set<Path> poms = new HashSet<>();
    for (MavenProject module : session.getProjects()) {
      for (MavenProject p = module; p != null && p.getFile() != null; p = p.getParent()) {
        poms.add(p.getFile().toPath());
      }
    }
    Watcher.Builder builder = options().watcher(new Values());
    poms.forEach(pom -> builder.root(WatchRoot.of(pom)));
    Watcher watcher =
        builder
            .onChanges(
                changes ->
                    getLog()
                        .warn(
                            changes.get(0).path() + " has changed. Restart the watch to apply it."))
            .start();
    watcher.awaitReady();
    return watcher;
  }
}

package dev.assetline.maven;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.maven.module.Executions;
import dev.assetline.maven.module.Preloading;
import dev.assetline.maven.module.Values;
import dev.assetline.maven.running.Goals;
import dev.assetline.maven.settings.CurrentPom;
import dev.assetline.maven.watch.ModuleWatch;
import dev.assetline.serve.internal.Route;
import dev.assetline.watch.Watcher;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.script.DevScript;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
  private static final int POLLING_MILLIS = 200;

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
  Finish finish() {
    return new Finish(true, minify, fingerprint, sourceMaps, compress, integrity);
  }

  @Override
  @SuppressWarnings("unchecked")
  public void execute() throws MojoFailureException, MojoExecutionException {
    List<Callable<AutoCloseable>> watches = new ArrayList<>();
    for (MavenProject module : session.getProjects()) {
      for (Object watch : new Executions(module(), plugins, realms).in(module, "watch", false)) {
        watches.add((Callable<AutoCloseable>) watch);
      }
    }
    if (watches.isEmpty()) {
      watches.add(this); // Called by its full name, in a project that does not declare it.
    }
    Deque<AutoCloseable> running = new ArrayDeque<>();
    try {
      Preloading.begin();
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
        Goals.atTheEnd(module(), () -> ModuleWatch.closeAll(behind, getLog()));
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
    if (hasScript()) {
      return startScript(values);
    }
    int firstPort = values.number("port", port, 0, 65_535);
    URI app = proxy == null || proxy.isBlank() ? null : Route.target(proxy);
    if (app == null && proxy != null && !proxy.isBlank()) {
      values.refuse("proxy", proxy, "Use the application's URL, such as http://localhost:8080.");
    }
    watcher(values);
    return ModuleWatch.start(
        module(),
        (current, quietly) -> new SettingsReader(this, values).complete(current, quietly),
        new CurrentPom(module(), poms, dependencies),
        new ModuleWatch.Options(() -> watcher(new Values()), firstPort, app));
  }

  private AutoCloseable startScript(Values values)
      throws MojoFailureException, IOException, InterruptedException {
    SiteSettings settings =
        new SettingsReader(this, values).complete(project, false).settings().build();
    try {
      return new DevScript(
          settings,
          status ->
              getLog()
                  .error(
                      "The dev server of "
                          + project.getArtifactId()
                          + " has ended with status "
                          + status
                          + ". Mend that, and start the watch again."));
    } catch (AssetException e) {
      throw new MojoFailureException(e.diagnostic().toString());
    } catch (Breakdown e) {
      throw new MojoFailureException(e.diagnostic().toString());
    }
  }

  private Watcher.Builder watcher(Values values) {
    Watcher.Builder builder = Watcher.builder();
    builder.quietTime(Duration.ofMillis(values.number("debounce", debounce, 0, 60_000)));
    String interval = polling.strip();
    if (!interval.isEmpty() && Character.isDigit(interval.charAt(0))) {
      builder.polling(Duration.ofMillis(values.number("polling", interval, 1, 60_000)));
    } else if (values.flag("polling", interval)) {
      builder.polling(Duration.ofMillis(POLLING_MILLIS));
    }
    return builder;
  }
}

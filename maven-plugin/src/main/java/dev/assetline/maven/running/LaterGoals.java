package dev.assetline.maven.running;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.War;
import dev.assetline.watch.Watcher;
import dev.assetline.web.Result;
import dev.assetline.web.Site;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.plugin.MojoExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;

/**
 * Follows a module's build after our goal has ended. Until the module is packaged, or an app starts
 * from it, this holds the lock that keeps a watch from writing into it.
 */
public final class LaterGoals implements InvocationHandler {

  private final MavenModule module;
  private final @Nullable ExecutionListener next;
  private final @Nullable Closeable lock;
  private volatile @Nullable Outcome outcome;
  private volatile @Nullable Watcher refresher;
  private volatile boolean ended;

  /** What our goal has built. */
  private record Outcome(Site site, Result result) {}

  private LaterGoals(
      MavenModule module, @Nullable ExecutionListener next, @Nullable Closeable lock) {
    this.module = module;
    this.next = next;
    this.lock = lock;
  }

  /** Waits for other builds and for a watch that is writing, then starts to follow. */
  public static LaterGoals follow(MavenModule module, Site site) throws IOException {
    // An earlier execution in this module may hold the lock, perhaps from another class loader.
    SessionData data = module.sessionData();
    Closeable lock = null;
    if (!Boolean.TRUE.equals(data.get(pauseKey(module)))) {
      String purpose = "mvn " + String.join(" ", module.session().getGoals());
      lock = site.pauseWatches(purpose);
      data.set(pauseKey(module), true);
    }
    MavenExecutionRequest request = module.session().getRequest();
    synchronized (request) {
      LaterGoals goals = new LaterGoals(module, request.getExecutionListener(), lock);
      Class<?>[] types = {ExecutionListener.class};
      request.setExecutionListener(
          (ExecutionListener)
              Proxy.newProxyInstance(LaterGoals.class.getClassLoader(), types, goals));
      return goals;
    }
  }

  private static Object pauseKey(MavenModule module) {
    return List.of("watches are paused", module.moduleFolder());
  }

  /** {@code site} builds the same again, and logs only its errors. */
  public void built(Site site, Result result) throws InterruptedException {
    outcome = new Outcome(site, result);
    if (module.isNested()) {
      refresh(site, null);
    }
  }

  private void refresh(Site site, @Nullable ServedCopy copy) throws InterruptedException {
    // Quarkus runs our goal again when the pom changes.
    SessionData data = module.sessionData();
    Object key = List.of("refresher", module.workFolder());
    if (data.get(key) instanceof Watcher earlier) {
      earlier.close();
    }
    refresher = new PageRefresher(module, site, copy).start();
    data.set(key, refresher);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    Object result;
    try {
      Object receiver = method.getDeclaringClass() == Object.class ? this : next;
      result = receiver == null ? null : method.invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
    if ((!ended || refresher != null)
        && arguments != null
        && arguments[0] instanceof ExecutionEvent event) {
      hear(event);
    }
    return result;
  }

  private void hear(ExecutionEvent event) throws IOException, InterruptedException {
    boolean ours =
        event.getProject() != null
            && module.project().getBasedir().equals(event.getProject().getBasedir());
    switch (event.getType()) {
      case MojoStarted -> starting(event.getMojoExecution(), ours);
      case ProjectSucceeded, ProjectFailed -> {
        if (ours) {
          close();
        }
      }
      case SessionEnded -> close();
      default -> {}
    }
  }

  private void starting(MojoExecution goal, boolean ours) throws IOException, InterruptedException {
    Outcome built = outcome;
    boolean packs = goal.getArtifactId().equals(War.PLUGIN) && !goal.getGoal().equals("inplace");
    if (ours && built != null && (packs || SpringBootRun.is(goal) || JettyRun.is(goal))) {
      // Maven 4 hands out a copy.
      Xpp3Dom configuration = goal.getConfiguration();
      Map<Path, Asset> templates = built.result().templates();
      if (!packs) {
        serve(goal, configuration, built, !templates.isEmpty());
      } else if (!templates.isEmpty()) {
        new War(module).handOver(templates, configuration);
      }
      goal.setConfiguration(configuration);
    }
    if (ours
        && built != null
        && goal.getArtifactId().equals("quarkus-maven-plugin")
        && goal.getGoal().endsWith("dev")) {
      refresh(built.site(), null);
    }
    if (goal.getSource() == MojoExecution.Source.CLI
        && Goals.LONG_RUNNING.contains(goal.getGoal())
        && (ours || goal.getMojoDescriptor().isAggregator())) {
      end();
    }
  }

  private void serve(MojoExecution goal, Xpp3Dom configuration, Outcome built, boolean hasTemplates)
      throws IOException, InterruptedException {
    ServedCopy copy = new ServedCopy(module, built.site().output());
    if (JettyRun.is(goal)
        ? JettyRun.configure(module, configuration, copy)
        : new SpringBootRun(module, goal, configuration).configure(copy, hasTemplates)) {
      copy.write(built.result().files());
      if (goal.getSource() == MojoExecution.Source.CLI) {
        refresh(built.site(), copy);
      }
    }
  }

  private void close() throws IOException {
    end();
    Watcher watcher = refresher;
    refresher = null;
    if (watcher != null) {
      watcher.close();
    }
  }

  /** Lets a watch write again. */
  public void end() throws IOException {
    if (ended) {
      return;
    }
    ended = true;
    outcome = null;
    if (lock != null) {
      module.sessionData().set(pauseKey(module), false);
      lock.close();
    }
  }
}

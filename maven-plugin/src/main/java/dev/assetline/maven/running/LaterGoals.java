package dev.assetline.maven.neighbours;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.internal.PathLock;
import dev.assetline.maven.module.MavenModule;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.plugin.MojoExecution;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;

/**
 * Follows a module's build after our goal has ended. Until the module is packaged, or an app starts
 * from it, this holds the lock that keeps a watch from writing into it.
 */
public final class LaterGoals implements InvocationHandler {
  /** Goals that run for as long as the user likes. */
  private static final Set<String> LONG_RUNNING =
      Set.of("run", "test-run", "run-war", "dev", "remote-dev", "start", "watch", "java", "exec");

  private final MavenModule module;
  private final @Nullable ExecutionListener next;
  private final @Nullable PathLock lock;
  private volatile Map<Path, Asset> templates = Map.of();
  private volatile boolean ended;

  private LaterGoals(
      MavenModule module, @Nullable ExecutionListener next, @Nullable PathLock lock) {
    this.module = module;
    this.next = next;
    this.lock = lock;
  }

  /** Waits for other builds and for a watch that is writing, then starts to follow. */
  public static LaterGoals follow(MavenModule module) throws IOException {
    // An earlier execution in this module may hold the lock, perhaps from another class loader.
    SessionData data = module.session().getRepositorySession().getData();
    PathLock lock = null;
    if (!Boolean.TRUE.equals(data.get(module.packagingLock()))) {
      String purpose = "mvn " + String.join(" ", module.session().getGoals());
      lock =
          PathLock.acquire(
              module.packagingLock(),
              purpose,
              holder -> module.log().info("Waiting for " + holder));
      data.set(module.packagingLock(), true);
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

  /** The rewritten templates, by the file that each was written to. */
  public void built(Map<Path, Asset> templates) {
    this.templates = templates;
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
    if (!ended && arguments != null && arguments[0] instanceof ExecutionEvent event) {
      hear(event);
    }
    return result;
  }

  private void hear(ExecutionEvent event) throws IOException {
    boolean ours =
        event.getProject() != null
            && module.project().getBasedir().equals(event.getProject().getBasedir());
    switch (event.getType()) {
      case MojoStarted -> starting(event.getMojoExecution(), ours);
      case ProjectSucceeded, ProjectFailed -> {
        if (ours) {
          end();
        }
      }
      case SessionEnded -> end();
      default -> {}
    }
  }

  private void starting(MojoExecution goal, boolean ours) throws IOException {
    if (ours
        && goal.getArtifactId().equals(War.PLUGIN)
        && !goal.getGoal().equals("inplace")
        && !templates.isEmpty()) {
      new War(module).handOver(templates, goal.getConfiguration());
    }
    if (ours && SpringBootRun.is(goal) && !templates.isEmpty()) {
      SpringBootRun.disableCaches(module.project(), goal.getConfiguration(), module.log());
    }
    if (goal.getSource() == MojoExecution.Source.CLI
        && LONG_RUNNING.contains(goal.getGoal())
        && (ours || goal.getMojoDescriptor().isAggregator())) {
      end();
    }
  }

  private void end() {
    ended = true;
    templates = Map.of();
    if (lock != null) {
      module.session().getRepositorySession().getData().set(module.packagingLock(), false);
      lock.close();
    }
  }
}

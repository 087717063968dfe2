package dev.assetline.maven.running;

import dev.assetline.maven.module.MavenModule;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/** What else the command line asks for. */
public final class Goals {
  /** Goals that run for as long as the user likes. */
  static final Set<String> LONG_RUNNING =
      Set.of("run", "test-run", "run-war", "dev", "remote-dev", "start", "watch", "java", "exec");

  private static final Set<String> EARLY_PHASES =
      Set.of(
          "clean validate initialize generate-sources process-sources generate-resources process-resources compile process-classes generate-test-sources process-test-sources generate-test-resources process-test-resources test-compile process-test-classes"
              .split(" ", -1));

  private Goals() {}

  private static String name(String task) {
    return task.substring(task.lastIndexOf(':') + 1).split("@", -1)[0];
  }

  public static boolean anyFollowsTheWatch(MavenModule module) {
    List<String> tasks = module.session().getGoals();
    return !tasks.isEmpty() && !name(tasks.get(tasks.size() - 1)).equals("watch");
  }

  /**
   * Maven would run a goal such as {@code spring-boot:run} in each module, parents and libraries
   * too.
   */
  public static void startOnlyApplications(MavenModule module) {
    MavenSession session = module.session();
    for (MavenProject one : session.getProjects()) {
      if (!session.getProjectDependencyGraph().getDownstreamProjects(one, false).isEmpty()
          || (one.getPackaging().equals("pom") && session.getProjects().size() > 1)) {
        one.getProperties().putIfAbsent("spring-boot.run.skip", "true");
        one.getProperties().putIfAbsent("jetty.skip", "true");
      }
    }
  }

  /** Whether nothing that this run does could package or test the site. */
  public static boolean onlyCompile(MavenModule module, boolean orRun) {
    for (String task : module.session().getGoals()) {
      if (!EARLY_PHASES.contains(task)
          && !(orRun && task.contains(":") && LONG_RUNNING.contains(name(task)))) {
        return false;
      }
    }
    for (Plugin plugin : module.project().getBuildPlugins()) {
      if (plugin.getArtifactId().matches("maven-(jar|war|assembly|shade)-plugin")
          && plugin.getExecutions().stream()
              .anyMatch(one -> one.getPhase() != null && EARLY_PHASES.contains(one.getPhase()))) {
        return false;
      }
    }
    return true;
  }

  /** Runs the goals that stop what was started for the tests, which Maven skips after a failure. */
  public static void tidyUp(
      MavenModule module, LifecycleExecutor lifecycle, BuildPluginManager plugins) {
    String phase = "post-integration-test";
    if (Collections.disjoint(
        module.session().getGoals(), List.of(phase, "verify", "install", "deploy"))) {
      return;
    }
    try {
      for (MojoExecution goal :
          lifecycle.calculateExecutionPlan(module.session(), phase).getMojoExecutions()) {
        if (phase.equals(goal.getLifecyclePhase())
            && !goal.getMojoDescriptor().equals(module.execution().getMojoDescriptor())) {
          plugins.executeMojo(module.session(), goal);
        }
      }
    } catch (Exception e) {
      module.log().warn("Cannot run the goals of " + phase + ": " + e.getMessage());
    }
  }

  /** Runs an action when Maven has done all that it was asked. */
  public static void atTheEnd(MavenModule module, Runnable action) {
    MavenExecutionRequest request = module.session().getRequest();
    synchronized (request) {
      ExecutionListener next = request.getExecutionListener();
      InvocationHandler handler =
          (proxy, method, arguments) -> {
            if (method.getName().equals("sessionEnded")) {
              action.run();
            }
            return next == null ? null : method.invoke(next, arguments);
          };
      Class<?>[] types = {ExecutionListener.class};
      request.setExecutionListener(
          (ExecutionListener) Proxy.newProxyInstance(Goals.class.getClassLoader(), types, handler));
    }
  }
}

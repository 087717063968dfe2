package dev.assetline.maven.module;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.internal.MojoDescriptorCreator;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Configures a goal like each of a module's executions of {@code build}. */
public record Executions(MavenModule root, MavenPluginManager plugins, BuildPluginManager realms) {
  /** What a pom says about these is meant for production. A watch takes only their properties. */
  private static final Set<String> PRODUCTION =
      Set.of("minify", "fingerprint", "sourceMaps", "compress", "integrity");

  /**
   * A goal for each execution in a module. Each comes from the module's own class loader, which has
   * its transforms; so all that another module can know of it is an interface of the JDK.
   *
   * @param evenUndeclared whether a module that does not name the plugin gets one, with the
   *     defaults
   */
  public List<Object> in(MavenProject module, String name, boolean evenUndeclared)
      throws MojoExecutionException {
    Plugin plugin = root.pluginIn(module);
    plugin = plugin == null && evenUndeclared ? root.execution().getPlugin() : plugin;
    if (plugin == null) {
      return List.of();
    }
    MavenSession session = root.session().clone();
    session.setCurrentProject(module);
    Map<String, @Nullable Object> configurations = new LinkedHashMap<>();
    for (PluginExecution build : root.buildsIn(module)) {
      configurations.put(build.getId(), build.getConfiguration());
    }
    if (configurations.isEmpty()) {
      configurations.put("default", plugin.getConfiguration());
    }
    List<Object> goals = new ArrayList<>();
    try {
      PluginDescriptor descriptor =
          plugins.getPluginDescriptor(
              plugin, module.getRemotePluginRepositories(), session.getRepositorySession());
      realms.getPluginRealm(session, descriptor);
      for (Map.Entry<String, @Nullable Object> build : configurations.entrySet()) {
        MojoDescriptor goal = descriptor.getMojo(name);
        MojoExecution execution = new MojoExecution(goal, build.getKey());
        execution.setConfiguration(configuration(goal, plugin, (Xpp3Dom) build.getValue()));
        goals.add(
            plugins.getConfiguredMojo(org.apache.maven.plugin.Mojo.class, session, execution));
      }
    } catch (Exception e) {
      throw new MojoExecutionException(module.getArtifactId() + ": " + e.getMessage(), e);
    }
    return goals;
  }

  private static Xpp3Dom configuration(
      MojoDescriptor goal, Plugin plugin, @Nullable Xpp3Dom build) {
    PluginExecution cli = plugin.getExecutionsAsMap().get("default-cli");
    Xpp3Dom own = cli == null ? null : (Xpp3Dom) cli.getConfiguration();
    Xpp3Dom defaults = MojoDescriptorCreator.convert(goal);
    Xpp3Dom merged = new Xpp3Dom("configuration");
    for (String name : goal.getParameterMap().keySet()) {
      Xpp3Dom value = null;
      for (Xpp3Dom layer :
          goal.getGoal().equals("watch") && PRODUCTION.contains(name)
              ? List.<Xpp3Dom>of()
              : Arrays.asList(own, build)) {
        value =
            layer == null || layer.getChild(name) == null
                ? value
                : new Xpp3Dom(layer.getChild(name));
      }
      value = Xpp3Dom.mergeXpp3Dom(value, defaults.getChild(name), true);
      if (value != null) {
        merged.addChild(value);
      }
    }
    return merged;
  }
}

package dev.assetline.maven.module;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;

/** The module and the execution that a goal runs in, and where we keep our files for them. */
public record MavenModule(
    MavenProject project, MavenSession session, MojoExecution execution, Log log) {

  /** The time that a reproducible build states, or else the start of this run. */
  public Instant buildTime() {
    String name = "project.build.outputTimestamp";
    String stated =
        session
            .getUserProperties()
            .getProperty(name, project.getProperties().getProperty(name, ""))
            .strip();
    try {
      // As for Maven's archives, a single character turns it off.
      return stated.matches("\\d{2,12}")
          ? Instant.ofEpochSecond(Long.parseLong(stated))
          : stated.length() < 2
              ? session.getStartTime().toInstant()
              : OffsetDateTime.parse(stated).toInstant();
    } catch (DateTimeException unfit) {
      return session.getStartTime().toInstant(); // The goal that packages reports it.
    }
  }

  /** The project's folder. */
  public Path base() {
    return project.getBasedir().toPath();
  }

  /** Where the classes and the resources go. */
  public Path classes() {
    return Path.of(project.getBuild().getOutputDirectory());
  }

  /** What all executions of this run of Maven share, across class loaders. */
  public SessionData sessionData() {
    return session.getRepositorySession().getData();
  }

  /** This plugin as a project declares it. */
  public @Nullable Plugin pluginIn(MavenProject other) {
    return other.getPlugin(execution.getGroupId() + ":" + execution.getArtifactId());
  }

  /** A project's executions of the goal {@code build}. */
  public List<PluginExecution> buildsIn(MavenProject other) {
    Plugin plugin = pluginIn(other);
    List<PluginExecution> builds = new ArrayList<>();
    for (PluginExecution declared :
        plugin == null ? List.<PluginExecution>of() : plugin.getExecutions()) {
      if (declared.getGoals().contains("build") && !"none".equals(declared.getPhase())) {
        builds.add(declared);
      }
    }
    return builds;
  }

  /** The folder for what all executions in this module share. */
  public Path moduleFolder() {
    return Path.of(project.getBuild().getDirectory(), "assetline");
  }

  /** The folder for this execution. One from the command line stands in for the pom's first. */
  public Path workFolder() {
    String id = execution.getExecutionId();
    if (id == null || id.equals("default-cli")) {
      List<PluginExecution> declared = buildsIn(project);
      PluginExecution chosen = declared.isEmpty() ? null : declared.get(0);
      int most = 0;
      for (PluginExecution build : id == null ? declared : List.<PluginExecution>of()) {
        int alike = sharedParameters(build);
        chosen = alike > most ? build : chosen;
        most = Math.max(most, alike);
      }
      id = chosen == null ? "default" : chosen.getId();
    }
    return workFolder(id);
  }

  /** Whether another plugin runs our goal from within its own, as {@code quarkus:dev} does. */
  public boolean isNested() {
    return execution.getExecutionId() == null;
  }

  /** Such a plugin passes an execution's configuration on, but not its id. */
  private int sharedParameters(PluginExecution build) {
    int count = 0;
    if (build.getConfiguration() instanceof Xpp3Dom declared) {
      Dom dom = new Dom(this);
      for (Xpp3Dom parameter : declared.getChildren()) {
        Xpp3Dom given = execution.getConfiguration().getChild(parameter.getName());
        count += given != null && dom.describe(given).equals(dom.describe(parameter)) ? 1 : 0;
      }
    }
    return count;
  }

  public Path workFolder(String id) {
    return moduleFolder()
        .resolve(
            URLEncoder.encode(id, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace(".", "%2E"));
  }
}

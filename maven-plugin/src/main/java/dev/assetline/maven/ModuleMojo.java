package dev.assetline.maven;

import dev.assetline.asset.AssetException;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.Result;
import dev.assetline.web.Settings;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/** A goal that works on one module. */
abstract class ModuleMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  @Inject RepositorySystem repositories;

  /** The goal's work. Invalid settings are an {@link IllegalArgumentException}. */
  abstract void run()
      throws MojoFailureException, MojoExecutionException, IOException, InterruptedException;

  @Override
  public final void execute() throws MojoFailureException, MojoExecutionException {
    if (isBystander()) {
      getLog().info("Skipping " + project.getArtifactId() + ", which does not use the plugin.");
      return;
    }
    try {
      run();
    } catch (IllegalArgumentException | AssetException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoFailureException(
          "Cannot read or write: "
              + e
              + (e instanceof AccessDeniedException
                  ? ". Make it writable, and run this again."
                  : ""),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("The goal was interrupted.");
    }
  }

  /** Maven runs a goal of the command line in each module. Where none names us, all are meant. */
  private boolean isBystander() {
    return !execution.getMojoDescriptor().isAggregator()
        && module().pluginIn(project) == null
        && session.getAllProjects().stream().anyMatch(other -> module().pluginIn(other) != null);
  }

  static void require(Result result) throws MojoFailureException {
    if (!result.succeeded()) {
      throw new MojoFailureException(result.summary());
    }
  }

  /**
   * Sets each of the goal's parameters that has a value, and that {@link Settings} knows by its
   * name.
   */
  Settings withParameters(Settings given) {
    Settings settings = given;
    List<String> known = Settings.names();
    for (Class<?> type = getClass(); type != ModuleMojo.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        Object value = known.contains(field.getName()) ? valueOf(field) : null;
        if (value instanceof List<?> items) {
          settings =
              settings.set(
                  field.getName(), items.stream().map(item -> Objects.toString(item, "")).toList());
        } else if (value != null) {
          settings = settings.set(field.getName(), value.toString());
        }
      }
    }
    return settings;
  }

  private @Nullable Object valueOf(Field field) {
    try {
      return field.get(this);
    } catch (IllegalAccessException e) {
      throw new LinkageError("The goals share one package.", e);
    }
  }

  /** The one of some words that a parameter has, in lower case. */
  static String choice(String name, String value, String... words) {
    String word = value.strip().toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(word)) {
      throw new IllegalArgumentException(
          "<" + name + "> is \"" + value + "\". Use one of: " + String.join(", ", words) + ".");
    }
    return word;
  }

  MavenModule module() {
    return new MavenModule(project, session, execution, getLog());
  }

  /** For the goals that edit a pom. */
  void requireModuleWithCode() throws MojoFailureException {
    if (project.getPackaging().equals("pom") && !project.getModules().isEmpty()) {
      throw new MojoFailureException(
          project.getArtifactId()
              + " only lists modules. Run this in the module that serves the site, or name that with -pl.");
    }
  }
}

package dev.assetline.maven;

import dev.assetline.maven.module.MavenModule;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;

/** A goal that works on one module. */
abstract class ModuleMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  @Inject RepositorySystem repositories;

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

package dev.assetline.maven.settings;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.Filtering;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.maven.neighbours.War;
import dev.assetline.maven.running.Goals;
import dev.assetline.web.Settings;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;

/** What a module says about its site, apart from our own parameters. */
public final class ModuleSettings {
  private ModuleSettings() {}

  /** Without the libraries. */
  public static Settings of(MavenModule module, RepositorySystem repositories) {
    return Settings.of(module.base())
        .set("buildDirectory", module.project().getBuild().getDirectory())
        .set("workDirectory", module.workFolder().toString())
        .host(new MavenHost(module, repositories, Level.ALL))
        .application(application(module))
        .time(module.buildTime())
        .code(jars(module));
  }

  /** The plugin's own, with all that it depends on. */
  public static List<Path> jars(MavenModule module) {
    List<Path> jars = new ArrayList<>();
    for (Artifact artifact :
        module.execution().getMojoDescriptor().getPluginDescriptor().getArtifacts()) {
      jars.add(artifact.getFile().toPath());
    }
    return jars;
  }

  private static Application application(MavenModule module) {
    MavenProject project = module.project();
    List<CopyRule> rules = resources(module, module.classes());
    Application.War war = War.is(project) ? new War(module).describe() : null;
    return new Application(
        project.getArtifactId(),
        module.base().resolve(project.getBuild().getSourceDirectory()),
        module.classes(),
        rules,
        war,
        war != null || SpringBoot.is(project),
        Goals.anyFollowsTheWatch(module));
  }

  /** How a module's resources would get into a folder of classes. */
  static List<CopyRule> resources(MavenModule module, Path classes) {
    List<CopyRule> rules = new ArrayList<>();
    for (Resource resource : module.project().getResources()) {
      rules.add(
          new CopyRule(
              module.base().resolve(resource.getDirectory()).normalize(),
              resource.getIncludes(),
              resource.getExcludes(),
              classes.resolve(requireNonNullElse(resource.getTargetPath(), "")).normalize(),
              resource.isFiltering() ? new Filtering(module, false) : null));
    }
    return rules;
  }
}

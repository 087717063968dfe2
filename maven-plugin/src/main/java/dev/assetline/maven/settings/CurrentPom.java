package dev.assetline.maven.settings;

import dev.assetline.asset.AssetException;
import dev.assetline.maven.module.MavenModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.jspecify.annotations.Nullable;

/** A module's pom as it is on the disk now, which a watch reads again after a save. */
public record CurrentPom(
    MavenModule module, ProjectBuilder builder, ProjectDependenciesResolver resolver) {
  /** The project with its dependencies listed, of which none has been fetched. */
  public MavenProject read(MavenProject old) {
    ProjectBuildingRequest request =
        new DefaultProjectBuildingRequest(module.session().getProjectBuildingRequest());
    request.setResolveDependencies(false);
    // Maven keeps the parents that it has read in the session's cache.
    DefaultRepositorySystemSession session =
        new DefaultRepositorySystemSession(module.session().getRepositorySession());
    request.setRepositorySession(session.setCache(new DefaultRepositoryCache()));
    try {
      MavenProject project = builder.build(old.getFile(), request).getProject();
      DependencyResolutionRequest listing =
          new DefaultDependencyResolutionRequest(project, session);
      listing.setResolutionFilter((node, parents) -> false);
      Set<Artifact> artifacts = new LinkedHashSet<>();
      RepositoryUtils.toArtifacts(
          artifacts,
          resolver.resolve(listing).getDependencyGraph().getChildren(),
          List.of(project.getId()),
          null);
      project.setArtifacts(artifacts);
      return project;
    } catch (ProjectBuildingException | DependencyResolutionException e) {
      throw new AssetException(String.valueOf(e.getMessage()));
    }
  }

  /** The module's pom, and those of its parents and of what it depends on in the checkout. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (MavenProject p = module.project(); p != null && p.getFile() != null; p = p.getParent()) {
      files.add(p.getFile().toPath());
    }
    module
        .session()
        .getProjectDependencyGraph()
        .getUpstreamProjects(module.project(), true)
        .stream()
        .filter(other -> module.pluginIn(other) != null)
        .map(other -> other.getFile().toPath())
        .filter(file -> !files.contains(file))
        .forEach(files::add);
    return files;
  }

  /** Whether a pom says something else about this plugin than the one that Maven started with. */
  public boolean configuresOtherwise(MavenProject now) {
    return !describe(module.pluginIn(now)).equals(describe(module.pluginIn(module.project())));
  }

  private static String describe(@Nullable Plugin plugin) {
    if (plugin == null) {
      return "";
    }
    StringBuilder text =
        new StringBuilder(
            plugin.getVersion() + plugin.getDependencies() + plugin.getConfiguration());
    plugin
        .getExecutions()
        .forEach(execution -> text.append(execution.getId()).append(execution.getConfiguration()));
    return text.toString();
  }
}

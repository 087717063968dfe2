package dev.assetline.maven.settings;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ProjectLock;
import dev.assetline.web.internal.tools.Artifacts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;

/**
 * Finds the WebJars and mvnpm jars. Nothing else is resolved, so siblings need not be built yet.
 */
public final class LibraryJars {
  private LibraryJars() {}

  /** Fetches a tool as Maven fetches plugins, through the same mirrors. */
  public static Artifacts tools(MavenModule module, RepositorySystem repositories) {
    return coordinates -> {
      ArtifactRequest request =
          new ArtifactRequest(
              new DefaultArtifact(coordinates),
              module.project().getRemotePluginRepositories(),
              null);
      try {
        return repositories
            .resolveArtifact(module.session().getRepositorySession(), request)
            .getArtifact()
            .getFile()
            .toPath();
      } catch (ArtifactResolutionException e) {
        throw new IOException(e.getMessage(), e);
      }
    };
  }

  private static String packageName(Artifact artifact) {
    String scope =
        artifact.getGroupId().startsWith("org.mvnpm.at.")
            ? artifact.getGroupId().substring("org.mvnpm.at.".length()) + "__"
            : "";
    String id = scope + artifact.getArtifactId();
    return id.contains("__") ? "@" + id.replace("__", "/") : id;
  }

  /**
   * Of two packages with one name, the first wins. So what the project asks for itself comes before
   * what a jar brings, be that in the pom or in package.json.
   */
  public static List<Path> resolve(
      MavenModule module,
      MavenProject project,
      RepositorySystem repositories,
      SiteSettings settings)
      throws MojoFailureException {
    Set<String> direct = new HashSet<>();
    for (Dependency dependency : project.getDependencies()) {
      direct.add(dependency.getGroupId() + ":" + dependency.getArtifactId());
    }
    List<ArtifactRequest> requests = new ArrayList<>();
    int own = 0;
    int tests = 0;
    for (Artifact artifact : project.getArtifacts()) {
      boolean asked = direct.contains(artifact.getGroupId() + ":" + artifact.getArtifactId());
      // One that is there for tests must not take the place of a jar that the site has always used.
      boolean forTests = "test".equals(artifact.getScope());
      if (SpringBoot.isWebLibrary(artifact.getGroupId())
          && artifact.getType().equals("jar")
          && (asked || !ProjectLock.declared(settings).contains(packageName(artifact)))) {
        requests.add(
            asked && !forTests ? own++ : requests.size() - (forTests ? 0 : tests),
            new ArtifactRequest(
                RepositoryUtils.toArtifact(artifact),
                module.project().getRemoteProjectRepositories(),
                null));
        tests += forTests ? 1 : 0;
      }
    }
    List<Path> jars = new ArrayList<>();
    try {
      for (ArtifactResult result :
          repositories.resolveArtifacts(module.session().getRepositorySession(), requests)) {
        jars.add(result.getArtifact().getFile().toPath());
      }
    } catch (ArtifactResolutionException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
    return jars;
  }
}

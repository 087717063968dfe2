package dev.assetline.maven.settings;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.internal.tools.Artifacts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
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

  public static List<Path> resolve(MavenModule module, RepositorySystem repositories)
      throws MojoFailureException {
    List<ArtifactRequest> requests = new ArrayList<>();
    for (Artifact artifact : module.project().getArtifacts()) {
      String group = artifact.getGroupId() + ".";
      if ((group.startsWith("org.webjars.") || group.startsWith("org.mvnpm."))
          && artifact.getType().equals("jar")) {
        requests.add(
            new ArtifactRequest(
                RepositoryUtils.toArtifact(artifact),
                module.project().getRemoteProjectRepositories(),
                null));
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

package dev.assetline.maven.settings;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.web.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;

/**
 * Finds the WebJars and mvnpm jars. Nothing else is resolved, so siblings need not be built yet.
 */
public final class LibraryJars {
  private LibraryJars() {}

  static String packageName(Artifact artifact) {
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
  public static Settings addTo(
      Settings given, MavenModule module, MavenProject project, RepositorySystem repositories)
      throws MojoFailureException {
    Set<String> direct = new HashSet<>();
    for (Dependency dependency : project.getDependencies()) {
      direct.add(dependency.getGroupId() + ":" + dependency.getArtifactId());
    }
    List<Artifact> jars = new ArrayList<>(project.getArtifacts());
    jars.removeIf(
        jar -> !SpringBoot.isWebLibrary(jar.getGroupId()) || !jar.getType().equals("jar"));
    Predicate<Artifact> asked =
        jar -> direct.contains(jar.getGroupId() + ":" + jar.getArtifactId());
    // One that is there for tests must not take the place of a jar that the site has always used.
    jars.sort(
        Comparator.comparingInt(
            jar -> "test".equals(jar.getScope()) ? 2 : asked.test(jar) ? 0 : 1));
    return add(given, jars, asked, module, repositories);
  }

  /** Those that are not {@code asked} for give way to the project's package.json. */
  static Settings add(
      Settings given,
      List<Artifact> jars,
      Predicate<Artifact> asked,
      MavenModule module,
      RepositorySystem repositories)
      throws MojoFailureException {
    List<ArtifactRequest> requests = new ArrayList<>();
    for (Artifact jar : jars) {
      requests.add(
          new ArtifactRequest(
              RepositoryUtils.toArtifact(jar),
              module.project().getRemoteProjectRepositories(),
              null));
    }
    Settings settings = given;
    try {
      List<ArtifactResult> results =
          repositories.resolveArtifacts(module.session().getRepositorySession(), requests);
      for (int i = 0; i < jars.size(); i++) {
        Path file = results.get(i).getArtifact().getFile().toPath();
        settings =
            asked.test(jars.get(i))
                ? settings.library(file)
                : settings.library(file, packageName(jars.get(i)));
      }
    } catch (ArtifactResolutionException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
    return settings;
  }
}

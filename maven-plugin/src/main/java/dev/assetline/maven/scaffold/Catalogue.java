package dev.assetline.maven.scaffold;

import dev.assetline.asset.AssetException;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.NpmPackage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.jspecify.annotations.Nullable;

/** Finds npm packages among the artifacts of mvnpm and WebJars. */
public final class Catalogue {
  private static final int MOST_TRIED = 6;

  private final MavenModule module;
  private final RepositorySystem repositories;
  private final RepositorySystemSession session;
  private String firstFailure = "";

  record Found(Library library, NpmPackage content) {}

  public Catalogue(MavenModule module, RepositorySystem repositories) {
    this.module = module;
    this.repositories = repositories;
    this.session = module.session().getRepositorySession();
  }

  /**
   * The newest version that can be fetched with all that it needs; null if there is none.
   *
   * @param wanted a whole version, the start of a stable one, or empty for any stable one
   */
  @Nullable Found find(String name, String wanted) {
    firstFailure = "";
    List<Library> candidates = new ArrayList<>();
    for (Library source : List.of(Library.ofMvnpm(name, wanted), Library.ofWebJars(name, wanted))) {
      if (wanted.matches("\\d+\\.\\d+\\.\\d+.*")) {
        candidates.add(source);
        continue;
      }
      for (String version : versions(source)) {
        if (version.matches("\\d+(\\.\\d+)+")
            && (wanted.isEmpty() || version.startsWith(wanted + "."))) {
          candidates.add(new Library(source.groupId(), source.artifactId(), version));
        }
      }
    }
    candidates.sort(
        Comparator.comparing((Library one) -> new ComparableVersion(one.version())).reversed());
    for (Library candidate : candidates.subList(0, Math.min(MOST_TRIED, candidates.size()))) {
      NpmPackage content = fetch(name, candidate);
      if (content != null) {
        return new Found(candidate, content);
      }
    }
    return null;
  }

  /** Why the best candidate of the last search was passed over; empty if none was. */
  String firstFailure() {
    return firstFailure;
  }

  private List<String> versions(Library source) {
    VersionRangeRequest request =
        new VersionRangeRequest(
            new DefaultArtifact(source.groupId(), source.artifactId(), "jar", "[0,)"),
            module.project().getRemoteProjectRepositories(),
            null);
    try {
      return repositories.resolveVersionRange(session, request).getVersions().stream()
          .map(Object::toString)
          .toList();
    } catch (VersionRangeResolutionException e) {
      return List.of();
    }
  }

  private @Nullable NpmPackage fetch(String name, Library library) {
    org.eclipse.aether.graph.Dependency root =
        new org.eclipse.aether.graph.Dependency(new DefaultArtifact(library.toString()), "compile");
    CollectRequest all =
        new CollectRequest(
            List.of(root), List.of(), module.project().getRemoteProjectRepositories());
    try {
      Path jar =
          repositories
              .resolveDependencies(session, new DependencyRequest(all, null))
              .getArtifactResults()
              .get(0)
              .getArtifact()
              .getFile()
              .toPath();
      return NpmPackage.in(jar, name, module.moduleFolder()).orElse(null);
    } catch (org.eclipse.aether.resolution.DependencyResolutionException | AssetException e) {
      firstFailure =
          firstFailure.isEmpty() ? library + " cannot be used: " + e.getMessage() : firstFailure;
      return null;
    }
  }
}

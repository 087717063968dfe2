package dev.assetline.maven.settings;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.web.Settings;
import dev.assetline.web.host.SharedPackage;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.ArtifactTypeRegistry;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the dependencies that have a {@code packageName}, and the libraries that those bring.
 *
 * @param current gives another module of this run as its pom is now
 */
public record ModulePackages(
    MavenModule module,
    RepositorySystem repositories,
    MavenProject project,
    UnaryOperator<MavenProject> current) {
  /** After the project's own libraries, whose versions win. */
  public Settings addTo(Settings given) throws MojoFailureException {
    Settings settings = given;
    Set<String> searched = new HashSet<>(Set.of(key(project.getId())));
    Set<String> found = new HashSet<>();
    // A module comes before what it depends on.
    for (Artifact artifact : project.getArtifacts()) {
      List<String> trail = artifact.getDependencyTrail();
      String parent =
          trail == null || trail.size() < 2
              ? key(project.getId())
              : key(trail.get(trail.size() - 2));
      MavenProject sibling = siblingFor(artifact);
      if (!SpringBoot.isWebLibrary(artifact.getGroupId())
          && artifact.getType().equals("jar")
          && !artifact.hasClassifier()
          && (sibling != null || searched.contains(parent) || isOfOurs(artifact))) {
        List<SharedPackage> packages = sibling != null ? declaredIn(sibling) : packedIn(artifact);
        if (!packages.isEmpty()) {
          searched.add(key(artifact.getId()));
          found.add(key(artifact.getId()));
          settings =
              add(
                  settings,
                  packages,
                  sibling != null ? dependencies(current.apply(sibling)) : dependencies(artifact));
        }
      }
    }
    keepUnpacked(found);
    return settings;
  }

  private static String key(String id) {
    return id.substring(0, id.indexOf(':', id.indexOf(':') + 1));
  }

  /**
   * Opening each of a hundred jars would slow each build, so deeper ones need a group like ours.
   */
  private boolean isOfOurs(Artifact artifact) {
    return (artifact.getGroupId() + ".")
        .startsWith(project.getGroupId().replaceFirst("^([^.]+\\.[^.]+).*", "$1") + ".");
  }

  private @Nullable MavenProject siblingFor(Artifact artifact) {
    for (MavenProject other : module.session().getProjects()) {
      if (other.getArtifactId().equals(artifact.getArtifactId())
          && other.getGroupId().equals(artifact.getGroupId())
          && other.getVersion().equals(artifact.getBaseVersion())) {
        return other;
      }
    }
    return null;
  }

  private List<SharedPackage> declaredIn(MavenProject sibling) {
    MavenModule other =
        new MavenModule(sibling, module.session(), module.execution(), module.log());
    List<SharedPackage> packages = new ArrayList<>();
    for (PluginExecution build : module.buildsIn(sibling)) {
      Xpp3Dom dom =
          build.getConfiguration() instanceof Xpp3Dom own ? own : new Xpp3Dom("configuration");
      String name = String.join("", parameter(sibling, dom, "packageName"));
      if (!name.isEmpty()) {
        String sources = String.join(",", parameter(sibling, dom, "sourceDirectory"));
        packages.add(
            new SharedPackage(
                name,
                other.base().resolve(sources.isEmpty() ? "src/main/assets" : sources).normalize(),
                parameter(sibling, dom, "includes"),
                parameter(sibling, dom, "excludes"),
                packages.isEmpty() ? ModuleSettings.resources(other, module.classes()) : List.of(),
                Map.of()));
      }
    }
    return packages;
  }

  /** Maven has filled in the properties of the sibling's pom. */
  private List<String> parameter(MavenProject sibling, Xpp3Dom configuration, String name) {
    Xpp3Dom given = configuration.getChild(name);
    return given != null && given.getChildCount() > 0
        ? new Dom(module).texts(configuration, name)
        : Dom.items(
            given != null && given.getValue() != null
                ? given.getValue()
                : sibling.getProperties().getProperty("assets." + name, ""));
  }

  private List<SharedPackage> packedIn(Artifact artifact) throws MojoFailureException {
    try {
      File jar =
          artifact.getFile() != null
              ? artifact.getFile()
              : repositories
                  .resolveArtifact(
                      module.session().getRepositorySession(),
                      new ArtifactRequest(
                          RepositoryUtils.toArtifact(artifact),
                          module.project().getRemoteProjectRepositories(),
                          null))
                  .getArtifact()
                  .getFile();
      return new PackedModule(
              jar.toPath(),
              module
                  .moduleFolder()
                  .resolve("packages.jars")
                  .resolve(artifact.getGroupId() + "-" + artifact.getArtifactId()))
          .open(module.classes());
    } catch (ArtifactResolutionException e) {
      // A sibling outside this run need not be installed. An import from it then fails by itself.
      module.log().debug(e.getMessage());
      return List.of();
    } catch (IOException e) {
      throw new MojoFailureException(
          "Cannot unpack "
              + artifact
              + ": "
              + e
              + ". Delete its jar from the local repository, and build again.",
          e);
    }
  }

  private CollectRequest dependencies(MavenProject sibling) {
    ArtifactTypeRegistry types = module.session().getRepositorySession().getArtifactTypeRegistry();
    DependencyManagement managed = sibling.getDependencyManagement();
    return request(
        sibling.getDependencies().stream()
            .map(one -> RepositoryUtils.toDependency(one, types))
            .toList(),
        managed == null
            ? List.of()
            : managed.getDependencies().stream()
                .map(one -> RepositoryUtils.toDependency(one, types))
                .toList());
  }

  private CollectRequest dependencies(Artifact artifact) throws MojoFailureException {
    try {
      ArtifactDescriptorResult pom =
          repositories.readArtifactDescriptor(
              module.session().getRepositorySession(),
              new ArtifactDescriptorRequest(
                  RepositoryUtils.toArtifact(artifact),
                  module.project().getRemoteProjectRepositories(),
                  null));
      return request(pom.getDependencies(), pom.getManagedDependencies());
    } catch (ArtifactDescriptorException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  /** For the libraries among them, whatever their scope. */
  private CollectRequest request(List<Dependency> all, List<Dependency> managed) {
    return new CollectRequest(
        all.stream()
            .filter(one -> SpringBoot.isWebLibrary(one.getArtifact().getGroupId()))
            .map(one -> one.setScope("compile").setOptional(false))
            .toList(),
        managed.stream()
            .filter(one -> SpringBoot.isWebLibrary(one.getArtifact().getGroupId()))
            .map(one -> one.setScope(""))
            .toList(),
        module.project().getRemoteProjectRepositories());
  }

  private Settings add(Settings given, List<SharedPackage> packages, CollectRequest libraries)
      throws MojoFailureException {
    List<Artifact> jars = new ArrayList<>();
    Map<String, String> versions = new HashMap<>();
    try {
      List<DependencyNode> direct =
          repositories
              .collectDependencies(module.session().getRepositorySession(), libraries)
              .getRoot()
              .getChildren();
      for (DependencyNode node : direct) {
        Artifact jar = RepositoryUtils.toArtifact(node.getArtifact());
        versions.put(LibraryJars.packageName(jar), jar.getBaseVersion());
      }
      RepositoryUtils.toArtifacts(jars, direct, List.of(project.getId()), null);
    } catch (DependencyCollectionException e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
    jars.removeIf(
        jar -> !SpringBoot.isWebLibrary(jar.getGroupId()) || !jar.getType().equals("jar"));
    Settings settings = LibraryJars.add(given, jars, jar -> false, module, repositories);
    for (SharedPackage one : packages) {
      settings =
          settings.sharedPackage(
              new SharedPackage(
                  one.name(),
                  one.sources(),
                  one.includes(),
                  one.excludes(),
                  one.resources(),
                  versions));
    }
    return settings;
  }

  /** The application would pack these modules' libraries whole, and serve all their files. */
  private void keepUnpacked(Set<String> modules) {
    for (Artifact artifact : modules.isEmpty() ? Set.<Artifact>of() : project.getArtifacts()) {
      List<String> trail = requireNonNullElse(artifact.getDependencyTrail(), List.of());
      for (int i = 1; i < trail.size(); i++) {
        if (modules.contains(key(trail.get(i - 1)))
            && SpringBoot.isWebLibrary(trail.get(i).substring(0, trail.get(i).indexOf(':')))) {
          artifact.setScope(Artifact.SCOPE_TEST);
        }
      }
    }
  }
}

package dev.assetline.maven.neighbours;

import dev.assetline.maven.module.MavenModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;

/** What a Spring Boot module's packaging means for the site. */
public final class SpringBoot {
  private static final String PLUGIN = "org.springframework.boot:spring-boot-maven-plugin";

  public static final String STARTER = "assets-spring-boot-starter";

  private SpringBoot() {}

  /** Whether the application runs with an artifact whose id matches, also through others. */
  public static boolean has(MavenProject project, String pattern) {
    return project.getArtifacts().stream()
        .anyMatch(
            one ->
                one.getArtifactId().matches(pattern)
                    && !Artifact.SCOPE_TEST.equals(one.getScope()));
  }

  /** The module's code in any language, with its tests. */
  public static List<Path> sourceFiles(MavenModule module) throws IOException {
    List<Path> files = new ArrayList<>();
    Path java = Path.of(module.project().getBuild().getSourceDirectory());
    for (Path folder :
        new LinkedHashSet<>(
            List.of(
                java,
                java.resolveSibling("kotlin"),
                java.resolveSibling("groovy"),
                Path.of(module.project().getBuild().getTestSourceDirectory())))) {
      try (Stream<Path> all = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
        all.filter(Files::isRegularFile).sorted().forEach(files::add);
      }
    }
    return files;
  }

  public static boolean is(MavenProject project) {
    return project.getPlugin(PLUGIN) != null
        || project.getDependencies().stream()
            .anyMatch(one -> one.getGroupId().equals("org.springframework.boot"));
  }

  /** The scope of a library that only the build reads. Boot packs all others. */
  public static String libraryScope(MavenProject project) {
    return is(project) ? "test" : "provided";
  }

  public static boolean isWebLibrary(String groupId) {
    return (groupId + ".").startsWith("org.webjars.") || (groupId + ".").startsWith("org.mvnpm.");
  }

  /** Boot's plugin packs "provided" libraries whole, and the application then serves them. */
  public static void warnOfPackedLibraries(MavenModule module) {
    Plugin boot = module.project().getPlugin(PLUGIN);
    if (boot == null) {
      return;
    }
    StringBuilder configuration = new StringBuilder(String.valueOf(boot.getConfiguration()));
    boot.getExecutions().forEach(execution -> configuration.append(execution.getConfiguration()));
    List<String> words = List.of(configuration.toString().split("[<>,\\s]+", -1));
    List<String> packed = new ArrayList<>();
    for (Dependency one : module.project().getDependencies()) {
      boolean excluded =
          words.contains(one.getArtifactId())
              || (words.contains("excludeGroupIds") && words.contains(one.getGroupId()))
              || (one.isOptional() && !String.valueOf(boot.getVersion()).matches("[123]\\..*"));
      if (isWebLibrary(one.getGroupId()) && "provided".equals(one.getScope()) && !excluded) {
        packed.add(one.getArtifactId());
      }
    }
    if (!packed.isEmpty()
        && boot.getExecutions().stream().anyMatch(one -> one.getGoals().contains("repackage"))) {
      module
          .log()
          .warn(
              "Spring Boot packs libraries with the scope provided whole, and serves all their files: "
                  + String.join(", ", packed)
                  + ".\n  Give them <scope>test</scope> instead. The build still reads them, and only what you import is in the jar.");
    }
  }
}

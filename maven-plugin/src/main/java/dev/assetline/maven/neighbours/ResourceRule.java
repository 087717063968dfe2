package dev.assetline.maven.neighbours;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/** One rule by which another plugin copies files: a resource, or a war's pages. */
public record ResourceRule(
    Path directory, Globs includes, Globs excludes, Path target, boolean filtering) {

  /** The project's resources, in the order in which they are copied. */
  public static List<ResourceRule> ofResources(MavenProject project) {
    List<ResourceRule> rules = new ArrayList<>();
    for (Resource resource : project.getResources()) {
      rules.add(
          new ResourceRule(
              project.getBasedir().toPath().resolve(resource.getDirectory()).normalize(),
              Globs.of(resource.getIncludes()),
              Globs.of(resource.getExcludes()),
              Path.of(project.getBuild().getOutputDirectory())
                  .resolve(Objects.requireNonNullElse(resource.getTargetPath(), ""))
                  .normalize(),
              resource.isFiltering()));
    }
    return rules;
  }

  public boolean copies(Path file) {
    if (!file.startsWith(directory)) {
      return false;
    }
    String path = AssetPaths.below(directory, file);
    return (includes.isEmpty() || includes.matches(path)) && !excludes.matches(path);
  }

  public Path targetOf(Path file) {
    return target.resolve(directory.relativize(file));
  }

  /** The file that this rule would copy to the given place, if there is one. */
  public Optional<Path> sourceOf(Path copy) {
    return copy.startsWith(target)
        ? Optional.of(directory.resolve(target.relativize(copy)))
            .filter(this::copies)
            .filter(Files::isRegularFile)
        : Optional.empty();
  }
}

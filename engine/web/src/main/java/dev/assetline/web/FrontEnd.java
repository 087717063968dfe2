package dev.assetline.web;

import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.project.ProjectLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A front end that a project has outside {@code src/main/assets}, for a tool that sets up its
 * build.
 */
public record FrontEnd(Path folder) {
  /** The project's one folder with a script that builds, or with a Vite configuration. */
  public static Optional<FrontEnd> in(Path project) {
    Path folder = ProjectLayout.frontEnd(project);
    return Optional.ofNullable(
            folder == null && new ConfigFiles(project, project).vite() != null ? project : folder)
        .map(FrontEnd::new);
  }

  /** The script of its package.json that builds for production. */
  public Optional<String> script() {
    return Optional.ofNullable(ProjectLayout.buildScript(folder));
  }

  /** Whether it has a script "test", other than the one that {@code npm init} writes. */
  public boolean hasTests() {
    String test = JsonMembers.text(JsonMembers.manifest(folder).get("scripts"), "test");
    return !test.isBlank() && !test.contains("no test specified");
  }

  /** Whether its own scripts check types. */
  public boolean checksTypes() {
    return Files.exists(folder.resolve("tsconfig.json"))
        && JsonMembers.object(JsonMembers.manifest(folder), "scripts")
            .toString()
            .matches("(?s).*(\\btsc\\b|-check --tsconfig).*");
  }
}

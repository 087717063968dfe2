package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.web.internal.lockfile.JsonMembers;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a module's folders say about where its front end's parts are. */
public final class ProjectLayout {
  private static final List<String> CODE_FOLDERS =
      List.of("src/main/jte", "src/main/kotlin", "src/main/groovy");

  private ProjectLayout() {}

  /**
   * The folder of the sources. Where the usual one is missing, a Vite configuration beside the pom
   * names its own.
   */
  public static Path sources(Path given, Path project, boolean forScript) {
    boolean missing = given.equals(project.resolve("src/main/assets")) && !Files.exists(given);
    if (missing && forScript) {
      return requireNonNullElse(frontEnd(project), given);
    }
    return missing && new ConfigFiles(project, project).vite() != null ? project : given;
  }

  /**
   * The one folder of a module whose package.json has a script that builds; null if there is none.
   */
  public static @Nullable Path frontEnd(Path project) {
    if (buildScript(project) != null) {
      return project;
    }
    List<Path> found = new ArrayList<>();
    for (Path parent : List.of(project, project.resolve("src"), project.resolve("src/main"))) {
      for (File folder : requireNonNullElse(parent.toFile().listFiles(), new File[0])) {
        if (buildScript(folder.toPath()) != null
            && !new File(folder, "pom.xml").exists()
            && !folder.getName().matches("docs?|e2e.*|website")) {
          found.add(folder.toPath());
        }
      }
    }
    return found.size() == 1 ? found.get(0) : null;
  }

  /** The name of the script that builds for production; null if a folder has none. */
  public static @Nullable String buildScript(Path folder) {
    JsonObject scripts = JsonMembers.object(JsonMembers.manifest(folder), "scripts");
    return Stream.of("build:prod", "build:production", "build")
        .filter(scripts::has)
        .findFirst()
        .orElse(null);
  }

  /** The nearest one above the sources, within their repository. */
  public static @Nullable Path nodeModules(Path sources, Path project) {
    for (Path folder = sources; folder != null; folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve("node_modules"))) {
        return folder.resolve("node_modules");
      }
      // Above the pom, only a package.json makes it the project's.
      if (project.startsWith(folder) && !hasManifestAbove(folder)) {
        break;
      }
    }
    return Files.isDirectory(project.resolve("node_modules"))
        ? project.resolve("node_modules")
        : null;
  }

  private static boolean hasManifestAbove(Path folder) {
    Path above = folder.getParent();
    return above != null
        && !Files.exists(folder.resolve(".git"))
        && (Files.exists(above.resolve("package.json")) || hasManifestAbove(above));
  }

  /**
   * The folders of code and of compiled templates. Generated code is left out, since it comes and
   * goes.
   */
  public static List<Path> codeFolders(Path base, Path java) {
    Set<Path> folders = new LinkedHashSet<>(List.of(java));
    CODE_FOLDERS.forEach(folder -> folders.add(base.resolve(folder)));
    return List.copyOf(folders);
  }

  /** The folders of templates that become classes, so that their links cannot be rewritten. */
  public static List<Path> compiledTemplates(Path project) {
    return List.of(project.resolve("src/main/jte"));
  }
}

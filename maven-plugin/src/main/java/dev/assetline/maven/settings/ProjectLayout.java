package dev.assetline.maven.settings;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ConfigFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.project.MavenProject;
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
  public static Path sources(Path given, Path project) {
    boolean missing = given.equals(project.resolve("src/main/assets")) && !Files.exists(given);
    return missing && new ConfigFiles(project, project).vite() != null ? project : given;
  }

  /** The nearest one above the sources, up to the folder that they share with the project. */
  public static @Nullable Path nodeModules(Path sources, Path project) {
    for (Path folder = sources; folder != null; folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve("node_modules"))) {
        return folder.resolve("node_modules");
      }
      if (project.startsWith(folder)) {
        break;
      }
    }
    return Files.isDirectory(project.resolve("node_modules"))
        ? project.resolve("node_modules")
        : null;
  }

  /**
   * The folders of code and of compiled templates. Generated code is left out, since it comes and
   * goes.
   */
  public static List<Path> codeFolders(MavenProject project) {
    Path base = project.getBasedir().toPath();
    Set<Path> folders =
        new LinkedHashSet<>(List.of(base.resolve(project.getBuild().getSourceDirectory())));
    CODE_FOLDERS.forEach(folder -> folders.add(base.resolve(folder)));
    return List.copyOf(folders);
  }

  /** The folders of templates that become classes, so that their links cannot be rewritten. */
  public static List<Path> compiledTemplates(MavenProject project) {
    return List.of(project.getBasedir().toPath().resolve("src/main/jte"));
  }

  /**
   * Sources in the project's own folder, as Vite has them, lie among files that must never be
   * published. So only the pages at the top and the front end's part of "src" count.
   */
  public static SiteSettings.Source withoutTheRestOfTheProject(
      SiteSettings.Source source, MavenProject project) {
    Path base = project.getBasedir().toPath().normalize();
    if (!source.directory().equals(base)) {
      return source;
    }
    List<String> excludes = new ArrayList<>(source.excludes());
    Collections.addAll(
        excludes,
        AssetPaths.below(base, Path.of(project.getBuild().getDirectory())) + "/**",
        "src/main/**",
        "src/test/**",
        "src/site/**",
        "src/it/**");
    List<String> includes =
        source.includes().isEmpty()
            ? List.of(
                "*.html", "*.d.ts", "tsconfig*.json", "jsconfig.json", "package.json", "src/**")
            : source.includes();
    return new SiteSettings.Source(base, source.targetPath(), includes, excludes);
  }
}

package dev.assetline.web;

import static dev.assetline.web.Parameter.BUILD_DIRECTORY;
import static dev.assetline.web.Parameter.CONTEXT_PATH;
import static dev.assetline.web.Parameter.OUTPUT_DIRECTORY;
import static dev.assetline.web.Parameter.SCRIPT;
import static dev.assetline.web.Parameter.SOURCE_DIRECTORY;
import static dev.assetline.web.Parameter.WORK_DIRECTORY;

import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
import dev.assetline.web.host.SharedPackage;
import dev.assetline.web.internal.project.ProjectLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where the settings say that a site's sources, output and working files are. */
final class Places {
  final Path build;
  final Path work;
  final Path sources;
  final Path output;
  final Application application;

  /** Empty unless the sources are a library for other modules. */
  final String packageName;

  Places(Settings settings, Values values) {
    Path project = settings.project;
    build = values.path(BUILD_DIRECTORY, project.resolve("target"));
    work = values.path(WORK_DIRECTORY, build.resolve("assetline/default"));
    packageName = values.text(Parameter.PACKAGE_NAME, "");
    Path named = values.path(SOURCE_DIRECTORY, project.resolve("src/main/assets"));
    sources =
        packageName.isEmpty()
            ? ProjectLayout.sources(named, project, !values.text(SCRIPT, "").isEmpty())
            : named;
    application =
        settings.application != null
            ? settings.application
            : usualApplication(project, build.resolve("classes"), values);
    Application.War war = application.war();
    output =
        SharedPackage.isName(packageName)
            ? application.classes().resolve(SharedPackage.FOLDER + packageName)
            : values.path(
                OUTPUT_DIRECTORY,
                war != null ? war.exploded() : application.classes().resolve("META-INF/resources"));
    if (Files.isRegularFile(output)) {
      values.refuse(OUTPUT_DIRECTORY.key, output, "That is a file. Name a directory.");
    }
  }

  private static Application usualApplication(Path project, Path classes, Values values) {
    return new Application(
        String.valueOf(project.getFileName()),
        project.resolve("src/main/java"),
        classes,
        List.of(
            new CopyRule(
                project.resolve("src/main/resources"), List.of(), List.of(), classes, null)),
        null,
        values.flag(CONTEXT_PATH, false),
        false);
  }

  /** Exists while the output holds what a watch wrote. */
  Path watchMark() {
    return work.resolve("watched");
  }

  /** Held by the site's watch for as long as it runs. */
  Path watchLock() {
    return work.resolve("watch.lock");
  }

  /**
   * Held by a build until the project is packaged, and by a watch of any of its sites while it
   * writes.
   */
  Path packagingLock() {
    return work.resolveSibling("packaging.lock");
  }
}

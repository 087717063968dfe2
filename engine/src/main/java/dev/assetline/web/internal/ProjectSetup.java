package dev.assetline.web.internal;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ProjectLock;
import dev.assetline.web.internal.project.ProjectReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What came of reading a project's own configuration.
 *
 * @param files those whose change calls for reading it again
 */
public record ProjectSetup(List<Diagnostic> warnings, List<Path> files) {
  /**
   * Completes the settings, which must have a source.
   *
   * @param variables those of the process
   */
  public static ProjectSetup read(SettingsBuilder settings, Map<String, String> variables)
      throws InterruptedException {
    List<Path> files = ProjectLock.applyTo(settings);
    SiteSettings first = settings.build();
    SiteSettings given =
        settings.environment(first.environment().with(variables, first.project())).build();
    try (Toolchain tools = new Toolchain(given, List.of(), List.of())) {
      ProjectReader reader = new ProjectReader(tools.model());
      reader.applyTo(settings, tools.v8(), tools.esbuild());
      files.addAll(given.watching() ? reader.files() : List.of());
      return new ProjectSetup(reader.warnings(), files);
    }
  }
}

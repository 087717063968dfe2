package dev.assetline.web.internal;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ProjectLock;
import dev.assetline.web.internal.project.ProjectReader;
import dev.assetline.web.internal.script.FrontEnd;
import dev.assetline.web.internal.syntax.Escapes;
import java.nio.file.Path;
import java.util.HashMap;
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
    SiteSettings first = settings.build();
    if (first.script() != null) {
      forScript(settings, variables);
      return new ProjectSetup(List.of(), List.of());
    }
    List<Path> files = ProjectLock.applyTo(settings);
    SiteSettings given =
        settings.environment(first.environment().with(variables, first.project())).build();
    try (Toolchain tools = new Toolchain(given, List.of(), List.of())) {
      ProjectReader reader = new ProjectReader(tools.model());
      reader.applyTo(settings, tools.v8(), tools.esbuild());
      files.addAll(given.watching() ? reader.files() : List.of());
      return new ProjectSetup(reader.warnings(), files);
    }
  }

  /** The project's own tool reads its configuration, and has its own libraries. */
  private static void forScript(SettingsBuilder settings, Map<String, String> process) {
    SiteSettings given = settings.build();
    Map<String, String> variables = new HashMap<>(process);
    given
        .define()
        .forEach(
            (name, json) -> {
              if (name.matches("(process|import\\.meta)\\.env\\.\\w+")) {
                variables.put(name.substring(name.lastIndexOf('.') + 1), Escapes.textOrCode(json));
              }
            });
    settings
        .environment(given.environment().with(variables, FrontEnd.of(given).folder()))
        .nodeModules(null)
        .libraries(List.of())
        .templates(List.of())
        .publicDirectory(null)
        .images(List.of())
        .typeCheck(false);
  }
}

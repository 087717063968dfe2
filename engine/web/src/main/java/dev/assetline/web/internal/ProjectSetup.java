package dev.assetline.web.internal;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.application.TemplateFolders;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ProjectLock;
import dev.assetline.web.internal.project.ProjectReader;
import dev.assetline.web.internal.script.ScriptPackage;
import dev.assetline.web.internal.syntax.Escapes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What came of reading a project's own configuration.
 *
 * @param errors why it cannot be followed
 * @param files those whose change calls for reading it again
 */
public record ProjectSetup(List<Diagnostic> warnings, List<Diagnostic> errors, List<Path> files) {
  public static final String REFUSED = "The project's configuration cannot be followed. See above.";

  /**
   * Completes the settings, which must have a source.
   *
   * @param variables those of the process
   */
  public static ProjectSetup read(SettingsBuilder settings, Map<String, String> variables)
      throws InterruptedException {
    try {
      return follow(settings, variables);
    } catch (AssetException e) {
      return new ProjectSetup(List.of(), List.of(e.diagnostic()), List.of());
    }
  }

  private static ProjectSetup follow(SettingsBuilder settings, Map<String, String> variables)
      throws InterruptedException {
    SiteSettings first = settings.build();
    if (first.script() != null) {
      forScript(settings, variables);
      return new ProjectSetup(List.of(), List.of(), List.of());
    }
    List<Path> files = ProjectLock.applyTo(settings);
    settings.environment(settings.services().environment().with(variables, first.project()));
    if (first.isPackage()) {
      return new ProjectSetup(List.of(), List.of(), files);
    }
    try (Toolchain tools = new Toolchain(settings, List.of(), List.of())) {
      ProjectReader reader = new ProjectReader(tools.model());
      reader.applyTo(settings, tools.v8(), tools.esbuild());
      files.addAll(first.purpose().isRepeated() ? reader.files() : List.of());
      List<Diagnostic> warnings = new ArrayList<>(reader.warnings());
      for (SiteSettings.Templates folder : first.backend().templates()) {
        if (folder.origin() == null && TemplateFolders.areAllExcluded(folder)) {
          warnings.add(
              Diagnostic.warning(
                      "The pom's resources exclude these templates, so the application will have none.")
                  .in(folder.directory().toString())
                  .withCure(
                      "Remove that <exclude>. If something else copies them, set <templates>none</templates>."));
        }
      }
      return new ProjectSetup(warnings, List.of(), files);
    }
  }

  /** The project's own tool reads its configuration, and has its own libraries. */
  private static void forScript(SettingsBuilder settings, Map<String, String> process) {
    SiteSettings given = settings.build();
    Map<String, String> variables = new HashMap<>(process);
    given
        .compiling()
        .define()
        .forEach(
            (name, json) -> {
              if (name.matches("(process|import\\.meta)\\.env\\.\\w+")) {
                variables.put(name.substring(name.lastIndexOf('.') + 1), Escapes.textOrCode(json));
              }
            });
    settings
        .environment(
            settings
                .services()
                .environment()
                .with(variables, ScriptPackage.of(given, settings.services()).folder()))
        .nodeModules(null)
        .libraries(List.of())
        .templates(List.of())
        .publicDirectory(null)
        .images(List.of());
  }
}

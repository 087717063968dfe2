package dev.assetline.maven.module;

import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.eclipse.aether.SessionData;

/** Creates an execution's site, unless it would write where another execution does. */
public final class Sites {
  private Sites() {}

  public static Site create(MavenModule module, SiteSettings settings) throws MojoFailureException {
    if (!settings.sources().isEmpty()) {
      claim(
          module,
          settings.output(),
          "outputDirectory",
          "Give each its own, or use one execution with <inputs>.");
    }
    for (SiteSettings.Templates templates : settings.templates()) {
      if (Files.exists(templates.directory())) {
        claim(
            module,
            templates.target(),
            "templates",
            "Set <templates>none</templates> on all but one, or use one execution with <inputs>.");
      }
    }
    try {
      return new Site(settings);
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException("<outputDirectory>: " + e.getMessage());
    }
  }

  /**
   * Whether this execution is the one that rewrites a folder's pages, or else the module's first.
   */
  public static boolean isInCharge(MavenModule module, Path pages) {
    Object owner = module.sessionData().get(List.of(module.moduleFolder(), pages));
    List<PluginExecution> builds = module.buildsIn(module.project());
    return owner != null
        ? owner.equals(String.valueOf(module.workFolder().getFileName()))
        : builds.isEmpty() || module.workFolder(builds.get(0).getId()).equals(module.workFolder());
  }

  /** Two executions that write one manifest or template would undo each other's work. */
  private static void claim(MavenModule module, Path folder, String parameter, String cure)
      throws MojoFailureException {
    SessionData data = module.sessionData();
    Object key = List.of(module.moduleFolder(), folder);
    String id = String.valueOf(module.workFolder().getFileName());
    data.set(key, null, id);
    if (!id.equals(data.get(key))) {
      String both = "The executions " + data.get(key) + " and " + id + " both write " + folder;
      throw new MojoFailureException("<" + parameter + ">: " + both + ". " + cure);
    }
  }
}

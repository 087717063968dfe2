package dev.assetline.maven.module;

import dev.assetline.web.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.eclipse.aether.SessionData;

/**
 * Keeps two executions from writing one manifest or template, which would undo each other's work.
 */
public final class Claims {
  private Claims() {}

  public static void claim(MavenModule module, Site site) throws MojoFailureException {
    claim(
        module,
        site.output(),
        "outputDirectory",
        "Give each its own, or use one execution with <inputs>.");
    for (Map.Entry<Path, Path> templates : site.templateFolders().entrySet()) {
      if (Files.exists(templates.getKey())) {
        claim(
            module,
            templates.getValue(),
            "templates",
            "Set <templates>none</templates> on all but one, or use one execution with <inputs>.");
      }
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

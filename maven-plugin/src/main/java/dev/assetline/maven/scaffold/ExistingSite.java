package dev.assetline.maven.scaffold;

import dev.assetline.asset.AssetException;
import dev.assetline.graph.Listener;
import dev.assetline.internal.AssetPaths;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.settings.MavenNetwork;
import dev.assetline.maven.settings.ProjectLayout;
import dev.assetline.web.internal.ProjectSetup;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.tools.Artifacts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.logging.Log;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * A front end that a module has already, and the way to build it.
 *
 * @param script null if our own pipeline builds it
 * @param why the reason for that choice
 */
public record ExistingSite(Path folder, @Nullable String script, String why) {
  private static final String OLD_PLUGIN = "com.github.eirslett:frontend-maven-plugin";

  /** Tries our own pipeline on it. Null if the module has no front end. */
  public static @Nullable ExistingSite of(MavenModule module, Artifacts tools)
      throws InterruptedException {
    Path base = module.base();
    String stated = oldSetting(module, "workingDirectory");
    Path folder =
        stated.isEmpty() ? ProjectLayout.frontEnd(base) : base.resolve(stated).normalize();
    folder = folder == null && new ConfigFiles(base, base).vite() != null ? base : folder;
    if (folder == null
        || (Files.exists(base.resolve("src/main/assets")) && !folder.endsWith("src/main/assets"))) {
      return null;
    }
    String script = ProjectLayout.buildScript(folder);
    String obstacle =
        script == null
            ? null
            : !script.equals("build")
                ? "Its script " + script + " builds it for production."
                : obstacle(folder, module, tools);
    return obstacle == null
        ? new ExistingSite(folder, null, "Our own pipeline builds it, with no Node.js.")
        : new ExistingSite(folder, script, obstacle);
  }

  /** Null if the site builds without Node.js. */
  private static @Nullable String obstacle(Path folder, MavenModule module, Artifacts tools)
      throws InterruptedException {
    module.log().info("Trying whether " + folder.getFileName() + " builds without Node.js.");
    SettingsBuilder settings =
        new SettingsBuilder(module.base(), module.classes(), module.workFolder())
            .sources(List.of(new SiteSettings.Source(folder, "", List.of(), List.of())))
            .nodeModules(ProjectLayout.nodeModules(folder, module.base()))
            .artifacts(tools)
            .network(new MavenNetwork(module))
            .study(SiteSettings.Study.MAPS);
    try {
      ProjectSetup.read(settings, System.getenv());
    } catch (AssetException e) {
      return e.diagnostic().message();
    }
    try (Site site = new Site(settings.build())) {
      return site.pipeline().listen(new Listener() {}).run().errors().stream()
          .findFirst()
          .map(
              error ->
                  "Without Node.js, it fails in "
                      + AssetPaths.below(module.base(), module.base().resolve(error.file()))
                      + ": "
                      + error.message())
          .orElse(null);
    }
  }

  private static String oldSetting(MavenModule module, String name) {
    Plugin old = module.project().getPlugin(OLD_PLUGIN);
    return old == null
        ? ""
        : Stream.concat(
                Stream.of(old.getConfiguration()),
                old.getExecutions().stream().map(PluginExecution::getConfiguration))
            .filter(Objects::nonNull)
            .map(configuration -> ((Xpp3Dom) configuration).getChild(name))
            .filter(child -> child != null && child.getValue() != null)
            .map(child -> child.getValue().strip())
            .findFirst()
            .orElse("");
  }

  /** The plugin's parameters for it. */
  Map<String, String> parameters(MavenModule module) {
    Map<String, String> parameters = new LinkedHashMap<>();
    parameters.put(
        "sourceDirectory",
        folder.equals(module.base()) ? "." : AssetPaths.below(module.base(), folder));
    if (script != null) {
      parameters.put("script", script);
      String node = oldSetting(module, "nodeVersion");
      if (node.matches("v?[\\d.]+") && !Files.exists(folder.resolve(".nvmrc"))) {
        parameters.put("nodeVersion", node);
      }
    }
    return parameters;
  }

  void explain(MavenModule module) {
    Log log = module.log();
    log.info("The module has a front end already, so it gets no new one.");
    why.lines().forEach(log::info);
    if (script != null) {
      log.info(
          "So the plugin runs the project's script "
              + script
              + ", on a Node.js that it fetches if need be.");
    }
    Plugin old = module.project().getPlugin(OLD_PLUGIN);
    if (old != null) {
      InputLocation place = old.getLocation("");
      log.info("Now remove from pom.xml, or the front end is built twice:");
      log.info(
          "    the <plugin> frontend-maven-plugin"
              + (place == null ? "" : ", in line " + place.getLineNumber()));
      log.info("    each <resource> or execution that copies its output");
      log.info("Its folder \"node\" can go too.");
    }
  }
}

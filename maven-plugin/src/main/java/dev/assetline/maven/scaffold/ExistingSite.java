package dev.assetline.maven.scaffold;

import dev.assetline.asset.Diagnostic;
import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.FrontEnd;
import dev.assetline.web.Result;
import dev.assetline.web.Settings;
import dev.assetline.web.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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
  public static @Nullable ExistingSite of(MavenModule module, Settings settings)
      throws InterruptedException {
    Path base = module.base();
    String stated = oldSetting(module, "workingDirectory");
    FrontEnd front =
        stated.isEmpty()
            ? FrontEnd.in(base).orElse(null)
            : new FrontEnd(base.resolve(stated).normalize());
    if (front == null
        || (Files.exists(base.resolve("src/main/assets"))
            && !front.folder().endsWith("src/main/assets"))) {
      return null;
    }
    Path folder = front.folder();
    String script = front.script().orElse(null);
    String obstacle =
        script == null
            ? null
            : !script.equals("build")
                ? "Its script " + script + " builds it for production."
                : obstacle(folder, module, settings);
    return obstacle == null
        ? new ExistingSite(folder, null, "Our own pipeline builds it, with no Node.js.")
        : new ExistingSite(folder, script, obstacle);
  }

  /** Null if the site builds without Node.js. */
  private static @Nullable String obstacle(Path folder, MavenModule module, Settings settings)
      throws InterruptedException {
    module.log().info("Trying whether " + folder.getFileName() + " builds without Node.js.");
    Result trial = new Site(settings.set("sourceDirectory", folder.toString())).check();
    if (trial.succeeded()) {
      return null;
    }
    Diagnostic error = trial.errors().get(0);
    // An error of no step is about the configuration, and names its causes.
    return error.step().isEmpty()
        ? error.message()
        : "Without Node.js, it fails in "
            + Disk.relative(module.base(), module.base().resolve(error.file()))
            + ": "
            + error.message();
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
        folder.equals(module.base()) ? "." : Disk.relative(module.base(), folder));
    if (script != null) {
      parameters.put("script", script);
      String node = oldSetting(module, "nodeVersion");
      if (node.matches("v?[\\d.]+") && !Files.exists(folder.resolve(".nvmrc"))) {
        parameters.put("nodeVersion", node);
      }
    } else if (new FrontEnd(folder).checksTypes()) {
      parameters.put("typeCheck", "true");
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

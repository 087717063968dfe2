package dev.assetline.maven.scaffold;

import dev.assetline.maven.module.MavenModule;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginManagement;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Lets the goals be called by their short names at the root of several modules. */
final class RootPom {
  private RootPom() {}

  /** Returns the root's folder; null if the module has no parent in the checkout. */
  static @Nullable Path prepare(MavenModule module) throws IOException {
    MavenProject root = module.project();
    while (root.getParent() != null
        && root.getParent().getFile() != null
        && !root.getParent().getModules().isEmpty()) {
      root = root.getParent();
    }
    if (root.equals(module.project())) {
      return null;
    }
    Pom pom = new Pom(root.getFile().toPath());
    manage(pom, root, module.execution().getPlugin().getKey(), module.execution().getVersion());
    for (Plugin runner : module.project().getBuildPlugins()) {
      if (runner.getArtifactId().matches("(spring-boot|jetty(-ee\\d+)?)-maven-plugin")
          && runner.getVersion() != null) {
        manage(pom, root, runner.getKey(), runner.getVersion());
      }
    }
    pom.save(module.log());
    return root.getBasedir().toPath();
  }

  private static void manage(Pom pom, MavenProject root, String key, String version) {
    PluginManagement managed = root.getPluginManagement();
    if (root.getPlugin(key) == null
        && (managed == null || !managed.getPluginsAsMap().containsKey(key))) {
      String[] id = key.split(":", 2);
      pom.add(
          "<plugin>\n  <groupId>%s</groupId>\n  <artifactId>%s</artifactId>\n  <version>%s</version>\n</plugin>"
              .formatted(id[0], id[1], version),
          "build",
          "pluginManagement",
          "plugins");
      pom.tell(
          "Added "
              + id[1]
              + " to <pluginManagement> in "
              + root.getFile()
              + ", so that its goals can be called there.");
    }
  }
}

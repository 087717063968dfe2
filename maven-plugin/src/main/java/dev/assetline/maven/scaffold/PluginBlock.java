package dev.assetline.maven.scaffold;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.FrontEnd;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.PluginManagement;
import org.apache.maven.plugin.MojoExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** The plugin's block in a pom, with what a parent says of it. Only what is missing gets added. */
public final class PluginBlock {
  private final MavenModule module;
  private final @Nullable Plugin declared;
  private final @Nullable Plugin known;

  public PluginBlock(MavenModule module) {
    this.module = module;
    this.declared = module.pluginIn(module.project());
    PluginManagement managed = module.project().getPluginManagement();
    this.known =
        declared != null || managed == null
            ? declared
            : managed.getPluginsAsMap().get(module.execution().getPlugin().getKey());
  }

  public boolean isDeclared() {
    return declared != null;
  }

  /** Whether it says where the front end is, or how that is built. */
  public boolean namesSources() {
    return known != null
        && Stream.concat(
                Stream.of(known.getConfiguration()),
                known.getExecutions().stream().map(PluginExecution::getConfiguration))
            .anyMatch(
                one ->
                    one instanceof Xpp3Dom dom
                        && (dom.getChild("sourceDirectory") != null
                            || dom.getChild("script") != null));
  }

  /** {@code existing} is null unless the block must be led to a front end. */
  void addTo(Pom pom, @Nullable ExistingSite existing) {
    // A site that exists is to stay as its own tool builds it.
    Map<String, String> parameters =
        existing == null ? new LinkedHashMap<>() : existing.parameters(module);
    if (isNew()) {
      parameters.put("compress", "gzip,brotli");
      if (existing == null) {
        parameters.put("images", "**/*.jpg,**/*.jpeg,**/*.png");
      }
    }
    add(
        pom,
        parameters,
        "Added the plugin to pom.xml, with compressed copies"
            + (existing == null ? " and light pictures" : "")
            + " turned on.");
    Path sources =
        existing != null
            ? existing.folder()
            : FrontEnd.in(module.base()).map(FrontEnd::folder).orElse(module.base());
    if (new FrontEnd(sources).hasTests()
        && pom.has("build", "plugins", "plugin " + module.execution().getArtifactId())
        && (known == null
            || known.getExecutions().stream().noneMatch(one -> one.getGoals().contains("test")))) {
      pom.add(
          "<execution>\n  <id>front-end-tests</id>\n  <goals>\n    <goal>test</goal>\n  </goals>\n</execution>",
          "build",
          "plugins",
          "plugin " + module.execution().getArtifactId(),
          "executions");
      pom.tell("Added the goal test to pom.xml, which runs the front end's script test.");
    }
  }

  void addPackage(Pom pom, String name) {
    boolean named =
        pom.has(
            "build",
            "plugins",
            "plugin " + module.execution().getArtifactId(),
            "configuration",
            "packageName");
    add(
        pom,
        named ? Map.of() : Map.of("packageName", name),
        "Added the plugin to pom.xml, which shares the sources as " + name + ".");
  }

  /** A parent may name it only for its version. */
  private boolean isNew() {
    return known == null
        || (declared == null
            && known.getConfiguration() == null
            && known.getExecutions().isEmpty());
  }

  private void add(Pom pom, Map<String, String> parameters, String whenNew) {
    boolean builds =
        known != null
            && known.getExecutions().stream().anyMatch(one -> one.getGoals().contains("build"));
    if (declared != null && builds && parameters.isEmpty()) {
      return;
    }
    MojoExecution own = module.execution();
    String step = "plugin " + own.getArtifactId();
    if (!pom.has("build", "plugins", step)) {
      pom.add(
          "<plugin>\n  <groupId>%s</groupId>\n  <artifactId>%s</artifactId>\n%s</plugin>"
              .formatted(
                  own.getGroupId(),
                  own.getArtifactId(),
                  known != null && known.getVersion() != null
                      ? ""
                      : "  <version>" + own.getVersion() + "</version>\n"),
          "build",
          "plugins");
    }
    parameters.forEach(
        (name, value) ->
            pom.add(
                "<" + name + ">" + Entities.escape(value) + "</" + name + ">",
                "build",
                "plugins",
                step,
                "configuration"));
    if (!builds) {
      String id =
          known != null && known.getExecutionsAsMap().containsKey("default")
              ? "  <id>assets</id>\n"
              : "";
      pom.add(
          "<execution>\n" + id + "  <goals>\n    <goal>build</goal>\n  </goals>\n</execution>",
          "build",
          "plugins",
          step,
          "executions");
    }
    pom.tell(
        isNew()
            ? whenNew
            : declared == null
                ? "Added the plugin to pom.xml, with the settings of <pluginManagement>."
                : "Added "
                    + (builds
                        ? "<" + String.join("> and <", parameters.keySet()) + ">"
                        : "an execution of the goal build")
                    + " to the plugin in pom.xml.");
  }
}

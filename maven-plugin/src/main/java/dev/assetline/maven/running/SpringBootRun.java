package dev.assetline.maven.neighbours;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.internal.AssetPaths;
import dev.assetline.maven.module.Dom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Lets an app under {@code spring-boot:run} show what a watch writes, as Spring's devtools would.
 */
public final class SpringBootRun {
  private static final List<String> CACHES =
      List.of("spring.thymeleaf.cache", "spring.web.resources.chain.cache");

  private SpringBootRun() {}

  public static boolean is(MojoExecution execution) {
    return execution.getArtifactId().equals("spring-boot-maven-plugin")
        && execution.getGoal().endsWith("run");
  }

  /** Turns off each cache that the app says nothing about. */
  public static void disableCaches(MavenProject project, Xpp3Dom execution, Log log)
      throws IOException {
    StringBuilder configured = new StringBuilder(execution.toString());
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    for (Path folder : List.of(classes, classes.resolve("config"))) {
      for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
        if (name.startsWith("application") && Files.isRegularFile(folder.resolve(name))) {
          configured.append(Files.readString(folder.resolve(name), ISO_8859_1));
        }
      }
    }
    for (String cache : CACHES) {
      String owner = AssetPaths.extension(cache.substring(0, cache.lastIndexOf('.')));
      // As a property, or as a key among the indented lines below its owner in YAML.
      Pattern mention =
          Pattern.compile(
              owner
                  + "\\.cache|(?m:^( *)(?:\\S*\\.)?"
                  + owner
                  + ":.*\\R(?:\\1 .*\\R)*?\\1 +cache:)");
      if (!mention.matcher(configured).find()) {
        Dom.child(execution, "systemPropertyVariables").addChild(Dom.element(cache, "false"));
        log.info("Running with " + cache + "=false, so that assets:watch can update the app.");
      }
    }
  }
}

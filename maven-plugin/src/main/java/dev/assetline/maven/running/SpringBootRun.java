package dev.assetline.maven.running;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.War;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Lets an app under {@code spring-boot:run} show the site, and what a watch writes. It sets only
 * what the app's own files say nothing about.
 */
final class SpringBootRun {
  private static final String JSP = "server.servlet.jsp.init-parameters.";

  private final MavenModule module;
  private final MojoExecution goal;
  private final Xpp3Dom configuration;
  private final StringBuilder configured;

  SpringBootRun(MavenModule module, MojoExecution goal, Xpp3Dom configuration) throws IOException {
    this.module = module;
    this.goal = goal;
    this.configuration = configuration;
    configured = new StringBuilder(configuration.toString());
    Path classes = module.classes();
    for (Path folder : List.of(classes, classes.resolve("config"))) {
      for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
        if (name.startsWith("application") && Files.isRegularFile(folder.resolve(name))) {
          configured.append(Files.readString(folder.resolve(name), ISO_8859_1));
        }
      }
    }
  }

  static boolean is(MojoExecution goal) {
    return goal.getArtifactId().equals("spring-boot-maven-plugin")
        && (goal.getGoal().endsWith("run") || goal.getGoal().equals("start"));
  }

  /** Returns whether the goal now serves the copy. */
  boolean configure(ServedCopy copy, boolean hasTemplates) throws IOException {
    boolean war = War.is(module.project());
    if (war) {
      serveWar(copy);
    }
    boolean resources =
        hasTemplates && new Dom(module).text(configuration, "addResources", "").equals("true");
    if (resources) {
      putFirstOnClassPath(copy.classes());
    }
    if (!goal.getGoal().equals("start")) {
      turnCachesOff(war, hasTemplates || war);
      if (hasServlets()) {
        putFirstOnClassPath(copy.liveErrorPages());
        set(LiveErrorPages.LOADER, uri(copy.liveReloadLoader()));
      }
    }
    return war || resources;
  }

  /** Boot 2 and WebFlux could not load a filter of today's servlet API. */
  private boolean hasServlets() throws IOException {
    for (Artifact artifact : module.project().getArtifacts()) {
      File jar = artifact.getFile();
      if (artifact.getArtifactId().matches("tomcat-embed-core|jakarta\\.servlet-api")
          && !Artifact.SCOPE_TEST.equals(artifact.getScope())
          && jar != null
          && jar.isFile()) {
        try (ZipFile classes = new ZipFile(jar)) {
          if (classes.getEntry("jakarta/servlet/Filter.class") != null) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private void serveWar(ServedCopy copy) throws IOException {
    String root = uri(copy.webapp());
    String setter = uri(copy.configuration("spring-root.xml", root));
    if (!set("spring.main.sources", setter)) {
      module
          .log()
          .warn(
              "The application sets spring.main.sources, so it cannot be told where the assets of a war are. Add "
                  + setter
                  + " to that list.");
    }
  }

  /** With nothing in it that XML or a list of values would misread. */
  private static String uri(Path file) {
    return file.toUri()
        .toASCIIString()
        .replace("&", "%26")
        .replace(",", "%2C")
        .replace("'", "%27")
        .replace("$", "%24");
  }

  /** With addResources, the original templates come before ours. */
  private void putFirstOnClassPath(Path folder) {
    for (String name : List.of("additionalClasspathElements", "directories", "folders")) {
      if (goal.getMojoDescriptor().getParameterMap().containsKey(name)) {
        String given = new Dom(module).text(configuration, name, "");
        Xpp3Dom list = Dom.child(configuration, name);
        for (String own : given.contains("${") ? List.<String>of() : Dom.items(given)) {
          list.addChild(Dom.element("element", own));
        }
        list.setValue(null);
        Dom.prepend(list, Dom.element("element", folder.toString()));
        return;
      }
    }
  }

  private void turnCachesOff(boolean war, boolean templates) {
    if (templates) {
      suggest("spring.thymeleaf.cache", "false");
      suggest("spring.messages.cache-duration", "0");
    }
    suggest("spring.web.resources.chain.cache", "false");
    if (war) {
      suggest("server.tomcat.resource.allow-caching", "false");
      suggest(JSP + "development", "true");
      suggest(JSP + "modificationTestInterval", "0");
    }
  }

  private void suggest(String property, String value) {
    if (set(property, value)) {
      String setting = property + "=" + value;
      module.log().info("Running with " + setting + ", so that assets:watch can update the app.");
    }
  }

  /** False if the application has a value of its own. */
  private boolean set(String property, String value) {
    String[] words = property.split("\\.", -1);
    String key = words[words.length - 1];
    String owner = words[words.length - 2];
    // As a property, or as a key among the indented lines below its owner in YAML.
    String inYaml = "(?m:^( *)(?:\\S*\\.)?" + owner + ":.*\\R(?:\\1 .*\\R)*?\\1 +" + key + ":)";
    Xpp3Dom variables = Dom.child(configuration, "systemPropertyVariables");
    if (Pattern.compile(owner + "\\." + key + "|" + inYaml).matcher(configured).find()) {
      return value.equals(new Dom(module).text(variables, property, ""));
    }
    variables.addChild(Dom.element(property, value));
    return true;
  }
}

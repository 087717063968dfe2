package dev.assetline.maven.scaffold;

import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.maven.neighbours.War;
import dev.assetline.web.FrontEnd;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.project.MavenProject;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** Puts the plugin into a pom, and writes a site that fits the module. It overwrites nothing. */
public final class FirstSite {
  private static final String ASSETS = "src/main/assets/";
  private static final String TEMPLATES = "src/main/resources/templates/";

  private final MavenModule module;
  private final MavenProject project;
  private final Template template;
  private final NewFiles files;

  public FirstSite(MavenModule module, Template template) {
    this.module = module;
    this.project = module.project();
    this.template = template;
    this.files = new NewFiles(module);
  }

  private boolean dependsOn(String artifacts) {
    return project.getDependencies().stream()
        .anyMatch(one -> one.getArtifactId().matches(artifacts));
  }

  /** {@code existing} is null if the module has no front end, or has the plugin already. */
  public void write(@Nullable ExistingSite existing) throws IOException {
    boolean boot = SpringBoot.is(project);
    boolean quarkus =
        project.getDependencies().stream().anyMatch(one -> one.getGroupId().equals("io.quarkus"));
    module
        .log()
        .info(
            "This is "
                + (boot
                    ? "a Spring Boot application."
                    : quarkus
                        ? "a Quarkus application."
                        : War.is(project) ? "a war." : "a plain module."));
    Pom pom = new Pom(project.getFile().toPath());
    boolean hasSite =
        !Files.exists(module.base().resolve(ASSETS))
            && FrontEnd.in(module.base()).equals(Optional.of(new FrontEnd(module.base())));
    boolean configured =
        module.buildsIn(project).stream()
            .anyMatch(
                one ->
                    String.valueOf(one.getConfiguration())
                        .matches("(?s).*<(sourceDirectory|script)\\b.*"));
    boolean changed = addPlugin(pom, existing);
    if (existing != null) {
      existing.explain(module);
    } else if (hasSite || configured) {
      module.log().info("The module has a front end already, so it gets no new one.");
    } else {
      changed |=
          writeSite(
              pom, boot && dependsOn("spring-boot-starter-thymeleaf") && !template.singlePage);
    }
    if (boot && !dependsOn("spring-boot-starter-webflux")) {
      changed |= addWebStarter(pom);
      new BootFiles(module, files).write(template.singlePage);
    }
    pom.save();
    if (!changed && !files.hasWritten()) {
      module.log().info("All is there already. Nothing was changed.");
    } else if (boot && (dependsOn(".*security.*") || dependsOn(".*oauth2.*"))) {
      module
          .log()
          .info(
              "Spring Security must let the site's files through. Put this first into your authorizeHttpRequests:");
      module.log().info("    .requestMatchers(Assets::isPublicFile).permitAll()");
    }
    String next =
        boot
            ? " spring-boot:run"
            : quarkus
                ? ", and mvn quarkus:dev beside it"
                : project.getBuildPlugins().stream()
                        .anyMatch(one -> one.getArtifactId().startsWith("jetty"))
                    ? " jetty:run"
                    : "";
    module.log().info("Next: mvn assets:watch" + next);
  }

  private boolean addPlugin(Pom pom, @Nullable ExistingSite existing) {
    if (module.pluginIn(project) != null) {
      return false;
    }
    // A site that exists is to stay as its own tool builds it.
    Map<String, String> parameters =
        existing == null ? new LinkedHashMap<>() : existing.parameters(module);
    parameters.put("compress", "gzip,brotli");
    if (existing == null) {
      parameters.put("images", "**/*.jpg,**/*.jpeg,**/*.png");
    }
    StringJoiner lines = new StringJoiner("\n");
    parameters.forEach(
        (name, value) ->
            lines.add("    <" + name + ">" + Entities.escape(value) + "</" + name + ">"));
    pom.add(
        """
        <plugin>
          <groupId>%s</groupId>
          <artifactId>%s</artifactId>
          <version>%s</version>
          <configuration>
        %s
          </configuration>
          <executions>
            <execution>
              <goals>
                <goal>build</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        """
            .formatted(
                module.execution().getGroupId(),
                module.execution().getArtifactId(),
                module.execution().getVersion(),
                lines),
        "build",
        "plugins");
    module
        .log()
        .info(
            "Added the plugin to pom.xml, with compressed copies"
                + (existing == null ? " and light pictures" : "")
                + " turned on.");
    return true;
  }

  private boolean addWebStarter(Pom pom) {
    DependencyManagement managed = project.getDependencyManagement();
    List<String> known =
        managed == null
            ? List.of()
            : managed.getDependencies().stream().map(Dependency::getArtifactId).toList();
    String starter =
        known.contains("spring-boot-starter-webmvc")
            ? "spring-boot-starter-webmvc"
            : "spring-boot-starter-web";
    if (dependsOn("spring-boot-starter-(web|webmvc|websocket|data-rest|hateoas)|spring-webmvc")
        || !known.contains(starter)) {
      return false;
    }
    pom.add(
        "<dependency>\n  <groupId>org.springframework.boot</groupId>\n  <artifactId>"
            + starter
            + "</artifactId>\n</dependency>",
        "dependencies");
    module.log().info("Added " + starter + " to pom.xml, which serves the site.");
    return true;
  }

  private boolean writeSite(Pom pom, boolean thymeleaf) throws IOException {
    boolean changed = false;
    for (Map.Entry<String, Library> library : template.libraries().entrySet()) {
      if (Library.declared(library.getKey(), project) == null) {
        library.getValue().addTo(pom, module);
        changed = true;
      }
    }
    for (String path : template.files) {
      // Two sources must not compile to one name.
      files.write(ASSETS + path, template.text(path), rivals(ASSETS + path));
    }
    String page = template.text("index.html");
    List<String> homes =
        List.of(
            TEMPLATES,
            ASSETS,
            "src/main/resources/static/",
            "src/main/resources/META-INF/resources/",
            "src/main/webapp/");
    List<String> pages = new ArrayList<>(homes.stream().map(home -> home + "index.html").toList());
    pages.add("src/main/webapp/index.jsp");
    String written = thymeleaf ? forThymeleaf(page) : page;
    if (!files.write((thymeleaf ? TEMPLATES : ASSETS) + "index.html", written, pages)
        && files.hasWritten()) {
      module.log().info("To load the new files in your own page, add:");
      written
          .lines()
          .filter(line -> line.matches(".*(stylesheet|<script).*"))
          .forEach(module.log()::info);
    }
    files.write("tsconfig.json", Disk.resource(FirstSite.class, "tsconfig.json"), List.of());
    return changed;
  }

  private static List<String> rivals(String path) {
    List<String> types =
        path.contains("css/")
            ? List.of("css", "scss", "sass", "less")
            : List.of("js", "ts", "jsx", "tsx");
    return types.stream().map(type -> path.replaceFirst("\\w+$", type)).toList();
  }

  private static String forThymeleaf(String page) {
    return page.replace(
            "<html lang=\"en\"", "<html lang=\"en\" xmlns:th=\"http://www.thymeleaf.org\"")
        .replaceAll("(href|src)=\"((?:css|js)/[^\"]*)\"", "th:$1=\"@{/$2}\"");
  }
}

package dev.assetline.maven.scaffold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.PastedClass;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.maven.neighbours.War;
import dev.assetline.web.FrontEnd;
import dev.assetline.web.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/** Puts the plugin into a pom, and writes a site that fits the module. It overwrites nothing. */
public final class FirstSite {
  private static final String ASSETS = "src/main/assets/";
  private static final String TEMPLATES = "src/main/resources/templates/";

  private static final String RELEASES = "js/app/releases.ts";
  private static final List<String> STATIC =
      List.of(
          "src/main/resources/static/",
          "src/main/resources/public/",
          "src/main/resources/resources/",
          "src/main/resources/META-INF/resources/",
          "src/main/webapp/");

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

  /** The settings are for trying a front end that the module has already. */
  public void write(Settings settings)
      throws IOException, InterruptedException, MojoFailureException {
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
    BootSetup bootSetup = new BootSetup(module, files);
    bootSetup.check();
    PluginBlock block = new PluginBlock(module);
    // A plugin that is declared finds a Vite project beside the pom by itself.
    boolean found =
        block.namesSources()
            || (block.isDeclared()
                && !Files.exists(module.base().resolve(ASSETS))
                && FrontEnd.in(module.base()).equals(Optional.of(new FrontEnd(module.base()))));
    ExistingSite existing =
        found || (block.isDeclared() && Files.exists(module.base().resolve(ASSETS)))
            ? null
            : ExistingSite.of(module, settings);
    boolean isNew = !found && existing == null && !(block.isDeclared() && hasOwnSources());

    // The pom comes first, so that nothing else is written if it cannot be.
    Pom pom = new Pom(project.getFile().toPath());
    block.addTo(pom, existing);
    for (Map.Entry<String, Library> library : template.libraries().entrySet()) {
      if (isNew && Library.declared(library.getKey(), project) == null) {
        library.getValue().addTo(pom, module);
      }
    }
    if (boot) {
      bootSetup.addTo(pom);
    }
    boolean changed = pom.save(module.log());
    Path root = RootPom.prepare(module);

    if (existing != null) {
      existing.explain(module);
    } else if (isNew) {
      writeSite(boot && dependsOn("spring-boot-starter-thymeleaf") && !template.singlePage);
    } else {
      module.log().info("The module has a front end already, so it gets no new one.");
    }
    if (boot) {
      bootSetup.replacePastedClass();
    } else if (quarkus) {
      new QuarkusSetup(module, files).write(isNew ? template.singlePage : existing != null);
    }
    if (!changed && !files.hasWritten()) {
      module.log().info("All is there already. Nothing was changed.");
    } else if (boot) {
      bootSetup.explainSecurity();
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
    module
        .log()
        .info(
            root == null || quarkus
                ? "Next: mvn assets:watch" + next
                : "Next, in "
                    + root
                    + ": mvn -pl "
                    + Disk.relative(root, module.base())
                    + " -am assets:watch"
                    + next);
  }

  /** Whether an earlier run, or the user, has written a site that an upgrade must not add to. */
  private boolean hasOwnSources() throws IOException {
    return Files.exists(module.base().resolve(ASSETS))
        && SpringBoot.is(project)
        && PastedClass.in(module).isPresent();
  }

  private void writeSite(boolean thymeleaf) throws IOException {
    List<String> others = new ArrayList<>();
    for (String path : template.files) {
      if (files.write(ASSETS + path, template.text(path), rivals(path))
          && path.matches("js/\\w+\\.\\w+")) {
        files.write(ASSETS + RELEASES, Disk.resource(FirstSite.class, "releases.ts"), List.of());
      } else if (!Files.exists(module.base().resolve(ASSETS + path))) {
        // Then the page would link what is not there.
        rivals(path).stream().filter(rival -> !rival.startsWith(ASSETS)).forEach(others::add);
      }
    }
    String page = template.text("index.html");
    // Boot takes a template of this name for the home page, and a static page would go before it.
    List<String> pages =
        new ArrayList<>(
            List.of(
                ASSETS + "index.html",
                "src/main/jte/index.jte",
                "src/main/webapp/index.jsp",
                "src/main/webapp/index.xhtml"));
    STATIC.forEach(home -> pages.add(home + "index.html"));
    Stream.of("html", "mustache", "ftlh", "tpl", "peb")
        .forEach(type -> pages.add(TEMPLATES + "index." + type));
    pages.addAll(others);
    String written = thymeleaf ? forThymeleaf(page) : page;
    if ((homeIsTaken()
            || !files.write((thymeleaf ? TEMPLATES : ASSETS) + "index.html", written, pages))
        && files.hasWritten()) {
      module.log().info("To load the new files in your own page, add:");
      written
          .lines()
          .filter(line -> line.matches(".*(stylesheet|<script).*"))
          .forEach(module.log()::info);
    }
    files.write("tsconfig.json", Disk.resource(FirstSite.class, "tsconfig.json"), List.of());
  }

  /**
   * Two sources must not compile to one name, and none may take the place of a static file in the
   * application's links.
   */
  private static List<String> rivals(String path) {
    boolean sheet = path.startsWith("css/");
    List<String> rivals = new ArrayList<>();
    for (String type :
        sheet ? List.of("css", "scss", "sass", "less") : List.of("js", "ts", "jsx", "tsx")) {
      rivals.add(ASSETS + path.replaceFirst("\\w+$", type));
    }
    STATIC.forEach(home -> rivals.add(home + path.replaceFirst("\\w+$", sheet ? "css" : "js")));
    return rivals;
  }

  private static String forThymeleaf(String page) {
    return page.replaceAll("(href|src)=\"((?:css|js)/[^\"]*)\"", "th:$1=\"@{/$2}\"");
  }

  /** Some libraries answer "/" only where Boot finds no home page, and a controller always does. */
  private boolean homeIsTaken() throws IOException {
    Pattern mapping = Pattern.compile("@GetMapping\\((\\w+ ?= ?)?\"/\"");
    for (Path file : SpringBoot.sourceFiles(module)) {
      String code = Files.readString(file, ISO_8859_1);
      if (mapping.matcher(code).find()
          && !code.contains("@RequestMapping")
          && !code.contains("\"index\"")) {
        return true;
      }
    }
    return dependsOn(".*(data-rest|vaadin|jersey).*");
  }
}

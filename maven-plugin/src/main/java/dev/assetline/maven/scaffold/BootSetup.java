package dev.assetline.maven.scaffold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.PastedClass;
import dev.assetline.maven.neighbours.SpringBoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.plugin.MojoFailureException;

/** Gives a Spring Boot application what it needs to serve the site well. */
record BootSetup(MavenModule module, NewFiles files) {
  private static final String WEB = "spring-webmvc|spring-webflux";

  /** Throws if a site could harm the application. */
  void check() throws MojoFailureException {
    if (has("spring-cloud-gateway-.*")) {
      throw new MojoFailureException(
          "Nothing was changed. This is a Spring Cloud Gateway, where a site's page would compete with your routes for /."
              + " Run this in a module of its own, and add a route to that.");
    }
  }

  private boolean has(String artifacts) {
    return SpringBoot.has(module.project(), artifacts);
  }

  private List<Dependency> managed() {
    DependencyManagement managed = module.project().getDependencyManagement();
    return managed == null ? List.of() : managed.getDependencies();
  }

  private String version() {
    return Stream.concat(
            module.project().getArtifacts().stream()
                .filter(one -> one.getArtifactId().equals("spring-boot"))
                .map(Artifact::getVersion),
            managed().stream()
                .filter(one -> one.getArtifactId().equals("spring-boot"))
                .map(Dependency::getVersion))
        .findFirst()
        .orElse("");
  }

  private boolean takesStarter() {
    return !version().matches("[12]\\..*|3\\.[01]\\..*|");
  }

  void addTo(Pom pom) throws IOException {
    if (!has(WEB)) {
      addServer(pom);
    }
    if (!takesStarter()) {
      module
          .log()
          .warn(
              "The starter needs Spring Boot 3.2 or later, so Boot serves the site by itself. The recipes show the headers that it should get.");
    } else if (!has(SpringBoot.STARTER)) {
      pom.add(
          "<dependency>\n  <groupId>%s</groupId>\n  <artifactId>%s</artifactId>\n  <version>%s</version>\n</dependency>"
              .formatted(
                  module.execution().getGroupId(),
                  SpringBoot.STARTER,
                  module.execution().getVersion()),
          "dependencies");
      pom.tell(
          "Added "
              + SpringBoot.STARTER
              + " to pom.xml, which serves the site with the right headers.");
    }
  }

  /** An application that does other work would never end once it has a server. */
  private void addServer(Pom pom) throws IOException {
    List<String> known = managed().stream().map(Dependency::getArtifactId).toList();
    String starter =
        known.contains("spring-boot-starter-webmvc")
            ? "spring-boot-starter-webmvc"
            : "spring-boot-starter-web";
    List<Path> code =
        SpringBoot.sourceFiles(module).stream()
            .filter(file -> !file.startsWith(module.project().getBuild().getTestSourceDirectory()))
            .toList();
    boolean empty =
        code.isEmpty()
            || (code.size() == 1
                && !Files.readString(code.get(0), ISO_8859_1).matches("(?s).*(Runner|@Bean).*"));
    if (empty && known.contains(starter) && !has("jersey-server")) {
      pom.add(
          "<dependency>\n  <groupId>org.springframework.boot</groupId>\n  <artifactId>"
              + starter
              + "</artifactId>\n</dependency>",
          "dependencies");
      pom.tell("Added " + starter + " to pom.xml, which brings the web server.");
    } else {
      module
          .log()
          .warn(
              "This application has neither Spring MVC nor WebFlux, so it does not serve the site. If it should, add "
                  + starter
                  + ".");
    }
  }

  /** After the pom has the starter. */
  void replacePastedClass() throws IOException {
    PastedClass pasted = takesStarter() ? PastedClass.in(module).orElse(null) : null;
    if (pasted == null) {
      return;
    }
    if (!pasted.isUnedited()) {
      module
          .log()
          .warn(
              "Kept "
                  + Disk.relative(module.base(), pasted.file())
                  + ", which you have edited. It works beside the starter, which does all that it was written for.");
      return;
    }
    boolean named = false;
    for (Path file : SpringBoot.sourceFiles(module)) {
      named |=
          !file.equals(pasted.file())
              && Pattern.compile("\\bAssets\\b").matcher(Files.readString(file, ISO_8859_1)).find();
    }
    files.replace(
        pasted.file(), named ? pasted.remainder() : null, "since the starter does its work");
  }

  void explainSecurity() {
    if (takesStarter() && has("spring-security-web")) {
      boolean reactive = has("spring-webflux") && !has("spring-webmvc");
      module
          .log()
          .info(
              "Spring Security must let the site's files through. Put this first into your "
                  + (reactive ? "authorizeExchange:" : "authorizeHttpRequests:"));
      module
          .log()
          .info(
              reactive
                  ? "    .matchers(dev.assetline.spring.ReactiveAssets::isPublicFile).permitAll()"
                  : "    .requestMatchers(dev.assetline.servlet.AssetsFilter::isPublicFile).permitAll()");
    }
  }
}

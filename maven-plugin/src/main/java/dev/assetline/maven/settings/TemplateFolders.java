package dev.assetline.maven.settings;

import dev.assetline.graph.Transform;
import dev.assetline.internal.WholeFile;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.module.Values;
import dev.assetline.maven.neighbours.Filtering;
import dev.assetline.maven.neighbours.ResourceRule;
import dev.assetline.maven.neighbours.War;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Works out where Maven copies each folder of templates, so that our copies can replace those. */
public record TemplateFolders(MavenModule module) {

  public List<SiteSettings.Templates> read(List<String> given, Values values) {
    Path project = module.base();
    List<SiteSettings.Templates> folders = new ArrayList<>();
    if (given.isEmpty()) {
      describe(project.resolve("src/main/resources/templates")).ifPresent(folders::add);
      if (War.is(module.project())) {
        describe(new War(module).sources()).ifPresent(folders::add);
      }
    } else if (!given.equals(List.of("none"))) {
      for (String name : given) {
        Optional<SiteSettings.Templates> folder = describe(project.resolve(name).normalize());
        folder.ifPresent(folders::add);
        if (folder.isEmpty()) {
          values.refuse(
              "templates",
              name,
              "Name a folder among the resources or the war's pages. For templates that are compiled, use <keepNames> or the manifest.");
        }
      }
    }
    return folders;
  }

  private Optional<SiteSettings.Templates> describe(Path folder) {
    List<ResourceRule> rules = ResourceRule.ofResources(module.project());
    rules.removeIf(rule -> !folder.startsWith(rule.directory()));
    boolean war = rules.isEmpty() && War.is(module.project());
    if (war) {
      rules.addAll(new War(module).rules());
      rules.removeIf(rule -> !folder.startsWith(rule.directory()));
    }
    if (rules.isEmpty()) {
      return Optional.empty();
    }
    Path target = rules.get(0).targetOf(folder);
    rules.removeIf(rule -> !rule.targetOf(folder).equals(target));
    Predicate<String> accepts =
        path -> rules.stream().anyMatch(rule -> rule.copies(folder.resolve(path)));
    warnIfExcluded(folder, accepts);
    rules.sort((a, b) -> Boolean.compare(b.filtering(), a.filtering()));
    Transform filter = null;
    if (rules.get(0).filtering() && Files.isDirectory(folder)) {
      filter = new Filtering(module, rules, war);
    }
    return Optional.of(new SiteSettings.Templates(folder, accepts, target, filter));
  }

  /** Builds that let another tool copy the pages exclude them, and that tool may be gone by now. */
  private void warnIfExcluded(Path folder, Predicate<String> accepts) {
    boolean excluded = false;
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      if (FileTypes.isTemplateType(name) && accepts.test(name)) {
        return;
      }
      excluded |= FileTypes.isTemplateType(name);
    }
    if (excluded
        || (Files.isDirectory(folder)
            && !accepts.test("a/b.html")
            && !accepts.test("a/b.jsp")
            && !accepts.test("a/b.ftlh"))) {
      module
          .log()
          .warn(
              module.base().relativize(folder)
                  + ": The pom's resources exclude these templates, so the application will have none."
                  + "\n  Remove that <exclude>. If something else copies them, set <templates>none</templates>.");
    }
  }

  /**
   * Copies again the resources that we have just deleted as outputs of ours. Maven had seen no need
   * to copy over them, and will not look again in this build.
   */
  public void restoreResources(List<Path> deleted) throws IOException {
    for (Path copy : deleted) {
      copyResource(copy);
    }
  }

  /** Writes a file among the classes as Maven would. False if no resource leads there. */
  public boolean copyResource(Path copy) throws IOException {
    boolean found = false;
    for (ResourceRule rule : ResourceRule.ofResources(module.project())) {
      Optional<Path> source = rule.sourceOf(copy);
      if (source.isPresent()) {
        byte[] bytes = Files.readAllBytes(source.get());
        bytes =
            rule.filtering()
                ? new Filtering(module, List.of(rule), false).filter(source.get(), bytes)
                : bytes;
        WholeFile.write(copy, module.workFolder(), false, bytes);
        found = true;
      }
    }
    return found;
  }
}

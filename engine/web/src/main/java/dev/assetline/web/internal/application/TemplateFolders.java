package dev.assetline.web.internal.application;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out where each folder of templates is copied to, so that our copies can replace those. */
public record TemplateFolders(Application application) {
  /** The folders that count unless the user names others. */
  public List<Path> usual(Path project) {
    Path resources = project.resolve("src/main/resources/templates");
    Application.War war = application.war();
    return war == null ? List.of(resources) : List.of(resources, war.sources());
  }

  /** Null for a folder that is not copied. */
  public SiteSettings.@Nullable Templates describe(Path folder) {
    List<CopyRule> rules = new ArrayList<>(application.resources());
    rules.removeIf(rule -> !folder.startsWith(rule.directory()));
    Application.War war = application.war();
    if (rules.isEmpty() && war != null) {
      rules.addAll(war.pages());
      rules.removeIf(rule -> !folder.startsWith(rule.directory()));
    }
    if (rules.isEmpty()) {
      return null;
    }
    Path target = rules.get(0).targetOf(folder);
    rules.removeIf(rule -> !rule.targetOf(folder).equals(target));
    boolean filtered =
        Files.isDirectory(folder) && rules.stream().anyMatch(rule -> rule.filter() != null);
    return new SiteSettings.Templates(
        folder,
        path -> rules.stream().anyMatch(rule -> rule.copies(folder.resolve(path))),
        target,
        filtered ? (template, context) -> filtered(template, rules) : null);
  }

  /** We rewrite the source of a template, since its copy may be our own earlier one. */
  private static Asset filtered(Asset template, List<CopyRule> rules) throws IOException {
    Path file = template.file().orElseThrow();
    for (CopyRule rule : rules) {
      CopyRule.Filter filter = rule.filter();
      if (filter != null && rule.copies(file)) {
        return template.withBytes(filter.apply(file, template.bytes()));
      }
    }
    return template;
  }

  /** Builds that let another tool copy the pages exclude them, and that tool may be gone by now. */
  public static boolean areAllExcluded(SiteSettings.Templates folder) {
    List<String> templates =
        Stream.of(requireNonNullElse(folder.directory().toFile().list(), new String[0]))
            .filter(FileTypes::isTemplateType)
            .toList();
    return Files.isDirectory(folder.directory())
        && (templates.isEmpty() ? Stream.of("a/b.html", "a/b.jsp", "a/b.ftlh") : templates.stream())
            .noneMatch(folder.accepts());
  }
}

package dev.assetline.maven.neighbours;

import dev.assetline.internal.AssetPaths;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the static files that the application serves beside our output. */
public final class StaticFolders {
  /** The folders on the class path that servlet containers, Quarkus and Spring Boot serve. */
  private static final List<String> SERVED =
      List.of("META-INF/resources", "resources", "static", "public");

  private StaticFolders() {}

  /** With {@code watching}, also the folders that do not exist yet. */
  public static SiteSettings.App of(MavenModule module, Path output, boolean watching) {
    List<ResourceRule> rules = ResourceRule.ofResources(module.project());
    List<Path> roots = new ArrayList<>();
    for (String folder : SERVED) {
      roots.add(module.classes().resolve(folder));
    }
    if (War.is(module.project())) {
      War war = new War(module);
      rules.addAll(war.rules());
      roots.add(war.exploded());
    }
    Path ours = output;
    for (Path root : roots) {
      ours = output.startsWith(root) ? root : ours;
    }
    List<SiteSettings.StaticFolder> folders = new ArrayList<>();
    for (Path root : roots.contains(ours) ? roots : List.of(output)) {
      for (ResourceRule rule : rules) {
        SiteSettings.StaticFolder folder = folder(rule, root);
        if (folder != null
            && !folder.directory().startsWith(output)
            && (watching
                ? !Files.isRegularFile(folder.directory())
                : Files.isDirectory(folder.directory()))) {
          folders.add(folder);
        }
      }
    }
    return new SiteSettings.App(
        folders,
        AssetPaths.below(ours, output),
        roots.contains(output) && (War.is(module.project()) || SpringBoot.is(module.project())));
  }

  /** The part of what a rule copies that ends up below a served root; null if there is none. */
  private static SiteSettings.@Nullable StaticFolder folder(ResourceRule rule, Path root) {
    boolean above = root.startsWith(rule.target());
    if (!above && !rule.target().startsWith(root)) {
      return null;
    }
    Path directory =
        above ? rule.directory().resolve(rule.target().relativize(root)) : rule.directory();
    return new SiteSettings.StaticFolder(
        directory,
        above ? "" : AssetPaths.below(root, rule.target()),
        path -> rule.copies(directory.resolve(path)));
  }
}

package dev.assetline.web.internal.application;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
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
  public static SiteSettings.App of(Application application, Path output, boolean watching) {
    List<CopyRule> rules = new ArrayList<>(application.resources());
    List<Path> roots = new ArrayList<>();
    for (String folder : SERVED) {
      roots.add(application.classes().resolve(folder));
    }
    Application.War war = application.war();
    if (war != null) {
      rules.addAll(war.pages());
      roots.add(war.exploded());
    }
    Path ours = output;
    for (Path root : roots) {
      ours = output.startsWith(root) ? root : ours;
    }
    List<SiteSettings.StaticFolder> folders = new ArrayList<>();
    for (Path root : roots.contains(ours) ? roots : List.of(output)) {
      for (CopyRule rule : rules) {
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
        roots.contains(output) && application.contextPath());
  }

  /** The part of what a rule copies that ends up below a served root; null if there is none. */
  private static SiteSettings.@Nullable StaticFolder folder(CopyRule rule, Path root) {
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

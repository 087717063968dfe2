package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sources of a project in Vite's layout: its root, and what its configuration names beyond
 * that. Nothing here decides what is published. It only spares the build large folders.
 */
final class ViteSources {
  private static final List<String> OF_TOOLS =
      List.of(
          ".idea/**",
          ".yarn/**",
          ".cache/**",
          ".turbo/**",
          ".pnpm-store/**",
          "coverage/**",
          "*.log");

  /** What counts where the root is the project's own folder, which may hold anything. */
  private static final String BESIDE_POM =
      "*.{html,js,mjs,jsx,ts,tsx,css,json,webmanifest,md,svg,png,jpg,webp,ico}";

  private final SiteSettings given;
  private final Path root;
  private final List<SiteSettings.Source> sources;
  private final List<String> includes;
  private final List<String> excludes;
  private final List<String> inputs = new ArrayList<>();

  ViteSources(SiteModel site, Path root) {
    this.given = site.settings();
    this.root = root;
    this.sources = new ArrayList<>(given.sources());
    this.includes = rebased(sources.get(0).includes());
    this.excludes = rebased(sources.get(0).excludes());
    excludes.addAll(OF_TOOLS);
    if (root.equals(given.project()) && includes.isEmpty()) {
      includes.addAll(Globs.withBracesExpanded(BESIDE_POM));
      site.types()
          .languages()
          .forEach(language -> language.extensions().forEach(type -> includes.add("*." + type)));
      includes.add("src/**");
      includes.addAll(given.content().publish());
      includes.addAll(given.content().entries());
    }
    for (String folder :
        Globs.withBracesExpanded("src/{main,test}/{java,kotlin,groovy,scala,resources,webapp}")) {
      exclude(given.project().resolve(folder));
    }
    exclude(ProjectFolder.ofBuild(given));
  }

  /** The pom's globs start at the folder that it names, though they may be meant for the root. */
  private List<String> rebased(List<String> globs) {
    String start = AssetPaths.below(given.sources().get(0).directory(), root) + "/";
    List<String> below = new ArrayList<>();
    globs.forEach(
        glob -> below.add(glob.startsWith(start) ? glob.substring(start.length()) : glob));
    return below;
  }

  /** Leaves out a folder that holds no sources. */
  void exclude(@Nullable Path folder) {
    if (folder != null && folder.startsWith(root) && !folder.equals(root)) {
      excludes.add(AssetPaths.below(root, folder) + "/**");
    }
  }

  void addInput(Path file) {
    offer(root.equals(file.getParent()) ? file : requireNonNull(file.getParent()));
    for (SiteSettings.Source source : sources()) {
      if (file.startsWith(source.directory())) {
        inputs.add(
            AssetPaths.join(source.targetPath(), AssetPaths.below(source.directory(), file)));
        return;
      }
    }
  }

  /** Lets sources import from a file or folder. */
  void offer(@Nullable Path place) {
    if (place == null
        || place.toString().contains("node_modules")
        || root.startsWith(place)
        || given.project().startsWith(place)) {
      return;
    }
    boolean folder = !Files.isRegularFile(place);
    String path = AssetPaths.below(root, place);
    if (place.startsWith(root) && !Globs.of(excludes).matches(folder ? path + "/_" : path)) {
      if (!includes.isEmpty()) {
        // An alias may leave out a file's extension.
        Collections.addAll(includes, path, path + ".*", path + "/**");
      }
    } else if (Files.exists(place)
        && sources.stream().skip(1).noneMatch(source -> place.startsWith(source.directory()))) {
      sources.add(
          new SiteSettings.Source(
              folder ? place : requireNonNull(place.getParent()),
              ProjectConfig.OUTSIDE + sources.size(),
              folder ? List.of() : List.of(String.valueOf(place.getFileName())),
              List.of("target/**")));
    }
  }

  List<SiteSettings.Source> sources() {
    // They are part of the saved results' key, and a set's order differs from one JVM to the next.
    Collections.sort(includes);
    sources.set(0, new SiteSettings.Source(root, "", includes, excludes));
    return sources;
  }

  List<String> inputs() {
    return inputs;
  }
}

package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sources of a project in Vite's layout: its root, and what its configuration names beyond
 * that.
 */
final class ViteSources {
  /** What lies at the top of such a project for its tools and its developers. */
  private static final List<String> NOT_FOR_BROWSERS =
      List.of(
          "*.md",
          "*.lock",
          "*.lockb",
          "*-lock.yaml",
          "pnpm-*.yaml",
          "Dockerfile*",
          ".*rc",
          ".*rc.*",
          ".*ignore",
          ".editorconfig",
          ".vscode/**",
          ".idea/**",
          ".github/**",
          ".husky/**",
          ".yarn/**",
          "coverage/**");

  private final Path project;
  private final Path root;
  private final List<SiteSettings.Source> sources;
  private final List<String> includes;
  private final List<String> excludes;
  private final List<String> inputs = new ArrayList<>();
  private final List<String> onDemand = new ArrayList<>();

  /** The first source of the settings is the root. */
  ViteSources(List<SiteSettings.Source> given, Path project) {
    this.project = project;
    this.sources = new ArrayList<>(given);
    this.root = given.get(0).directory();
    this.includes = new ArrayList<>(given.get(0).includes());
    this.excludes = new ArrayList<>(given.get(0).excludes());
    excludes.addAll(NOT_FOR_BROWSERS);
    // Most of these are for tools, but a page may load an app.config.js.
    onDemand.add("*.config.*");
  }

  /** Leaves out a folder that another build writes. */
  void exclude(@Nullable Path folder) {
    if (folder != null && folder.startsWith(root) && !folder.equals(root)) {
      excludes.add(AssetPaths.below(root, folder) + "/**");
    }
  }

  void addInput(Path file) {
    if (file.startsWith(root) && Files.isRegularFile(file)) {
      inputs.add(AssetPaths.below(root, file));
      offer(root.equals(file.getParent()) ? file : requireNonNull(file.getParent()));
    }
  }

  /** Sources may import a public file by its place, and then get a copy of their own. */
  void addPublic(@Nullable Path folder) {
    if (folder != null && folder.startsWith(root)) {
      offer(folder);
      onDemand.add(AssetPaths.below(root, folder) + "/**");
    }
  }

  /** Lets sources import from a file or folder, without publishing the rest of it. */
  void offer(Path place) {
    boolean folder = Files.isDirectory(place);
    if (!Files.exists(place)
        || place.toString().contains("node_modules")
        || root.startsWith(place)
        || project.startsWith(place)) {
      return;
    }
    if (place.startsWith(root)) {
      String path = AssetPaths.below(root, place);
      if (!includes.isEmpty() && !Globs.of(includes).matches(folder ? path + "/_" : path)) {
        includes.add(folder ? path + "/**" : path);
        onDemand.add(folder ? path + "/**" : path);
      }
    } else if (sources.stream().noneMatch(source -> place.startsWith(source.directory()))) {
      String target = "_outside/" + sources.size();
      sources.add(
          new SiteSettings.Source(
              folder ? place : requireNonNull(place.getParent()),
              target,
              folder ? List.of() : List.of(String.valueOf(place.getFileName())),
              List.of("target/**")));
      onDemand.add(target + "/**");
    }
  }

  List<SiteSettings.Source> sources() {
    sources.set(0, new SiteSettings.Source(root, "", includes, excludes));
    return sources;
  }

  List<String> inputs() {
    return inputs;
  }

  List<String> onDemand() {
    return onDemand;
  }
}

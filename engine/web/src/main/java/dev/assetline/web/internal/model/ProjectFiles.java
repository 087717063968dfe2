package dev.assetline.web.internal.model;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The files that a configuration may name. One among the assets or libraries goes by its asset
 * path, and any other by its place on the disk.
 */
public final class ProjectFiles {
  private static final String OUTSIDE = "//";

  private final Sources sources;
  private final SiteSettings settings;

  public ProjectFiles(Sources sources) {
    this.sources = sources;
    this.settings = sources.settings();
  }

  public String inProject(String name) {
    return OUTSIDE + settings.project().resolve(name);
  }

  public static boolean isOutside(String place) {
    return place.startsWith(OUTSIDE);
  }

  /** How a message names the file. */
  public static String shown(String place) {
    return isOutside(place) ? place.substring(OUTSIDE.length()) : place;
  }

  /** Follows a link from a file, into or out of the assets. */
  public String locate(String from, String link) {
    String inside = isOutside(from) ? null : AssetPaths.resolve(from, link);
    if (inside != null) {
      return inside;
    }
    try {
      return place(onDisk(from).resolveSibling(link).normalize());
    } catch (InvalidPathException notOnThisSystem) {
      return OUTSIDE;
    }
  }

  /**
   * The place of a path from a configuration, which starts at the project's folder or the disk's
   * root.
   */
  public String absolute(String path) {
    boolean inProject = path.startsWith(ProjectConfig.PROJECT);
    String link =
        inProject
            ? "." + path.substring(ProjectConfig.PROJECT.length())
            : File.separatorChar == '/' ? path : path.substring(1);
    return locate(inProject("_"), link);
  }

  public String place(Path file) {
    String inLibrary =
        file.toString().contains("node_modules") ? sources.libraries().path(file) : null;
    if (inLibrary != null) {
      return inLibrary;
    }
    SiteSettings.Source nearest = null;
    for (SiteSettings.Source source : settings.sources()) {
      // One file is taken from a folder whose other files may belong to another source.
      boolean lacks =
          source.targetPath().startsWith(ProjectConfig.OUTSIDE)
              && !source.includes().isEmpty()
              && !source.includes().contains(String.valueOf(file.getFileName()));
      if (file.startsWith(source.directory())
          && !lacks
          && (nearest == null
              || (source.targetPath().startsWith(ProjectConfig.OUTSIDE)
                  && source.directory().startsWith(nearest.directory())))) {
        nearest = source;
      }
    }
    if (nearest != null) {
      return AssetPaths.join(nearest.targetPath(), AssetPaths.below(nearest.directory(), file));
    }
    String path =
        file.startsWith(settings.project()) ? AssetPaths.below(settings.project(), file) : "";
    return Libraries.isLibraryPath(path) ? path : OUTSIDE + file;
  }

  public Path onDisk(String place) {
    if (isOutside(place)) {
      return settings.project().resolve(shown(place));
    }
    if (Libraries.isLibraryPath(place) && sources.libraries().exists(place)) {
      return sources.libraries().file(place);
    }
    for (SiteSettings.Source source : settings.sources()) {
      if (!source.targetPath().isEmpty() && place.startsWith(source.targetPath() + "/")) {
        return source.directory().resolve(place.substring(source.targetPath().length() + 1));
      }
    }
    return settings.sources().get(0).directory().resolve(place);
  }

  /** The link that leads from a file to a script. */
  public String link(String from, String script) {
    // Finding the script makes the job depend on its text.
    Path file = isOutside(from) ? sources.find(script).flatMap(Asset::file).orElse(null) : null;
    Path folder = requireNonNull(onDisk(from).getParent());
    return file != null && Objects.equals(file.getRoot(), folder.getRoot())
        ? AssetPaths.below(folder, file)
        : AssetPaths.relativize(from, script);
  }

  /** Null if there is no such file. */
  public @Nullable String read(String place) {
    if (!isOutside(place)) {
      return sources.exists(place) ? sources.text(place) : null;
    }
    Path file = onDisk(place);
    // Depending on a folder would hash all that is in it.
    if (Files.isDirectory(file) || !Files.isRegularFile(sources.context().dependOn(file))) {
      return null;
    }
    return sources.text(Asset.of("tsconfig.json", Content.ofFile(file)));
  }
}

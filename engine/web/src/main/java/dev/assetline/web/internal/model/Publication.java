package dev.assetline.web.internal.model;

import dev.assetline.graph.Context;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.File;
import java.util.List;

/** Which sources belong to the site by themselves, which only if linked, and which never. */
public final class Publication {
  private final SiteSettings settings;
  private final FileTypes types;
  private final Globs named;
  private final Globs entries;

  public Publication(SiteSettings settings, FileTypes types) {
    this.settings = settings;
    this.types = types;
    named = Globs.of(settings.content().publish());
    entries = Globs.of(settings.content().entries());
  }

  /** Whether the parameter {@code publish} matches a file. */
  public boolean isNamed(String path) {
    return named.matches(path);
  }

  /** The same by more than its folder, since nobody knows all that a folder holds. */
  public boolean isNamedItself(String path) {
    return settings.content().publish().stream()
        .anyMatch(glob -> !glob.matches("(.*/)?[*.]*") && Globs.of(glob).matches(path));
  }

  /** Whether a source stays out of the site even if something links to it. */
  public boolean isPrivate(String path) {
    return !Libraries.isLibraryPath(path)
        && (PrivateFiles.isSecret(path)
            || (!(settings.layout().startsAtPages() && isOfRoot(path))
                && (PrivateFiles.isHidden(path) || PrivateFiles.isForDevelopers(path))
                && !isEntry(path)))
        && !isNamed(path);
  }

  /** Whether a file of {@code publicDirectory} is published. */
  public boolean takesPublic(String path) {
    return (settings.layout().hasOpenPublicFolder()
            ? !PrivateFiles.isSecret(path) || PrivateFiles.isDoubtful(path)
            : !PrivateFiles.isSecret(path) && !PrivateFiles.isHidden(path))
        || isNamed(path);
  }

  /** Whether a source is left alone until the site links to it, loads it or imports it. */
  public boolean isOnDemand(String path) {
    if (settings.packages().sharedAt(path) != null) {
      return !isNamed(path);
    }
    if (!settings.layout().startsAtPages() || !isOfRoot(path)) {
      return isPrivate(path);
    }
    List<String> inputs = settings.config().inputs();
    boolean start =
        inputs.isEmpty()
            ? FileTypes.isPage(path) && !path.contains("/") && !PrivateFiles.isHidden(path)
            : inputs.contains(path);
    return !start && !isNamed(path) && !isEntry(path) && !Libraries.isLibraryPath(path);
  }

  /** A glob such as "js/*" must not take in a hidden file, so that must be spelled out. */
  private boolean isEntry(String path) {
    return entries.matches(path)
        && (types.isScript(path) || types.isStyle(path))
        && (!PrivateFiles.isHidden(path)
            || settings.content().entries().stream().anyMatch(PrivateFiles::isHidden));
  }

  /**
   * False for a file of the parameter {@code inputs}, which has Maven's layout. Where both have the
   * same place in the site, only the disk can tell.
   */
  private boolean isOfRoot(String path) {
    List<SiteSettings.Source> sources = settings.sources();
    for (SiteSettings.Source input : sources.subList(1, sources.size())) {
      String place = input.targetPath();
      if (place.isEmpty()
          ? new File(input.directory().toFile(), path).isFile()
          : !place.startsWith(ProjectConfig.OUTSIDE)
              && path.startsWith(place + "/")
              && !new File(sources.get(0).directory().toFile(), path).isFile()) {
        return false;
      }
    }
    return true;
  }

  /** All sources. The job then also depends on the folder that each is from, if that matters. */
  public List<String> paths(Context context) {
    if (settings.layout().startsAtPages() && settings.sources().size() > 1) {
      context.describeAll("**");
    }
    return context.list("**");
  }
}

package dev.assetline.web.internal.model;

import dev.assetline.graph.internal.output.Destination;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.DefaultExcludes;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a file's path says about its role in the site. */
public final class Conventions {
  public static final String MANIFEST = "assets-manifest.json";

  private static final Set<String> KEPT_NAMES =
      Set.of("favicon.ico", "robots.txt", "sitemap.xml", "sw.js", "service-worker.js");

  private final FileTypes types;
  private final Globs entries;
  private final Globs keepNames;
  private final boolean fingerprint;
  private final boolean renamesIcon;
  private final Publication publication;

  public Conventions(SiteSettings settings, FileTypes types) {
    this.types = types;
    entries = Globs.of(settings.content().entries());
    List<String> kept = new ArrayList<>();
    for (String glob : settings.finish().keepNames()) {
      kept.add(types.isSourceOnly(glob) ? types.compiledName(glob) : glob);
    }
    for (String glob : settings.content().libraryFiles()) {
      for (String spelling : Libraries.spellings(glob)) {
        kept.add(Libraries.published(Libraries.FOLDER + spelling));
      }
    }
    keepNames = Globs.of(kept);
    fingerprint = settings.finish().fingerprint();

    renamesIcon = settings.layout().renamesIcon() && settings.finish().plainCopies().contains("**");
    publication = new Publication(settings, types);
  }

  public Publication publication() {
    return publication;
  }

  /** See {@link Publication#isOnDemand}. */
  public boolean isOnDemand(String path) {
    return publication.isOnDemand(path);
  }

  /** Files that are not even read. */
  public static String[] ignored() {
    List<String> globs = new ArrayList<>(List.of(DefaultExcludes.globs()));
    Collections.addAll(globs, "**/node_modules/**", "**/.env*/*/**", Destination.APART + "**");

    return globs.toArray(new String[0]);
  }

  public static boolean isMinified(String path) {
    return AssetPaths.withExtension(lowerName(path), "").endsWith(".min");
  }

  /** A file that is only there to be imported. */
  public static boolean isPartial(String path) {
    return AssetPaths.name(path).startsWith("_");
  }

  /** Other people's code, which the user cannot be asked to mend. */
  public static boolean isVendored(String path) {
    return endOfVendorFolder(path) >= 0;
  }

  /** The index of the slash after the path's first folder of vendored code; -1 if it has none. */
  public static int endOfVendorFolder(String path) {
    for (String folder : List.of("/vendor/", "/vendors/")) {
      int at = ("/" + path).indexOf(folder);
      if (at >= 0) {
        return at + folder.length() - 2;
      }
    }
    return -1;
  }

  /** A script that probably configures a tool, such as {@code vite.config.ts}. */
  public static boolean isToolConfig(String path) {
    String stem = AssetPaths.withExtension(lowerName(path), "");
    return path.indexOf('/') < 0
        && (stem.endsWith(".config")
            || stem.endsWith(".conf")
            || stem.startsWith("gulpfile")
            || stem.equals("gruntfile"));
  }

  /** The plain name of a built script. JavaScript that is no entry by name keeps its extension. */
  public String outputName(String path) {
    boolean uncompiled = FileTypes.isJavaScript(path) && !isEntry(path);
    return Libraries.published(uncompiled ? path : types.compiledName(path));
  }

  public boolean isServiceWorker(String path) {
    return KEPT_NAMES.contains(lowerName(types.compiledName(path)));
  }

  /** Files for tools, which steps may read but never publish. */
  public static boolean isToolFile(String path) {
    String name = lowerName(path);
    if (name.endsWith(".json")) {
      return name.startsWith("tsconfig")
          || name.equals("jsconfig.json")
          || name.equals("package.json")
          || name.equals("package-lock.json");
    }
    return FileTypes.isBuiltInScript(name)
        && (AssetPaths.withExtension(name, "").endsWith(".d")
            || name.contains(".test.")
            || name.contains(".spec."));
  }

  private static String lowerName(String path) {
    return AssetPaths.name(path).toLowerCase(Locale.ROOT);
  }

  /** Whether a file's name alone has it compiled. A script that a page loads is an entry too. */
  public boolean isEntry(String path) {
    boolean style = types.isStyleSource(path);
    // Most files lie too deep, which is the quickest to see.
    if ((!style && entries.isEmpty() && path.indexOf('/') != path.lastIndexOf('/'))
        || !(style || types.isScript(path))
        || isToolFile(path)
        || isOnDemand(path)
        || Libraries.isLibraryPath(path)) {
      return false;
    }
    if (!entries.isEmpty()) {
      return entries.matches(path);
    }
    return !isPartial(path) && (style || (FileTypes.isBuiltInScript(path) && !isToolConfig(path)));
  }

  /** Whether a file with this path is published only if it has been built. */
  public boolean needsBuilding(String path) {
    return types.isScript(path) || types.isStyleSource(path) || isToolFile(path);
  }

  public boolean keepsName(String path) {
    return !fingerprint
        || FileTypes.isPage(path)
        || (KEPT_NAMES.contains(lowerName(path)) && !(renamesIcon && path.endsWith(".ico")))
        || AssetPaths.type(path).equals("webmanifest")
        || AssetPaths.extension(path).isEmpty()
        || types.language(path) != null
        || path.startsWith(".well-known/")
        || isNamedToKeep(path);
  }

  /** Whether the user has asked for a file's name to stay, as others fetch it by that. */
  public boolean isNamedToKeep(String path) {
    return keepNames.matches(path);
  }
}

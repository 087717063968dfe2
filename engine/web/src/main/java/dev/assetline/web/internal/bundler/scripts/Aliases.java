package dev.assetline.web.internal.bundler.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.PackageJson;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The other spellings of an import, for every kind of file: by the project's aliases, a tsconfig's
 * "paths" and the "imports" of package.json. Each is a link from the importer or a library's name,
 * so that a script, a stylesheet or a glob can go on with its own rules for extensions.
 */
public final class Aliases {
  private final Sources sources;
  private final ProjectFiles files;
  private final Function<String, TsConfig> configs;

  public Aliases(Sources sources) {
    this(sources, importer -> TsConfig.of(importer, sources));
  }

  /** {@code configs} gives the tsconfig that counts for an importer. */
  public Aliases(Sources sources, Function<String, TsConfig> configs) {
    this.sources = sources;
    this.files = new ProjectFiles(sources);
    this.configs = configs;
  }

  /**
   * The conditions of "exports" and "imports" that count, but for "browser", "import" and
   * "require".
   */
  public static Set<String> conditions(Sources sources) {
    Set<String> conditions = new TreeSet<>(sources.settings().config().resolving().conditions());
    conditions.removeIf(name -> name.contains("|") || name.equals("browser"));
    Collections.addAll(conditions, "module", sources.settings().purpose().mode());
    for (Language language : sources.types().languages()) {
      conditions.addAll(language.conditions());
    }
    return conditions;
  }

  static Set<String> conditionsOfAnImport(Sources sources) {
    Set<String> conditions = conditions(sources);
    Collections.addAll(conditions, "browser", "import");
    return conditions;
  }

  /**
   * The best first, each with the import's own query. Empty if the import means just what it says.
   */
  public List<String> of(String specifier, String importer) {
    SiteSettings.Packages packages = sources.settings().packages();
    if (packages.shared().isEmpty()) {
      return ofProject(specifier, importer);
    }
    List<String> shared = new SharedImports(sources).places(path(specifier), importer);
    if (!shared.isEmpty()) {
      return links(shared, specifier, importer);
    }
    List<String> spellings = new ArrayList<>(ofProject(specifier, importer));
    SiteSettings.Shared home = packages.sharedAt(importer);
    if (home != null) {
      // The application's aliases must not lead a module's "@/utils" to the application's file.
      spellings.removeIf(
          link ->
              link.startsWith(".") && !isWithin(AssetPaths.resolve(importer, path(link)), home));
      if (specifier.startsWith("/") && !specifier.startsWith("//")) {
        spellings.addAll(0, links(List.of(home.folder() + path(specifier)), specifier, importer));
      }
    }
    return spellings;
  }

  private static boolean isWithin(@Nullable String path, SiteSettings.Shared module) {
    return path != null
        && (path.startsWith(module.folder() + "/") || Libraries.isLibraryPath(path));
  }

  private List<String> ofProject(String specifier, String importer) {
    for (ProjectConfig.Alias alias : sources.settings().config().resolving().aliases()) {
      String replaced = alias.apply(specifier);
      if (replaced != null) {
        return replaced.startsWith("/") && !replaced.startsWith("//")
            ? ofRoot(replaced, importer, true)
            : List.of(replaced);
      }
    }
    if (specifier.startsWith("file:///") || specifier.startsWith(ProjectConfig.PROJECT)) {
      return ofRoot(
          Urls.decode(specifier.substring(specifier.startsWith("/") ? 0 : "file://".length())),
          importer,
          true);
    }
    if (Urls.isAbsolute(specifier) && (specifier.contains("//") || specifier.startsWith("data:"))) {
      return List.of();
    }
    if (specifier.startsWith("/")) {
      return sources.settings().layout().linksToSources()
          ? ofRoot(specifier, importer, false)
          : List.of();
    }
    if (specifier.startsWith(".")) {
      return specifier.startsWith("../") && AssetPaths.resolve(importer, specifier) == null
          ? links(List.of(files.locate(importer, path(specifier))), specifier, importer)
          : List.of();
    }
    return ofName(specifier, importer);
  }

  /** The asset paths that the other spellings of an import lead to, without its query. */
  public List<String> paths(String specifier, String importer) {
    List<String> paths = new ArrayList<>();
    for (String spelling : of(specifier, importer)) {
      String path =
          Urls.isPath(spelling)
              ? AssetPaths.resolve(importer, path(spelling))
              : AssetPaths.normalize(Libraries.FOLDER + path(spelling));
      if (path != null) {
        paths.add(path);
      }
    }
    return paths;
  }

  /** A path that starts with a slash may start at the sources, or else at the disk's root. */
  private List<String> ofRoot(String specifier, String importer, boolean orDisk) {
    List<String> places = new ArrayList<>();
    String onDisk = orDisk ? files.absolute(path(specifier)) : null;
    if (onDisk != null && !ProjectFiles.isOutside(onDisk)) {
      places.add(onDisk);
    } else if (!specifier.startsWith(ProjectConfig.PROJECT)) {
      Optional.ofNullable(AssetPaths.normalize(path(specifier))).ifPresent(places::add);
    }
    return links(places, specifier, importer);
  }

  private List<String> ofName(String specifier, String importer) {
    boolean inLibrary = Libraries.isLibraryPath(importer);
    List<String> places = new ArrayList<>(configs.apply(importer).aliases(path(specifier)));
    places.removeIf(place -> inLibrary && !Libraries.isLibraryPath(place));
    List<String> spellings = links(places, specifier, importer);
    if (specifier.startsWith("#")) {
      spellings.addAll(ofImportsField(specifier, importer));
    }
    return spellings;
  }

  private List<String> ofImportsField(String specifier, String importer) {
    String manifest = null;
    for (String folder = importer; manifest == null && !folder.isEmpty(); ) {
      folder = AssetPaths.directory(folder);
      manifest = sources.first(List.of(AssetPaths.join(folder, "package.json")));
    }
    Path project = sources.settings().project();
    for (Path folder = sources.settings().sources().get(0).directory().getParent();
        manifest == null && folder != null && folder.startsWith(project);
        folder = folder.getParent()) {
      String place = files.inProject(folder.resolve("package.json").toString());
      manifest = files.read(place) == null ? null : place;
    }
    manifest = manifest != null ? manifest : files.inProject("package.json");
    String target =
        parse(
                requireNonNullElse(files.read(manifest), "{}").getBytes(UTF_8),
                ProjectFiles.shown(manifest))
            .mapped(path(specifier), conditionsOfAnImport(sources));
    if (target == null || !target.startsWith(".")) {
      return target == null ? List.of() : List.of(target + query(specifier));
    }
    return links(List.of(files.locate(manifest, target)), specifier, importer);
  }

  /** A library's folder is named too, since only its package.json says which file it stands for. */
  private static List<String> links(List<String> places, String specifier, String importer) {
    List<String> links = new ArrayList<>();
    for (String place : places) {
      if (!ProjectFiles.isOutside(place)) {
        links.add(ScriptLinks.relative(importer, place) + query(specifier));
      }
      if (Libraries.isLibraryPath(place) && !place.contains("/@types/")) {
        links.add(place.substring(Libraries.FOLDER.length()) + query(specifier));
      }
    }
    return links;
  }

  /** Without the query. A "#" at the start begins none. */
  static String path(String specifier) {
    return specifier.isEmpty()
        ? ""
        : specifier.charAt(0) + Urls.withoutSuffix(specifier.substring(1));
  }

  static String query(String specifier) {
    return specifier.substring(path(specifier).length());
  }

  /** A package.json of the user's own, so an error names it. */
  static PackageJson parse(byte[] json, String file) {
    try {
      return PackageJson.parse(json);
    } catch (IllegalArgumentException broken) {
      throw new AssetException(
          Diagnostic.error("This is not valid JSON.")
              .in(file)
              .at(1, 1, "")
              .withCure("Correct it."));
    }
  }
}

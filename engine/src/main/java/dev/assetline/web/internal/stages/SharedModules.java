package dev.assetline.web.internal.stages;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.ImportMap;
import dev.assetline.web.internal.model.handover.StaticImports;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A module that no entry imports may still be loaded, by a link that we cannot see. What it imports
 * must be the same instance that the bundled modules use. So those files are built as entries too.
 */
final class SharedModules {
  private static final Pattern IMPORT =
      Pattern.compile("(?:from|import)\\s*\\(?[\"'](\\.{0,2}/[^\"'\\n]+)[\"']");

  private SharedModules() {}

  /** Notes a script's imports. One too many does no harm, so a pattern is enough. */
  static void list(String path, String text, Sources sources) {
    Set<String> paths = new TreeSet<>();
    for (Matcher match = IMPORT.matcher(text); match.find(); ) {
      String url = Urls.withoutSuffix(match.group(1));
      String file =
          url.startsWith("/")
              ? sources.settings().served().assetPath(url)
              : AssetPaths.resolve(path, Urls.decode(url));
      Optional.ofNullable(file).ifPresent(paths::add);
    }
    if (!paths.isEmpty()) {
      sources
          .context()
          .emit(StaticImports.SHELF.item(path, new StaticImports(path, List.copyOf(paths))));
    }
  }

  /** The files of a build of modules, other than its entries, that scripts outside it import. */
  static List<String> of(List<String> entries, Builds.Result build, Sources sources) {
    Set<String> inside = build.imports().loaded();
    // Most of a vendored folder is never loaded. Keeping its files apart would undo the bundling.
    boolean loadsUnseen =
        build.imports().hasUnknownImport()
            || ImportMap.read(sources.context()).paths().keySet().stream()
                .anyMatch(name -> name.endsWith("/"));
    Set<String> shared = new TreeSet<>();
    for (StaticImports script : StaticImports.SHELF.all(sources.context())) {
      String path = script.importer();
      if (!inside.contains(path)
          && !sources.conventions().isEntry(path)
          && (loadsUnseen || !Conventions.isVendored(path))) {
        shared.addAll(script.paths());
      }
    }
    shared.removeIf(
        path -> !inside.contains(path) || entries.contains(path) || !FileTypes.isJavaScript(path));
    return List.copyOf(shared);
  }

  /** Where such a file is published if its own name is taken by a classic script of it. */
  static String secondName(String output) {
    return AssetPaths.withExtension(output, "module.js");
  }
}

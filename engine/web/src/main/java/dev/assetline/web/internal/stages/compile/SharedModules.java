package dev.assetline.web.internal.stages.compile;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.stages.plan.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A module that no entry imports may still be loaded, by a link that we cannot see. What it imports
 * must be the same instance that the bundled modules use. So those files are built as entries too.
 */
final class SharedModules {

  private SharedModules() {}

  /** The files that a build of modules needs as further entries, since others may import them. */
  static List<String> of(Collection<String> entries, Builds.Result build, Builds builds)
      throws InterruptedException {
    Sources sources = builds.sources();
    Set<String> inside = build.imports().loaded();
    // Most of a vendored folder is never loaded. Keeping its files apart would undo the bundling.
    boolean loadsUnseen =
        build.imports().hasUnknownImport()
            || sources.context().ask(ImportMap.OF_SITE).paths().keySet().stream()
                .anyMatch(name -> name.endsWith("/"));
    Plan.Modules plan = sources.context().ask(Plan.Modules.OF_SITE);
    Set<String> wanted = new TreeSet<>();
    for (String path : inside) {
      if (sources.conventions().isNamedToKeep(path) || plan.kept().get(path) == Use.MODULE) {
        wanted.add(path);
      }
    }
    Map<String, List<String>> outside = new HashMap<>();
    Deque<String> loadable = new ArrayDeque<>();
    for (Map.Entry<String, List<String>> script : plan.imports().entrySet()) {
      String path = script.getKey();
      if (!inside.contains(path)
          && !sources.conventions().isEntry(path)
          && !sources.conventions().isOnDemand(path)) {
        outside.put(path, script.getValue());
        if (loadsUnseen || !Conventions.isVendored(path)) {
          loadable.add(path);
        }
      }
    }
    while (!loadable.isEmpty()) {
      List<String> imported = outside.remove(loadable.remove());
      if (imported != null) {
        wanted.addAll(imported);
        loadable.addAll(imported);
      }
    }
    List<String> shared = new ArrayList<>();
    for (String path : wanted) {
      if (FileTypes.isJavaScript(path)
          && !entries.contains(path)
          && !Libraries.isLibraryPath(path)
          && (inside.contains(path)
              || (sources.conventions().isEntry(path)
                  && sources.exists(path)
                  && builds.kinds().of(path).needsBundling()))) {
        shared.add(path);
      }
    }
    return shared;
  }

  /** Where such a file is published if its own name is taken by a classic script of it. */
  static String secondName(String output) {
    return AssetPaths.withExtension(output, "module.js");
  }
}

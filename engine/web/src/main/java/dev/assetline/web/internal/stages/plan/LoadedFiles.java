package dev.assetline.web.internal.stages.plan;

import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The plan's sum of what all pages and scripts load. */
final class LoadedFiles {
  private final Sources sources;
  private final Context context;
  private final Map<String, Set<Use>> loaded = new TreeMap<>();
  private final Set<String> styles = new TreeSet<>();
  private final Set<String> parts = new TreeSet<>();
  private final Set<String> compiledInPages = new TreeSet<>();
  private final Set<List<String>> together = new LinkedHashSet<>();
  private final Notes.Taker notes = new Notes.Taker();

  private final ImportMap importMap;

  LoadedFiles(Sources sources, List<Uses> all) {
    this.sources = sources;
    this.context = sources.context();
    this.importMap = merged(all);
    for (String input : sources.settings().config().inputs()) {
      add(
          new Uses.Target(
              List.of(input), sources.types().isStyle(input) ? Use.STYLESHEET : Use.MODULE));
    }
    for (Uses uses : all) {
      for (Uses.Target target : uses.targets()) {
        add(target);
      }
      addTogether(uses);
      for (String name : uses.names()) {
        String path = importMap.resolve(name);
        if (path != null && !path.equals(ImportMap.ELSEWHERE)) {
          add(new Uses.Target(List.of(path), Use.IMPORT));
        }
      }
    }
  }

  /** The arguments are the parts of the plan that need no summing up. */
  Plan plan(
      Map<String, List<String>> imports,
      Map<String, Use> kept,
      Map<Uses.Trait, List<String>> traits) {
    Map<String, Loading> loadings = new TreeMap<>();
    Set<String> modules = new TreeSet<>();
    for (Map.Entry<String, Set<Use>> file : loaded.entrySet()) {
      loadings.put(file.getKey(), new Loading(List.copyOf(file.getValue())));
      if (sources.types().isScript(file.getKey()) && !file.getValue().equals(Set.of(Use.CLASSIC))) {
        modules.add(file.getKey());
      }
    }
    if (sources.settings().compiling().format() == SiteSettings.Format.ESM) {
      for (String path : context.list("**")) {
        if (sources.conventions().isEntry(path) && sources.types().isScript(path)) {
          modules.add(path);
        }
      }
    }
    return new Plan(
        loadings,
        importMap,
        new LinkedStyles(
            List.copyOf(styles),
            List.copyOf(parts),
            List.copyOf(compiledInPages),
            List.copyOf(together)),
        notes.notes().linkedFiles(),
        new Plan.Modules(List.copyOf(modules), imports, kept),
        traits);
  }

  private static ImportMap merged(List<Uses> all) {
    Map<String, String> paths = new TreeMap<>();
    for (Uses uses : all) {
      for (Map.Entry<String, String> name : uses.importMap().paths().entrySet()) {
        String earlier = paths.put(name.getKey(), name.getValue());
        if (earlier != null && !earlier.equals(name.getValue())) {
          paths.put(name.getKey(), ImportMap.ELSEWHERE);
        }
      }
    }
    List<String> certain = new ArrayList<>(paths.keySet());
    for (Uses uses : paths.isEmpty() ? List.<Uses>of() : all) {
      if (uses.wholePage()
          && uses.targets().stream().anyMatch(target -> target.use() == Use.MODULE)) {
        certain.retainAll(uses.importMap().paths().keySet());
      }
    }
    return new ImportMap(paths, certain);
  }

  private void addTogether(Uses uses) {
    List<String> scripts =
        uses.targets().stream()
            .filter(target -> target.use() == Use.MODULE || target.use() == Use.CLASSIC)
            .flatMap(target -> Stream.ofNullable(sources.source(target.candidates())))
            .toList();
    if (scripts.size() > 1) {
      together.add(scripts);
    }
  }

  private void addPart(List<String> candidates) {
    for (String path : candidates) {
      List<String> found =
          path.contains("*")
              ? context.list(path)
              : context.exists(path) ? List.of(path) : List.of();
      if (!found.isEmpty()) {
        parts.addAll(found);
        return;
      }
    }
  }

  private void add(Uses.Target target) {
    if (target.use() == Use.PART) {
      addPart(target.candidates());
      return;
    }
    if (target.use() == Use.SOURCE) {
      target.candidates().forEach(path -> compiledInPages.add(AssetPaths.type(path)));
      return;
    }
    for (String path : target.candidates()) {
      if (sources.types().isStyle(path)) {
        Collections.addAll(styles, path, sources.types().compiledName(path));
      }
    }
    for (String path : target.candidates()) {
      if (path.contains("*") && target.use() == Use.IMPORT) {
        // Others' code is published as it is, and much of it need not compile.
        context.list(path).stream()
            .filter(ScriptLinks::makesEntries)
            .forEach(file -> add(file, Use.IMPORT));
      } else {
        String file = sources.source(path);
        if (file != null) {
          add(file, target.use());
          return;
        }
      }
    }
  }

  private void add(String file, Use use) {
    if (sources.conventions().publication().isPrivate(file)) {
      return; // The link says so.
    }
    boolean library = Libraries.isLibraryPath(file);
    boolean script = sources.types().isScript(file) && use.runs() && !Conventions.isToolFile(file);
    if (script || (library && sources.types().isStyle(file))) {
      loaded.computeIfAbsent(file, unused -> EnumSet.noneOf(Use.class)).add(use);
    } else if (library || sources.conventions().isOnDemand(file)) {
      notes.linked(file);
    }
  }
}

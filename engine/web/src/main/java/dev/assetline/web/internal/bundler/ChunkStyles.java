package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.packages.Barrels;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Decides which stylesheets come with which script. An entry gets one file, of all that it imports
 * at once. The others come with the lazy imports that need them, in a file for each set of such
 * imports.
 */
final class ChunkStyles {

  private final Metafile meta;
  private final Map<String, Barrels.View> views;
  private final Map<String, String> used;
  private final boolean splits;
  private final Map<String, List<String>> files = new TreeMap<>();
  private final Map<String, List<String>> lazyFiles = new HashMap<>();

  /** Each module's imports that may lead to a stylesheet. Most of a library leads to none. */
  private final Map<String, List<String>> towardsSheets = new HashMap<>();

  /**
   * {@code used} has the stylesheet that each placeholder stands for. A classic script never {@code
   * splits}.
   */
  ChunkStyles(
      Metafile meta, Map<String, String> used, Map<String, Barrels.View> views, boolean splits) {
    this.meta = meta;
    this.used = used;
    this.views = views;
    this.splits = splits;
  }

  /** {@code entries} are the outputs of the build's entries. */
  void assign(Set<String> entries, Sources sources) {
    FileTypes types = sources.types();
    Map<String, String> own = new HashMap<>();
    if (used.isEmpty()) {
      return;
    }
    findWaysToSheets();
    // For each output, the stylesheets that every page has which can get to it.
    Map<String, Set<String>> present = new HashMap<>();
    for (String entry : entries) {
      boolean split = !requireNonNull(meta.outputs().get(entry)).imports().isEmpty();
      List<String> sheets = sheetsOf(entry);
      for (String sheet : sheets.isEmpty() ? Set.<String>of() : new TreeSet<>(used.values())) {
        // The two files would have one name.
        if (!sheets.contains(sheet)
            && types.compiledName(sheet).equals(AssetPaths.withExtension(entry, "css"))) {
          sheets.add(sheet);
        }
      }
      if (!sheets.isEmpty()) {
        own.put(
            entry,
            isTaken(entry, sheets, sources)
                ? secondName(entry)
                : AssetPaths.withExtension(entry, "css"));
        files.put(own.get(entry), sheets);
      }
      for (String output : split ? Metafile.postOrder(entry, this::importsOf) : List.<String>of()) {
        present
            .computeIfAbsent(output, unused -> new HashSet<>(sheets))
            .retainAll(new HashSet<>(sheets));
      }
    }
    Map<String, List<String>> needed = new TreeMap<>();
    Map<String, List<String>> users = new HashMap<>();
    for (Map.Entry<String, Metafile.Output> output : meta.outputs().entrySet()) {
      String name = output.getKey();
      if (present.containsKey(name)
          && output.getValue().entryPoint() != null
          && !entries.contains(name)) {
        List<String> sheets = sheetsOf(name);
        sheets.removeAll(requireNonNull(present.get(name)));
        needed.put(name, sheets);
        for (String sheet : sheets) {
          users.computeIfAbsent(sheet, unused -> new ArrayList<>()).add(name);
        }
      }
    }
    Map<List<String>, String> names = new HashMap<>();
    for (Map.Entry<String, List<String>> lazy : needed.entrySet()) {
      Map<List<String>, List<String>> groups = new LinkedHashMap<>();
      for (String sheet : lazy.getValue()) {
        groups
            .computeIfAbsent(requireNonNull(users.get(sheet)), unused -> new ArrayList<>())
            .add(sheet);
      }
      List<String> made = new ArrayList<>();
      groups.forEach(
          (set, sheets) -> made.add(names.computeIfAbsent(set, unused -> addFile(sheets))));
      lazyFiles.put(lazy.getKey(), made);
    }
    for (String entry : entries) {
      lazyFiles.put(entry, own.containsKey(entry) ? List.of(own.get(entry)) : List.of());
    }
  }

  /** Whether a stylesheet that the script does not import has the name of the script's own. */
  private static boolean isTaken(String entry, List<String> sheets, Sources sources) {
    List<String> types = new ArrayList<>(List.of("css"));
    sources.types().languages().forEach(language -> types.addAll(language.extensions()));
    for (String type : types) {
      String rival = AssetPaths.withExtension(entry, type);
      if (sources.types().isStyle(rival) && !sheets.contains(rival) && sources.exists(rival)) {
        return true;
      }
    }
    return false;
  }

  static String secondName(String entry) {
    return AssetPaths.withExtension(entry, "imports.css");
  }

  private String addFile(List<String> sheets) {
    String stem = AssetPaths.name(sheets.get(sheets.size() - 1)).split("\\.", -1)[0];
    String name = Chunks.name(stem, String.join("\n", new TreeSet<>(sheets)), "css");
    files.put(name, sheets);
    return name;
  }

  private List<String> importsOf(String output) {
    List<String> targets = new ArrayList<>();
    for (Metafile.Import one : requireNonNull(meta.outputs().get(output)).imports()) {
      if (meta.outputs().containsKey(one.target())) {
        targets.add(one.target());
      }
    }
    return targets;
  }

  /** The stylesheets that an output's module imports at once, in the order of the cascade. */
  private List<String> sheetsOf(String output) {
    return importedBy(requireNonNull(requireNonNull(meta.outputs().get(output)).entryPoint()));
  }

  /** The same for any module. */
  List<String> importedBy(String start) {
    // In a classic script, a lazy module is part of the one file.
    List<String> reached =
        Metafile.postOrder(start, name -> towardsSheets.getOrDefault(name, List.of()));
    Map<Path, List<String>> barrels = wholeBarrels(reached);
    Set<String> sheets = new LinkedHashSet<>();
    for (String module :
        barrels.isEmpty()
            ? reached
            : Metafile.postOrder(
                start,
                name ->
                    views.containsKey(name)
                        ? requireNonNull(barrels.get(requireNonNull(views.get(name)).barrel()))
                        : towardsSheets.getOrDefault(name, List.of()))) {
      Optional.ofNullable(used.get(module)).ifPresent(sheets::add);
    }
    return new ArrayList<>(sheets);
  }

  private void findWaysToSheets() {
    Map<String, List<String>> importers = meta.importers(this::isInSameLoad);
    // A view may stand for its whole barrel.
    importers.put("", new ArrayList<>(used.keySet()));
    requireNonNull(importers.get("")).addAll(views.keySet());
    Set<String> leading =
        new HashSet<>(Metafile.postOrder("", name -> importers.getOrDefault(name, List.of())));
    for (String module : leading) {
      List<String> targets = importsInSameLoad(module);
      targets.retainAll(leading);
      towardsSheets.put(module, targets);
    }
  }

  private List<String> importsInSameLoad(String module) {
    List<String> targets = new ArrayList<>();
    for (Metafile.Import one : meta.inputs().getOrDefault(module, List.of())) {
      if (isInSameLoad(one) && !one.target().equals(module)) {
        targets.add(one.target());
      }
    }
    return targets;
  }

  private boolean isInSameLoad(Metafile.Import one) {
    return !one.external() && (!one.lazy() || !splits);
  }

  /** For each barrel, all that these modules take from it. Its own order decides the cascade. */
  private Map<Path, List<String>> wholeBarrels(List<String> modules) {
    Map<Path, Map<Barrels.Source, String>> taken = new HashMap<>();
    for (String module : modules) {
      Barrels.View view = views.get(module);
      List<String> targets = view == null ? List.of() : importsInSameLoad(module);
      for (int i = 0; view != null && i < Math.min(targets.size(), view.names().size()); i++) {
        taken
            .computeIfAbsent(
                view.barrel(), unused -> new TreeMap<>(Barrels.Source.IN_THE_BARRELS_ORDER))
            .put(view.names().get(i), targets.get(i));
      }
      if (view != null) {
        taken.putIfAbsent(view.barrel(), new TreeMap<>(Barrels.Source.IN_THE_BARRELS_ORDER));
      }
    }
    Map<Path, List<String>> barrels = new HashMap<>();
    taken.forEach((barrel, names) -> barrels.put(barrel, new ArrayList<>(names.values())));
    return barrels;
  }

  /** The stylesheets in each file that is to be made, by its plain name. */
  Map<String, List<String>> files() {
    return files;
  }

  /** The same for each module that is imported lazily, by its path. */
  Map<String, List<String>> neededByModules(FilePlaces places) {
    Map<String, List<String>> needed = new TreeMap<>();
    lazyFiles.forEach(
        (output, sheets) -> {
          String start = requireNonNull(requireNonNull(meta.outputs().get(output)).entryPoint());
          List<String> imports = importsInSameLoad(start);
          boolean wrapped = LazyImports.isWrapper(start) && !imports.isEmpty();
          String path = places.pathOfName(wrapped ? imports.get(imports.size() - 1) : start);
          if (path != null && !sheets.isEmpty()) {
            needed.put(path, sheets);
          }
        });
    return needed;
  }

  /** The files that must be there before a lazy import of this output resolves. */
  List<String> neededBy(String output) {
    return lazyFiles.getOrDefault(output, List.of());
  }
}

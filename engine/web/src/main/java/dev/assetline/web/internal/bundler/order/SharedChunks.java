package dev.assetline.web.internal.bundler.order;

import static java.util.Objects.requireNonNull;

import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.model.Sources;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the order within the chunks that several outputs share. esbuild starts such a chunk with
 * the modules that are nearest to an entry, so a name that is taken through a barrel pulls its
 * module ahead of what the barrel imports first. That is common, mostly harmless, and takes a
 * second build to mend. So it counts only if the overtaken module has {@link Effects}, or is in a
 * ring.
 */
public final class SharedChunks {
  private final Metafile meta;
  private final Sources sources;

  /** For each chunk, the modules that its loaders start from. */
  private final Map<String, List<String>> loaders = new LinkedHashMap<>();

  private final Map<String, Map<String, Integer>> ranks = new HashMap<>();
  private final Map<String, String> paths = new HashMap<>();

  /**
   * @param entries the outputs of the entries
   * @param whole whether the chunks that those load are known to be in order
   * @param pathOf the path of a module by its name in the build; null if it may run at any time
   */
  public SharedChunks(
      Metafile meta,
      Collection<String> entries,
      boolean whole,
      Function<String, @Nullable String> pathOf,
      Sources sources) {
    this.meta = meta;
    this.sources = sources;
    entries.forEach(entry -> addLoader(entry, Set.of()));
    // A chunk that an entry loads has mostly run before any lazy module asks for it.
    Set<String> eager = new HashSet<>(loaders.keySet());
    meta.outputs().keySet().forEach(output -> addLoader(output, eager));
    loaders.keySet().removeAll(whole ? eager : Set.of());
    for (String chunk : loaders.keySet()) {
      for (String module : output(chunk).modules()) {
        String path = meta.commonJs().contains(module) ? null : pathOf.apply(module);
        if (path != null) {
          paths.put(module, path);
        }
      }
    }
  }

  private void addLoader(String output, Set<String> except) {
    String start = output(output).entryPoint();
    for (String chunk : start == null ? List.<String>of() : meta.loadingOrder(output)) {
      if (output(chunk).entryPoint() == null && !except.contains(chunk)) {
        loaders.computeIfAbsent(chunk, unused -> new ArrayList<>()).add(start);
      }
    }
  }

  private Metafile.Output output(String name) {
    return requireNonNull(meta.outputs().get(name));
  }

  /** The paths of all their modules if some chunk suits none of its loaders, and else none. */
  public Collection<String> toWrap() {
    for (Map.Entry<String, List<String>> one : loaders.entrySet()) {
      Metafile.Output chunk = output(one.getKey());
      Set<String> counted = new LinkedHashSet<>(chunk.modules());
      counted.retainAll(paths.keySet());
      counted.removeAll(chunk.blank());
      if (counted.size() > 1
          && one.getValue().stream()
              .map(loader -> ranks.computeIfAbsent(loader, this::rank))
              .allMatch(
                  rank ->
                      breaksRing(counted, rank)
                          || delaysEffect(chunk, counted, rank)
                          || delaysCommonJs(chunk, counted, rank))) {
        return paths.values();
      }
    }
    return List.of();
  }

  /** Whether a module runs after one that it imports, though it should run before it. */
  private boolean breaksRing(Set<String> modules, Map<String, Integer> rank) {
    Set<String> done = new HashSet<>();
    for (String module : modules) {
      if (imports(module)
          .anyMatch(other -> done.contains(other) && isBefore(module, other, rank))) {
        return true;
      }
      done.add(module);
    }
    return false;
  }

  private boolean delaysEffect(
      Metafile.Output chunk, Set<String> counted, Map<String, Integer> rank) {
    Set<String> inside = new HashSet<>(chunk.modules());
    // A module with a namespace object is listed before its imports, but runs after them.
    List<String> running =
        Metafile.postOrder(
            "",
            module ->
                module.isEmpty()
                    ? chunk.modules()
                    : imports(module)
                        .filter(other -> inside.contains(other) && isBefore(other, module, rank))
                        .toList());
    running.retainAll(counted);
    String latest = running.get(0);
    for (String module : running) {
      if (!isBefore(module, latest, rank)) {
        latest = module;
      } else if (effects(module).own()) {
        return true;
      }
    }
    return false;
  }

  /** CommonJS runs where its importer's code starts, and is known to have effects by its import. */
  private boolean delaysCommonJs(
      Metafile.Output chunk, Set<String> counted, Map<String, Integer> rank) {
    String latest = counted.iterator().next();
    for (String module : counted) {
      for (Metafile.Import one : meta.inputs().getOrDefault(module, List.of())) {
        if (meta.commonJs().contains(one.target())
            && !module.equals(latest)
            && isBefore(one.target(), latest, rank)
            && chunk.modules().contains(one.target())
            && effects(module).bareImports().contains(one.written())) {
          return true;
        }
      }
      latest = isBefore(latest, module, rank) ? module : latest;
    }
    return false;
  }

  private Effects effects(String module) {
    return Effects.of(requireNonNull(paths.get(module)), sources);
  }

  private Stream<String> imports(String module) {
    return Metafile.eager(meta.inputs().get(module)).stream();
  }

  private static boolean isBefore(String one, String other, Map<String, Integer> rank) {
    return rank.getOrDefault(one, Integer.MAX_VALUE) < rank.getOrDefault(other, -1);
  }

  /** Each module's place in the order that the imports of {@code start} give. */
  private Map<String, Integer> rank(String start) {
    Map<String, Integer> rank = new HashMap<>();
    meta.evaluationOrder(start).forEach(module -> rank.put(module, rank.size()));
    return rank;
  }
}

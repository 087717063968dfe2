package dev.assetline.graph.internal.waves;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.graph.internal.evaluation.Graph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.pcollections.TreePMap;

/** Makes each wave's results a map that never changes, without copying it for a small change. */
final class Results {
  private NavigableMap<String, Asset> last = new TreeMap<>();
  private NavigableMap<String, Asset> accepted = last;

  /** The paths at which the last results may differ from the accepted ones. */
  private Set<String> changed = new HashSet<>();

  /** The paths whose results do not come from the graph as it is. */
  private final Set<String> unsure = new HashSet<>();

  /** Takes the results of an earlier build, in the place of a first evaluation. */
  NavigableMap<String, Asset> recall(List<Asset> saved) {
    last = new TreeMap<>();
    for (Asset asset : saved) {
      last.put(asset.path(), asset);
    }
    changed.addAll(last.keySet());
    unsure.addAll(last.keySet());
    return last;
  }

  /** Takes what has changed in the graph. That fixes its content, for the next wave to compare. */
  NavigableMap<String, Asset> update(Graph graph, Findings findings) {
    Set<String> paths = graph.takeChanges();
    paths.addAll(unsure);
    unsure.clear();
    changed.addAll(paths);
    Map<String, Asset> present = new HashMap<>();
    for (String path : paths) {
      Asset asset = graph.result(path);
      try {
        if (asset != null && (!asset.hasContent() || !asset.sha256().isEmpty())) {
          present.put(path, asset);
        }
      } catch (RuntimeException e) {
        findings.add(findings.explain(e).in(path).from("", path));
        unsure.add(path);
      }
    }
    last = last.isEmpty() ? new TreeMap<>(present) : Sharer.patched(last, paths, present);
    return last;
  }

  /** The results of the last wave that succeeded. */
  NavigableMap<String, Asset> accepted() {
    return accepted;
  }

  Set<String> changed() {
    return changed;
  }

  /** The wave has succeeded. */
  void accept() {
    accepted = last;
    changed = new HashSet<>();
  }

  /** A class of its own, so that a single build does not load the library. */
  private static final class Sharer {
    static NavigableMap<String, Asset> patched(
        NavigableMap<String, Asset> last, Set<String> paths, Map<String, Asset> present) {
      TreePMap<String, Asset> map =
          last instanceof TreePMap<String, Asset> shared ? shared : TreePMap.fromSortedMap(last);
      for (String path : paths) {
        Asset asset = present.get(path);
        map = asset == null ? map.minus(path) : map.plus(path, asset);
      }
      return map;
    }
  }
}

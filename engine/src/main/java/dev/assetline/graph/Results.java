package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.pcollections.TreePMap;

/** Makes each wave's results a map that never changes, without copying it for a small change. */
final class Results {
  private NavigableMap<String, Asset> last = new TreeMap<>();

  NavigableMap<String, Asset> of(Graph.Outcome outcome) {
    last =
        outcome.changed() == null ? new TreeMap<>(outcome.assets()) : Sharer.patched(last, outcome);
    return last;
  }

  /** A class of its own, so that a single build does not load the library. */
  private static final class Sharer {
    static NavigableMap<String, Asset> patched(
        NavigableMap<String, Asset> last, Graph.Outcome outcome) {
      TreePMap<String, Asset> map =
          last instanceof TreePMap<String, Asset> shared ? shared : TreePMap.fromSortedMap(last);
      for (String path : requireNonNull(outcome.changed())) {
        Asset asset = outcome.assets().get(path);
        map = asset == null ? map.minus(path) : map.plus(path, asset);
      }
      return map;
    }
  }
}

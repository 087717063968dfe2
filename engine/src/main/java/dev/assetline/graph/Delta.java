package dev.assetline.graph;

import dev.assetline.asset.Asset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How one layer has changed in this wave: the paths, and what each held before. */
final class Delta {
  private final Layer layer;
  private final Map<String, @Nullable Asset> earlier = new HashMap<>();

  Delta(Layer layer) {
    this.layer = layer;
  }

  Set<String> paths() {
    return earlier.keySet();
  }

  @Nullable Asset before(String path) {
    return earlier.get(path);
  }

  @Nullable Asset now(String path) {
    return layer.assets().get(path);
  }

  /** The new assets, if each has replaced another and nothing else has changed; else none. */
  List<Asset> replacements() {
    List<Asset> assets = new ArrayList<>();
    for (String path : paths()) {
      Asset asset = now(path);
      if (asset == null || before(path) == null) {
        return List.of();
      }
      assets.add(asset);
    }
    return assets;
  }

  void remove(String path) {
    note(path);
    layer.remove(path);
  }

  /** False if the path is taken, which only a whole run can report properly. */
  boolean add(Asset asset, @Nullable String owner) {
    note(asset.path());
    return layer.put(asset, owner);
  }

  private void note(String path) {
    if (!earlier.containsKey(path)) {
      earlier.put(path, now(path));
    }
  }

  /** Ends the changing, and forgets the paths that hold what they did. */
  @SuppressWarnings("ReferenceEquality") // Whoever reads an asset compares it properly.
  Delta done() {
    earlier.entrySet().removeIf(entry -> entry.getValue() == now(entry.getKey()));
    layer.relist(this);
    return this;
  }
}

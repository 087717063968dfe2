package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Globs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The assets between two stages. One thread fills it; then many may read it. */
final class Layer {
  private final Map<String, Asset> assets;

  /** Paths whose asset is unknown, because a job failed. They stay unknown in later layers. */
  private final Set<String> failed;

  /** For emitted assets, who emitted them. */
  private final Map<String, String> owners;

  private final Map<String, List<String>> listings = new ConcurrentHashMap<>();
  private final Map<String, List<Asset>> selections = new ConcurrentHashMap<>();

  Layer() {
    assets = new HashMap<>();
    failed = new HashSet<>();
    owners = new HashMap<>();
  }

  Layer(Layer before) {
    assets = new HashMap<>(before.assets);
    failed = new HashSet<>(before.failed);
    owners = new HashMap<>(before.owners);
  }

  Map<String, Asset> assets() {
    return assets;
  }

  boolean hasFailed(String path) {
    return failed.contains(path);
  }

  @Nullable String owner(String path) {
    return owners.get(path);
  }

  /** Ends the reading job if the asset is unknown: its errors would only be echoes. */
  @Nullable Asset find(String path) {
    Asset asset = assets.get(path);
    if (asset == null && failed.contains(path)) {
      throw new Blocked();
    }
    return asset;
  }

  boolean exists(String path) {
    return assets.containsKey(path) || failed.contains(path);
  }

  List<String> list(String glob) {
    List<String> known = listings.get(glob);
    if (known == null) {
      Globs globs = Globs.of(glob);
      Set<String> paths = new TreeSet<>();
      for (Set<String> candidates : List.of(assets.keySet(), failed)) {
        for (String path : candidates) {
          if (globs.matches(path)) {
            paths.add(path);
          }
        }
      }
      known = List.copyOf(paths);
      listings.put(glob, known);
    }
    return known;
  }

  List<Asset> select(String glob) {
    List<Asset> known = selections.get(glob);
    if (known == null) {
      List<Asset> found = new ArrayList<>();
      for (String path : list(glob)) {
        found.add(requireNonNull(find(path)));
      }
      known = List.copyOf(found);
      selections.put(glob, known);
    }
    return known;
  }

  void remove(String path) {
    assets.remove(path);
    owners.remove(path);
  }

  void fail(String path) {
    remove(path);
    failed.add(path);
  }

  /** Adds an asset; a second one on its path is an error. */
  void add(Asset asset, @Nullable String owner, Findings findings) {
    String path = asset.path();
    Asset rival = assets.put(path, asset);
    String rivalOwner = owner == null ? owners.remove(path) : owners.put(path, owner);
    if (rival != null) {
      findings.add(collision(path, rival, rivalOwner, asset, owner));
      fail(path);
    }
  }

  static Diagnostic collision(
      String path, Asset a, @Nullable String ownerOfA, Asset b, @Nullable String ownerOfB) {
    List<String> both = new ArrayList<>(List.of(describe(a, ownerOfA), describe(b, ownerOfB)));
    Collections.sort(both);
    return Diagnostic.error(
            "Two sources lead to this one path: " + String.join(" and ", both) + ".")
        .in(path)
        .from("", path)
        .withCure("Rename or exclude one of them.");
  }

  private static String describe(Asset asset, @Nullable String owner) {
    Optional<Path> file = asset.file();
    if (file.isPresent()) {
      return file.get() + (owner == null ? "" : " (" + owner + ")");
    }
    return owner == null ? asset.originalPath() : owner;
  }
}

package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Globs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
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

  private volatile @Nullable Map<String, Asset> byOriginalPath;
  private final Set<String> superseding = new HashSet<>();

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

  /** The asset that first had a path. One that was emitted as a copy of it comes second. */
  @Nullable Asset findByOriginalPath(String path) {
    Map<String, Asset> index = byOriginalPath;
    if (index == null) {
      Comparator<Asset> order =
          Comparator.comparing((Asset asset) -> owners.containsKey(asset.path()))
              .thenComparing(Asset::path);
      index = new HashMap<>();
      for (Asset asset : assets.values()) {
        index.merge(asset.originalPath(), asset, BinaryOperator.minBy(order));
      }
      byOriginalPath = index;
    }
    if (!index.containsKey(path) && !failed.isEmpty()) {
      throw new Blocked();
    }
    return index.get(path);
  }

  /** Adds an asset in the place of one that an earlier stage has made. */
  void supersede(Asset asset, String owner, Findings findings) {
    if (superseding.add(asset.path())) {
      remove(asset.path());
    }
    add(asset, owner, findings);
  }

  boolean hasSuperseded() {
    return !superseding.isEmpty();
  }

  boolean exists(String path) {
    return assets.containsKey(path) || failed.contains(path);
  }

  List<String> list(String glob) {
    List<String> known = listings.get(glob);
    if (known == null) {
      Globs globs = Globs.of(glob);
      List<String> paths = new ArrayList<>();
      for (Set<String> candidates : List.of(assets.keySet(), failed)) {
        for (String path : candidates) {
          if (globs.matches(path)) {
            paths.add(path);
          }
        }
      }
      Collections.sort(paths);
      known =
          failed.isEmpty()
              ? Collections.unmodifiableList(paths)
              : List.copyOf(new LinkedHashSet<>(paths));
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

  /** Brings the answers to earlier searches up to date. */
  @SuppressWarnings("ReferenceEquality") // Copies a list once.
  void relist(Delta change) {
    if (!change.paths().isEmpty()) {
      byOriginalPath = null;
    }
    for (Map.Entry<String, List<String>> listing : listings.entrySet()) {
      Globs glob = Globs.of(listing.getKey());
      List<String> paths = listing.getValue();
      for (String path : change.paths()) {
        if (glob.matches(path)) {
          selections.remove(listing.getKey());
          if (change.before(path) == null || change.now(path) == null) {
            paths = paths == listing.getValue() ? new ArrayList<>(paths) : paths;
            int at = Collections.binarySearch(paths, path);
            if (at < 0) {
              paths.add(-1 - at, path);
            } else {
              paths.remove(at);
            }
          }
        }
      }
      listing.setValue(paths == listing.getValue() ? paths : Collections.unmodifiableList(paths));
    }
  }

  void remove(String path) {
    assets.remove(path);
    owners.remove(path);
  }

  void fail(String path) {
    remove(path);
    failed.add(path);
  }

  /** False if that has replaced an asset. */
  boolean put(Asset asset, @Nullable String owner) {
    if (owner != null) {
      owners.put(asset.path(), owner);
    }
    return assets.put(asset.path(), asset) == null;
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

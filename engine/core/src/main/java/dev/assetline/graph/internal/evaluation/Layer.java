package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Globs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The assets between two stages. The stage before changes it; then many threads may read it. */
public final class Layer {
  final int id;

  /** The step that works on these assets, if one does. */
  @Nullable Rule nextStep;

  /** The paths that have changed since the next stage last looked. */
  final Set<String> unseen = new HashSet<>();

  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, List<String>> listings = new ConcurrentHashMap<>();
  private final Map<String, List<Asset>> selections = new ConcurrentHashMap<>();
  private volatile @Nullable Map<String, Entry> byOriginalPath;
  private int unknown;

  /**
   * What is at a path.
   *
   * @param asset null if it is unknown, because a job has failed
   * @param owner for an emitted asset, who emitted it
   */
  record Entry(String path, @Nullable Asset asset, @Nullable String owner) {
    static Entry of(Asset asset, @Nullable String owner) {
      return new Entry(asset.path(), asset, owner);
    }

    static Entry unknown(String path) {
      return new Entry(path, null, null);
    }
  }

  /** An entry is null where there is none. */
  record Change(String path, @Nullable Entry before, @Nullable Entry now) {
    boolean changesListings() {
      return before == null || now == null;
    }
  }

  Layer(int id) {
    this.id = id;
  }

  Set<String> paths() {
    return entries.keySet();
  }

  @Nullable Entry entry(String path) {
    return entries.get(path);
  }

  /** Null if there is none, or if it is unknown. */
  @Nullable Asset asset(String path) {
    Entry entry = entries.get(path);
    return entry == null ? null : entry.asset();
  }

  /** Ends the reading job if the asset is unknown: its errors would only be echoes. */
  @Nullable Asset find(String path) {
    Entry entry = entries.get(path);
    if (entry != null && entry.asset() == null) {
      throw new DependencyFailure();
    }
    return entry == null ? null : entry.asset();
  }

  /** The asset that first had a path. One that was emitted as a copy of it comes second. */
  @Nullable Asset findByOriginalPath(String path) {
    Map<String, Entry> index = byOriginalPath;
    if (index == null) {
      Comparator<Entry> order =
          Comparator.comparing((Entry entry) -> entry.owner() != null).thenComparing(Entry::path);
      index = new HashMap<>();
      for (Entry entry : entries.values()) {
        if (entry.asset() != null) {
          index.merge(entry.asset().originalPath(), entry, BinaryOperator.minBy(order));
        }
      }
      byOriginalPath = index;
    }
    Entry found = index.get(path);
    if (found == null && unknown > 0) {
      throw new DependencyFailure();
    }
    return found == null ? null : found.asset();
  }

  List<String> list(String glob) {
    List<String> known = listings.get(glob);
    if (known == null) {
      Globs globs = Globs.of(glob);
      List<String> paths = new ArrayList<>();
      for (String path : entries.keySet()) {
        if (globs.matches(path)) {
          paths.add(path);
        }
      }
      Collections.sort(paths);
      known = Collections.unmodifiableList(paths);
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

  void apply(List<Change> changes) {
    for (Change change : changes) {
      Entry before = change.before();
      Entry now = change.now();
      if (now == null) {
        entries.remove(change.path());
      } else {
        entries.put(change.path(), now);
      }
      unknown += now != null && now.asset() == null ? 1 : 0;
      unknown -= before != null && before.asset() == null ? 1 : 0;
      unseen.add(change.path());
      byOriginalPath = null;
    }
    for (Map.Entry<String, List<String>> listing : listings.entrySet()) {
      listing.setValue(relisted(listing.getKey(), listing.getValue(), changes));
    }
  }

  /** Sorting anew would cost a large site more than all the rest of a small edit. */
  private List<String> relisted(String glob, List<String> old, List<Change> changes) {
    Globs globs = Globs.of(glob);
    List<String> paths = null;
    for (Change change : changes) {
      if (globs.matches(change.path())) {
        selections.remove(glob);
        if (change.changesListings()) {
          paths = paths == null ? new ArrayList<>(old) : paths;
          int at = Collections.binarySearch(paths, change.path());
          if (at < 0) {
            paths.add(-1 - at, change.path());
          } else {
            paths.remove(at);
          }
        }
      }
    }
    return paths == null ? old : Collections.unmodifiableList(paths);
  }
}

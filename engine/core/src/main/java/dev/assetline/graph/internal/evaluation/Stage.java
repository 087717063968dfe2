package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.SupersedingMark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes one layer of another. Assets pass unless the stage consumes them, and what it makes joins
 * them. Only the paths that have changed are looked at, which in a first wave is all.
 */
abstract sealed class Stage permits FileStage, GraftStage, StepStage {
  final Layer before;
  final Layer after;

  /** What this stage has made. More than one entry for a path is an error. */
  private final Map<String, List<Layer.Entry>> made = new HashMap<>();

  private final Map<String, Diagnostic> collisions = new HashMap<>();
  private final Set<String> touched = new HashSet<>();

  Stage(Layer before, Layer after) {
    this.before = before;
    this.after = after;
  }

  /** Brings what it makes up to date. After an interrupt, the next wave calls this again. */
  abstract void produce(Evaluator evaluator) throws InterruptedException;

  /** Whether what is at this path before the stage does not pass on. */
  boolean consumes(Layer.Entry entry) {
    return false;
  }

  /** Whether what the stage has made for a path stays out. */
  boolean hides(String path) {
    return false;
  }

  final void add(Layer.Entry entry) {
    List<Layer.Entry> rivals = made.putIfAbsent(entry.path(), List.of(entry));
    if (rivals != null) {
      List<Layer.Entry> all = new ArrayList<>(rivals);
      all.add(entry);
      made.put(entry.path(), all);
    }
    touch(entry.path());
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the assets would read them.
  final void withdraw(Layer.Entry entry) {
    List<Layer.Entry> all = new ArrayList<>(requireNonNull(made.remove(entry.path())));
    all.removeIf(other -> other == entry);
    if (!all.isEmpty()) {
      made.put(entry.path(), all);
    }
    touch(entry.path());
  }

  final void touch(String path) {
    touched.add(path);
  }

  /** Changes the next layer, and says how. */
  final List<Layer.Change> commit(Findings findings) {
    touched.addAll(before.unseen);
    List<Layer.Change> changes = new ArrayList<>();
    for (String path : touched) {
      Layer.Entry old = after.entry(path);
      Layer.Entry now = resolve(path);
      if (!isSame(old, now)) {
        changes.add(new Layer.Change(path, old, now));
      }
    }
    touched.clear();
    before.unseen.clear();
    after.apply(changes);
    for (Diagnostic collision : collisions.values()) {
      findings.add(collision);
    }
    return changes;
  }

  @SuppressWarnings("ReferenceEquality") // Whoever reads an asset compares it properly.
  private static boolean isSame(Layer.@Nullable Entry a, Layer.@Nullable Entry b) {
    return a == b
        || (a != null
            && b != null
            && a.asset() == b.asset()
            && Objects.equals(a.owner(), b.owner()));
  }

  private Layer.@Nullable Entry resolve(String path) {
    collisions.remove(path);
    Layer.Entry passing = before.entry(path);
    passing = passing == null || consumes(passing) ? null : passing;
    List<Layer.Entry> own = hides(path) ? null : made.get(path);
    if (own == null) {
      return passing;
    }
    List<Layer.Entry> usual = new ArrayList<>(2);
    List<Layer.Entry> superseding = new ArrayList<>(0);
    if (passing != null && passing.asset() != null) {
      usual.add(passing);
    }
    for (Layer.Entry entry : own) {
      Asset asset = entry.asset();
      if (asset != null && SupersedingMark.isOn(asset)) {
        superseding.add(Layer.Entry.of(SupersedingMark.plain(asset), entry.owner()));
      } else if (asset != null) {
        usual.add(entry);
      }
    }
    List<Layer.Entry> rivals = superseding.isEmpty() || usual.size() > 1 ? usual : superseding;
    if (rivals.size() > 1) {
      List<String> sources = new ArrayList<>();
      rivals.forEach(rival -> sources.add(describe(requireNonNull(rival.asset()), rival.owner())));
      collisions.put(path, Collision.at(path, sources));
    }
    return rivals.size() == 1 ? rivals.get(0) : Layer.Entry.unknown(path);
  }

  private static String describe(Asset asset, @Nullable String owner) {
    if (owner == null) {
      return Collision.sourceOf(asset);
    }
    return asset.file().isPresent() ? asset.file().get() + " (" + owner + ")" : owner;
  }
}

package dev.assetline.watch;

import dev.assetline.watch.Change.Kind;
import dev.assetline.watch.Node.Leaf;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Differences that wait for their batch. Only a path's first and last state are kept, which folds a
 * burst of writes, renames and deletes into at most one change.
 */
final class Pending {
  private static final int FEW = 16;

  private final Settings settings;
  private final Contents contents;
  private final Map<Tree, Map<Path, Difference>> byTree = new LinkedHashMap<>();

  /** Whether something was recorded since the last batch. If not, all that waits is settling. */
  private boolean active;

  private final Set<Long> linked = new HashSet<>();
  private long quietAt;
  private long overdueAt;
  private long settledAt;

  private static final class Difference {
    final @Nullable Node before;
    @Nullable Node after;
    long seenAt;

    /** The listener may have read a state in between, so equal content proves nothing. */
    boolean exposed;

    Difference(@Nullable Node before) {
      this.before = before;
    }
  }

  Pending(Settings settings, Contents contents) {
    this.settings = settings;
    this.contents = contents;
  }

  void record(Tree tree, Path path, @Nullable Node before, @Nullable Node after) {
    Difference difference =
        byTree
            .computeIfAbsent(tree, unused -> new HashMap<>())
            .computeIfAbsent(path, unused -> new Difference(before));
    difference.after = after;
    touch(difference);
  }

  /** Notes a changed file that has other names, of which no event tells. */
  void recordLinked(long identity) {
    linked.add(identity);
    touch(new Difference(null));
  }

  /** The identities of those files since the last call. */
  Set<Long> takeLinked() {
    Set<Long> taken = Set.copyOf(linked);
    linked.clear();
    return taken;
  }

  /** Counts an event as a sign that writing goes on, even if the stamp does not show it. */
  void prolong(Tree tree, Path path) {
    Difference difference = byTree.getOrDefault(tree, Map.of()).get(path);
    if (difference != null) {
      touch(difference);
    }
  }

  private void touch(Difference difference) {
    long now = System.nanoTime();
    long quiet = settings.quietTime();
    if (difference.after instanceof Leaf leaf && !contents.covers(leaf.stamp())) {
      // With no checksum to fall back on, the stamp has to be old enough to trust.
      quiet = Math.max(quiet, leaf.stamp().freshFor());
    }
    if (!active || now + quiet - quietAt > 0) {
      quietAt = now + quiet;
    }
    if (!active) {
      active = true;
      overdueAt = now + settings.longestWait();
    }
    difference.seenAt = now;
  }

  /** Nanoseconds until a batch is due. */
  long dueIn() {
    long now = System.nanoTime();
    if (active) {
      return Math.min(quietAt - now, overdueAt - now);
    }
    return byTree.isEmpty() ? Long.MAX_VALUE : settledAt - now;
  }

  boolean isEmpty() {
    return byTree.isEmpty();
  }

  /** The files that wait, if they are few and each has other content now; else none. */
  Set<Path> rewritten() {
    Set<Path> files = new HashSet<>();
    for (Map<Path, Difference> differences : byTree.values()) {
      for (Map.Entry<Path, Difference> entry : differences.entrySet()) {
        Difference difference = entry.getValue();
        if (difference.before == null && difference.after == null) {
          continue; // An editor's temporary file.
        }
        // An empty file has most likely just been truncated.
        if (!(difference.before instanceof Leaf
                && difference.after instanceof Leaf leaf
                && leaf.stamp().size() > 0)
            || files.size() == FEW) {
          return Set.of();
        }
        files.add(entry.getKey());
      }
    }
    return files;
  }

  void forget(Tree tree) {
    byTree.remove(tree);
  }

  /** Looks once more at all that waits: a poll or a late event may have caught a save halfway. */
  void recheck() {
    for (Tree tree : List.copyOf(byTree.keySet())) {
      for (Path path : List.copyOf(byTree.getOrDefault(tree, Map.of()).keySet())) {
        tree.recheck(path);
      }
    }
  }

  void markExposed() {
    for (Map<Path, Difference> differences : byTree.values()) {
      for (Difference difference : differences.values()) {
        difference.exposed = true;
      }
    }
  }

  /** Takes all but the files that are still settling. Overlapping roots give a change once. */
  List<Change> take() {
    NavigableMap<Path, Change> removals = new TreeMap<>();
    NavigableMap<Path, Change> others = new TreeMap<>();
    long now = System.nanoTime();
    long soonest = settings.settleTime();
    for (Iterator<Map<Path, Difference>> trees = byTree.values().iterator(); trees.hasNext(); ) {
      Map<Path, Difference> differences = trees.next();
      for (var all = differences.entrySet().iterator(); all.hasNext(); ) {
        Map.Entry<Path, Difference> entry = all.next();
        Difference difference = entry.getValue();
        long left = difference.seenAt + settings.settleTime() - now;
        if (left > 0 && difference.after != null && difference.after.stamp().isFile()) {
          soonest = Math.min(soonest, left);
        } else {
          judge(entry.getKey(), difference, removals, others);
          all.remove();
        }
      }
      if (differences.isEmpty()) {
        trees.remove();
      }
    }
    active = false;
    settledAt = now + soonest;
    List<Change> batch = new ArrayList<>(removals.descendingMap().values());
    batch.addAll(others.values());
    return batch;
  }

  private void judge(
      Path path, Difference difference, Map<Path, Change> removals, Map<Path, Change> others) {
    Node before = difference.before;
    Node after = difference.after;
    if (after instanceof Leaf leaf) {
      leaf.distrusted = leaf.stamp().freshFor() > 0;
      leaf.checksum = contents.checksum(path, leaf.stamp());
    }
    if (before instanceof Leaf old && after instanceof Leaf leaf) {
      if (difference.exposed || !sameContent(old, leaf)) {
        others.put(path, new Change(Kind.CHANGED, path, leaf.attributes()));
      }
    } else if (!(before instanceof Node.Folder && after instanceof Node.Folder)) {
      if (before != null) {
        removals.put(path, new Change(Kind.REMOVED, path, before.attributes()));
      }
      if (after != null) {
        others.put(path, new Change(Kind.ADDED, path, after.attributes()));
      }
    }
  }

  private static boolean sameContent(Leaf old, Leaf leaf) {
    return old.checksum != Contents.UNKNOWN
        && old.checksum == leaf.checksum
        && old.stamp().size() == leaf.stamp().size()
        && old.stamp().executable() == leaf.stamp().executable();
  }
}

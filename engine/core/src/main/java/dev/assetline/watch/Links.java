package dev.assetline.watch;

import dev.assetline.internal.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Leads from the real paths that events name back to paths as a tree spells them. The root counts
 * as a link. Each step on the way to a target is watched, so it may be missing, go and come back.
 */
final class Links {
  /** Linux gives up on a chain of links at the same length. */
  private static final int MAX_HOPS = 40;

  private final Backend backend;
  private final Map<Path, Trail> trails = new HashMap<>();
  private final Map<Path, Set<Path>> byStep = new HashMap<>();
  private final Map<Path, Set<Path>> byTarget = new HashMap<>();

  record Target(Path real, FileStamp stamp) {}

  private record Trail(Set<Path> steps, @Nullable Target target) {}

  Links(Backend backend) {
    this.backend = backend;
  }

  /** The stamp of what a path leads to, or null if that cannot be had. */
  static @Nullable FileStamp stampOfTarget(Path path) {
    try {
      FileStamp stamp = FileStamp.ofEntry(path);
      boolean link = stamp != null && stamp.type() == FileStamp.Type.LINK;
      return link ? FileStamp.ofEntry(path.toRealPath()) : stamp;
    } catch (IOException e) {
      return null;
    }
  }

  /** Resolves a link and watches the way. Null if it leads nowhere. */
  @Nullable Target follow(Path link) throws IOException {
    forget(link);
    Set<Path> steps = new HashSet<>();
    Target target = null;
    try {
      target = walk(link, steps);
      return target;
    } finally {
      trails.put(link, new Trail(steps, target));
      for (Path step : steps) {
        index(byStep, step, link);
      }
      if (target != null) {
        index(byTarget, target.real(), link);
      }
    }
  }

  void forget(Path link) {
    Trail trail = trails.remove(link);
    if (trail != null) {
      for (Path step : trail.steps()) {
        unindex(byStep, step, link);
      }
      if (trail.target() != null) {
        unindex(byTarget, trail.target().real(), link);
      }
    }
  }

  /** Also finds links that a filter keeps out of the snapshot. */
  void forgetBelow(Path folder) {
    for (Path link : new ArrayList<>(trails.keySet())) {
      if (link.startsWith(folder) && !link.equals(folder)) {
        forget(link);
      }
    }
  }

  /** The paths in the tree that an event at a real path may concern. */
  Set<Path> spellings(Path real) {
    Set<Path> paths = new LinkedHashSet<>(byStep.getOrDefault(real, Set.of()));
    for (Path above = real.getParent(); above != null; above = above.getParent()) {
      for (Path link : byTarget.getOrDefault(above, Set.of())) {
        paths.add(link.resolve(real.subpath(above.getNameCount(), real.getNameCount())));
      }
    }
    return paths;
  }

  private @Nullable Target walk(Path link, Set<Path> steps) throws IOException {
    Deque<Path> ahead = new ArrayDeque<>();
    Path at = push(link, link, ahead);
    for (int hops = 0; !ahead.isEmpty(); ) {
      Path step = at.resolve(ahead.pop()).normalize();
      backend.watchOnTheWay(at);
      steps.add(step);
      FileStamp stamp = FileStamp.ofEntry(step);
      if (stamp == null) {
        return null;
      } else if (stamp.type() != FileStamp.Type.LINK) {
        at = step;
      } else if (++hops > MAX_HOPS) {
        return null;
      } else {
        at = push(Files.readSymbolicLink(step), at, ahead);
      }
    }
    FileStamp stamp = FileStamp.ofEntry(at);
    if (stamp == null) {
      return null;
    }
    // Events use the disk's letter case, which need not be the caller's.
    Path real = at.toRealPath();
    steps.add(real);
    Path parent = real.getParent();
    if (!stamp.isFolder() && parent != null) {
      backend.watch(parent);
    }
    return new Target(real, stamp);
  }

  /** Puts a path's names in front of those still ahead, and returns where they start from. */
  private static Path push(Path path, Path from, Deque<Path> ahead) {
    for (int i = path.getNameCount() - 1; i >= 0; i--) {
      ahead.push(path.getName(i));
    }
    Path top = path.getRoot();
    return top == null ? from : top;
  }

  private static void index(Map<Path, Set<Path>> index, Path real, Path link) {
    index.computeIfAbsent(real, unused -> new HashSet<>()).add(link);
  }

  private static void unindex(Map<Path, Set<Path>> index, Path real, Path link) {
    Set<Path> links = index.get(real);
    if (links != null && links.remove(link) && links.isEmpty()) {
      index.remove(real);
    }
  }
}

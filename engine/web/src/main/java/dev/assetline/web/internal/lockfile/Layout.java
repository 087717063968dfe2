package dev.assetline.web.internal.lockfile;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.Hashes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place for each package below a node_modules, such that Node's rules lead each import to the
 * version that the lock file has for it. A place is a path such as {@code a/node_modules/b}.
 */
public final class Layout {
  private static final String INSIDE = "/node_modules/";
  private static final Pattern NAME =
      Pattern.compile("(@[^/\\\\:.][^/\\\\:]*/)?[^/\\\\:.@][^/\\\\:]*");

  /** Versions that need each other in turn could nest for ever. */
  private static final int DEEPEST = 30;

  private final Map<String, Entry> entries = new TreeMap<>();
  private final Map<String, LockedPackage> direct;
  private final Map<LockedPackage, String> homes = new HashMap<>();
  private final Deque<String> open = new ArrayDeque<>();
  private final boolean shared;

  /**
   * What lies at a place.
   *
   * @param home the place of its files, and of the versions that it alone sees. If that is another,
   *     this place is a link.
   */
  public record Entry(LockedPackage pinned, String home) {}

  Layout(LockGraph graph, boolean mayLink) {
    this.shared = graph.shared() && mayLink;
    this.direct = graph.direct();
    Map<String, LockedPackage> top = mostNeeded(graph);
    top.putAll(graph.onTop());
    top.putAll(graph.direct());
    top.forEach((name, one) -> put("", name, one));
    while (!open.isEmpty()) {
      String home = open.remove();
      requireNonNull(entries.get(home))
          .pinned()
          .needs
          .forEach((name, one) -> supply(home, name, one));
    }
  }

  /** For each name, the package that most others need under it. */
  private static Map<String, LockedPackage> mostNeeded(LockGraph graph) {
    Map<String, LockedPackage> best = new TreeMap<>();
    Map<LockedPackage, Integer> counts = new HashMap<>();
    Set<LockedPackage> seen = new HashSet<>(graph.direct().values());
    for (Deque<LockedPackage> open = new ArrayDeque<>(graph.direct().values()); !open.isEmpty(); ) {
      for (Map.Entry<String, LockedPackage> need : open.remove().needs.entrySet()) {
        LockedPackage one = need.getValue();
        int count = counts.merge(one, 1, Integer::sum);
        if (one.within == null && count > counts.getOrDefault(best.get(need.getKey()), 0)) {
          best.put(need.getKey(), one);
        }
        if (seen.add(one)) {
          open.add(one);
        }
      }
    }
    return best;
  }

  private void supply(String home, String name, LockedPackage needed) {
    String seen = find(name, home);
    if ((seen != null && needed.equals(requireNonNull(entries.get(seen)).pinned()))
        || home.split(INSIDE, -1).length > DEEPEST) {
      return;
    }
    // npm lets the packages inside another share what they need.
    String owner = home;
    while (!owner.isEmpty() && !holds(owner, needed.within)) {
      owner = above(owner);
    }
    boolean fits = !owner.isEmpty() && (seen == null || !seen.startsWith(owner + INSIDE));
    put(fits ? owner : home, name, needed);
  }

  private boolean holds(String place, @Nullable LockedPackage one) {
    Entry entry = entries.get(place);
    return entry != null && entry.pinned().equals(one);
  }

  private void put(String owner, String name, LockedPackage one) {
    // A name from a lock file becomes a path.
    if (!NAME.matcher(name).matches()) {
      return;
    }
    String place = owner.isEmpty() ? name : owner + INSIDE + name;
    boolean once = shared || one.folder() != null;
    String home = once ? homes.get(one) : null;
    if (home == null) {
      String id = one.key.split("\\(", -1)[0].replaceAll("[^\\w.@-]", "+");
      home =
          one.folder() != null
              ? ".workspace/" + homes.size()
              : shared && !owner.isEmpty()
                  ? ".pnpm/" + id + "_" + Hashes.sha256(one.key).substring(0, 6) + INSIDE + name
                  : place;
      homes.put(one, home);
      entries.put(home, new Entry(one, home));
      open.add(home);
    }
    entries.put(place, new Entry(one, home));
  }

  /** The place whose node_modules has this one; empty at the top. */
  public static String above(String place) {
    return place.substring(0, Math.max(0, place.lastIndexOf(INSIDE)));
  }

  /** The name by which a place is imported. */
  public static String nameAt(String place) {
    return above(place).isEmpty()
        ? place
        : place.substring(above(place).length() + INSIDE.length());
  }

  /** The place to which a name leads from a package's home, or from the project with "". */
  public @Nullable String find(String name, String from) {
    for (String owner = from; !owner.isEmpty(); owner = above(owner)) {
      if (entries.containsKey(owner + INSIDE + name)) {
        return owner + INSIDE + name;
      }
    }
    return entries.containsKey(name) && !name.startsWith(".") ? name : null;
  }

  /** The places of what the package at a home says it needs. */
  public List<String> needs(String home) {
    Entry entry = entries.get(home);
    return (entry == null ? direct : entry.pinned().needs)
        .keySet().stream().map(name -> find(name, home)).filter(Objects::nonNull).toList();
  }

  /** Sorted, so each place comes after those above it. */
  public Map<String, Entry> entries() {
    return entries;
  }

  /** What the package.json itself asks for. */
  public Map<String, LockedPackage> direct() {
    return direct;
  }

  /** Whether this package is the one that lies at the top under a name. */
  public boolean isOnTop(String name, LockedPackage one) {
    return holds(name, one);
  }

  /** Leaves out the packages at the top whose names pass a test, with all inside them. */
  public void removeOnTop(Predicate<String> test) {
    Set<String> gone = new HashSet<>(entries.keySet());
    gone.removeIf(place -> place.startsWith(".") || place.contains(INSIDE) || !test.test(place));
    // Others may link to one, and then get the package that has taken its place.
    entries
        .entrySet()
        .removeIf(one -> gone.contains(top(one.getKey())) || gone.contains(one.getValue().home()));
  }

  private static String top(String place) {
    int inside = place.indexOf(INSIDE);
    return inside < 0 ? place : place.substring(0, inside);
  }
}

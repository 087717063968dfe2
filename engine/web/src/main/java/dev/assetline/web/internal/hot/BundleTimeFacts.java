package dev.assetline.web.internal.hot;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the modules whose meaning only the bundler gets right, since it sees them all at once. */
final class BundleTimeFacts {
  private final Map<String, Outline> modules;
  private final Map<String, Map<String, String>> origins = new HashMap<>();
  private final Set<String> ambiguous = new HashSet<>();

  private BundleTimeFacts(Map<String, Outline> modules) {
    this.modules = modules;
  }

  /** Those that get one name from two {@code export *}, and so do not export it. */
  static Set<String> withAmbiguousExports(Map<String, Outline> modules) {
    BundleTimeFacts facts = new BundleTimeFacts(modules);
    modules.forEach(
        (path, outline) -> {
          if (stars(outline).size() > 1) {
            facts.origins(path);
          }
        });
    return facts.ambiguous;
  }

  /**
   * Those that export an enum from within a ring of imports. A build has its values there early.
   */
  static Set<String> withEnumsInRings(Map<String, Outline> modules) {
    BundleTimeFacts facts = new BundleTimeFacts(modules);
    Set<String> found = new HashSet<>();
    modules.forEach(
        (path, outline) -> {
          if (outline.has(Outline.Trait.ENUM) && facts.leadsBack(path)) {
            found.add(path);
          }
        });
    return found;
  }

  private boolean leadsBack(String start) {
    Set<String> seen = new HashSet<>();
    for (Deque<String> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      Outline outline = modules.get(open.remove());
      for (Outline.Import one : outline == null ? List.<Outline.Import>of() : outline.imports()) {
        if (one.target() != null && one.manner() != Outline.Manner.LAZY && seen.add(one.target())) {
          open.add(one.target());
        }
      }
    }
    return seen.contains(start);
  }

  private static List<String> stars(Outline outline) {
    return outline.imports().stream()
        .filter(one -> one.manner() == Outline.Manner.STAR)
        .map(Outline.Import::target)
        .filter(Objects::nonNull)
        .toList();
  }

  /** For each export, the module and the name of the variable behind it. */
  private Map<String, String> origins(String path) {
    Outline outline = modules.get(path);
    if (outline == null || origins.containsKey(path)) {
      return origins.getOrDefault(path, Map.of());
    }
    Map<String, String> all = new HashMap<>();
    origins.put(path, all);
    for (Outline.Export export : outline.exports()) {
      Outline.Import from = export.from() < 0 ? null : outline.imports().get(export.from());
      String origin =
          from == null ? path + " " + export.name() : from.key() + " " + export.original();
      all.put(
          export.name(),
          from == null || from.target() == null
              ? origin
              : origins(from.target()).getOrDefault(export.original(), origin));
    }
    Set<String> own = Set.copyOf(all.keySet());
    for (String star : stars(outline)) {
      for (Map.Entry<String, String> export : Map.copyOf(origins(star)).entrySet()) {
        if (!own.contains(export.getKey()) && !export.getKey().equals("default")) {
          String other = all.putIfAbsent(export.getKey(), export.getValue());
          if (other != null && !other.equals(export.getValue())) {
            ambiguous.add(path);
          }
        }
      }
    }
    return all;
  }
}

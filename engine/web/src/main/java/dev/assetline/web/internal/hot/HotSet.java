package dev.assetline.web.internal.hot;

import dev.assetline.graph.Context;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.options.BuildConfigs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The modules of one build that are <em>hot</em>, which means that a page can replace them. The
 * rest are <em>cold</em>: esbuild links them for good, as in a build. A cold module needs real
 * bindings, so all that it imports is cold too.
 */
final class HotSet {
  private final Context context;
  private final Map<String, Optional<Outline>> outlines = new HashMap<>();
  private final Map<String, Outline> hot = new HashMap<>();

  HotSet(List<String> entries, boolean classic, Builds builds) {
    this.context = builds.sources().context();
    BuildConfigs configs = new BuildConfigs(entries, builds.kinds());
    Set<String> cold = new HashSet<>();
    for (String path : reached(entries, (outline, index) -> true)) {
      Outline outline = outline(path);
      if (outline != null) {
        hot.put(path, outline);
        // It was compiled with no tsconfig, but in a build that of the entries counts then.
        if (!outline.config().equals(configs.of(path).place())) {
          cold.add(path);
        }
      }
    }
    for (String entry : entries) {
      // A worklet cannot tell a page that it is out of date.
      if (reached(List.of(entry), (outline, index) -> true).stream().anyMatch(this::isWorklet)) {
        cold.add(entry);
      }
    }
    // An entry's stub hands out its exports once, so a variable among them would go stale.
    for (String path : classic ? Set.<String>of() : reached(entries, HotSet::isPassedOn)) {
      Outline outline = hot.get(path);
      if (outline != null && outline.has(Outline.Trait.MUTABLE)) {
        cold.add(path);
      }
    }
    cold.addAll(BundleTimeFacts.withAmbiguousExports(hot));
    cold.addAll(BundleTimeFacts.withEnumsInRings(hot));
    cool(cold);
  }

  private boolean isWorklet(String path) {
    Outline outline = hot.get(path);
    return outline != null
        && !Collections.disjoint(outline.globals(), List.of("registerProcessor", "registerPaint"));
  }

  private static boolean isPassedOn(Outline outline, int index) {
    return outline.imports().get(index).manner() == Outline.Manner.STAR
        || outline.exports().stream().anyMatch(export -> export.from() == index);
  }

  private @Nullable Outline outline(String path) {
    return outlines
        .computeIfAbsent(
            path, unused -> Optional.ofNullable(context.askOrNull(HotModule.OUTLINE.about(path))))
        .orElse(null);
  }

  /** These sources, and those that they lead to along the imports that pass a test. */
  private Set<String> reached(Collection<String> starts, BiPredicate<Outline, Integer> follows) {
    Set<String> reached = new HashSet<>(starts);
    for (List<String> level = new ArrayList<>(starts); !level.isEmpty(); ) {
      // One level at a time, so that its modules are compiled side by side.
      context.askAll(
          HotModule.OUTLINE.aboutEach(
              level.stream().filter(path -> !outlines.containsKey(path)).toList()));
      List<String> next = new ArrayList<>();
      for (String path : level) {
        Outline outline = outline(path);
        for (int i = 0; outline != null && i < outline.imports().size(); i++) {
          String target = outline.imports().get(i).target();
          if (target != null && follows.test(outline, i) && reached.add(target)) {
            next.add(target);
          }
        }
      }
      level = next;
    }
    return reached;
  }

  /** Makes these modules cold, and says whether any was hot. */
  boolean cool(Collection<String> paths) {
    return hot.keySet().removeAll(reached(paths, (outline, index) -> true));
  }

  Map<String, Outline> modules() {
    return hot;
  }
}

package dev.assetline.web.internal.stages.plan;

import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A vendored folder's own pages are mostly demos, which must not fail the build. So the vendored
 * scripts that they load become no entries. They only stay published, even if an entry imports
 * them.
 */
final class VendoredPages {
  private final Sources sources;
  private final Map<String, Use> kept = new TreeMap<>();
  private final List<Uses.Target> own = new ArrayList<>();

  private final Map<String, List<String>> imports;

  /** {@code imports} has what each JavaScript file imports. */
  VendoredPages(Sources sources, List<Uses> pages, Map<String, List<String>> imports) {
    this.sources = sources;
    this.imports = imports;
    for (Uses uses : pages) {
      uses.targets().forEach(this::follow);
    }
  }

  /** The scripts that stay published, and how each is loaded. */
  Map<String, Use> kept() {
    return kept;
  }

  /** The pages' uses of the site's own files. */
  Uses ofOwnFiles() {
    return Uses.of(own);
  }

  private void follow(Uses.Target first) {
    Deque<Uses.Target> waiting = new ArrayDeque<>(List.of(first));
    while (!waiting.isEmpty()) {
      Uses.Target target = waiting.remove();
      String file = sources.source(target.candidates());
      if (file == null) {
        continue;
      }
      if (!Conventions.isVendored(file)
          || sources.conventions().isEntry(file)
          || sources.conventions().isOnDemand(file)) {
        own.add(target);
      } else if (target.use() == Use.CLASSIC) {
        kept.put(file, Use.CLASSIC);
      } else if (target.use().runs() && kept.putIfAbsent(file, Use.MODULE) == null) {
        for (String path : imports.getOrDefault(file, List.of())) {
          waiting.add(new Uses.Target(List.of(path), Use.IMPORT));
        }
      }
    }
  }
}

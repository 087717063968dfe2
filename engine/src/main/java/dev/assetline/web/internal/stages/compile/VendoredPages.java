package dev.assetline.web.internal.stages.compile;

import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.handover.pages.StaticImports;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  private VendoredPages(Sources sources) {
    this.sources = sources;
  }

  /** Emits which scripts stay published, and returns the pages' uses of the site's own files. */
  static Uses plan(Sources sources) {
    VendoredPages pages = new VendoredPages(sources);
    for (Uses uses : Uses.OF_VENDORED_PAGES.all(sources.context())) {
      uses.targets().forEach(pages::follow);
    }
    pages.kept.forEach(
        (path, use) -> sources.context().emit(Loading.KEPT.item(path, new Loading(List.of(use)))));
    return new Uses(pages.own, List.of(), ImportMap.NONE, false);
  }

  private void follow(Uses.Target first) {
    Deque<Uses.Target> waiting = new ArrayDeque<>(List.of(first));
    while (!waiting.isEmpty()) {
      Uses.Target target = waiting.remove();
      String file =
          target.candidates().stream()
              .map(sources::source)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      if (file == null) {
        continue;
      }
      if (!Conventions.isVendored(file) || sources.conventions().isEntry(file)) {
        own.add(target);
      } else if (target.use() == Use.CLASSIC) {
        kept.put(file, Use.CLASSIC);
      } else if (target.use().runs() && kept.putIfAbsent(file, Use.MODULE) == null) {
        StaticImports imports = StaticImports.SHELF.find(sources.context(), file);
        for (String path : imports == null ? List.<String>of() : imports.paths()) {
          waiting.add(new Uses.Target(List.of(path), Use.IMPORT));
        }
      }
    }
  }
}

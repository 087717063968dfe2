package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.handover.LibraryChains;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds the {@link LibraryChains} of one build. */
final class ImportChains {
  private ImportChains() {}

  static LibraryChains of(Metafile meta, List<String> entries, FilePlaces places) {
    Map<String, List<String>> chains = new TreeMap<>();
    Map<String, List<String>> reached = new HashMap<>();
    Deque<String> open = new ArrayDeque<>();
    for (String name : new TreeSet<>(meta.inputs().keySet())) {
      String path = places.pathOfName(name);
      if (path != null && entries.contains(path)) {
        reached.put(name, List.of(path));
        open.add(name);
      }
    }
    // A barrel's view imports more than is used, but the chain is a true one all the same.
    while (!open.isEmpty()) {
      String name = open.remove();
      for (Metafile.Import one : meta.inputs().getOrDefault(name, List.of())) {
        if (!one.external() && !reached.containsKey(one.target())) {
          String path = places.pathOfName(one.target());
          List<String> chain = new ArrayList<>(requireNonNull(reached.get(name)));
          if (path != null && !EsbuildPlugin.isVirtual(path)) {
            chain.add(path);
            Optional.ofNullable(Libraries.packageFolder(path))
                .ifPresent(folder -> chains.putIfAbsent(folder, chain));
          }
          reached.put(one.target(), chain);
          open.add(one.target());
        }
      }
    }
    return new LibraryChains(chains);
  }
}

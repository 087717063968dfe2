package dev.assetline.web.internal.bundler.imports;

import static java.util.Objects.requireNonNull;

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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the {@link LibraryChains} of one build. */
public final class ImportChains {
  private ImportChains() {}

  public static LibraryChains of(
      Metafile meta, List<String> entries, Function<String, @Nullable String> paths) {
    Map<String, List<String>> chains = new TreeMap<>();
    Map<String, List<String>> reached = new HashMap<>();
    Deque<String> open = new ArrayDeque<>();
    for (String name : new TreeSet<>(meta.inputs().keySet())) {
      String path = paths.apply(name);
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
          String path = paths.apply(one.target());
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

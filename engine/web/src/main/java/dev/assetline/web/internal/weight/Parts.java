package dev.assetline.web.internal.weight;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Shares;
import dev.assetline.graph.Context;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a published file is made of. */
final class Parts {
  private Parts() {}

  /** The bytes from each source, by its path, which add up to the file's size. */
  static Map<String, Long> of(Asset file) {
    Map<String, Long> parts = new TreeMap<>();
    file.sourceMap()
        .ifPresent(
            map ->
                Shares.of(new String(file.bytes(), UTF_8), map)
                    .forEach(
                        (source, bytes) -> parts.merge(named(source), (long) bytes, Long::sum)));
    long sum = parts.values().stream().mapToLong(Long::longValue).sum();
    return sum == file.size() && parts.keySet().stream().anyMatch(source -> !source.isEmpty())
        ? parts
        : Map.of(file.originalPath(), file.size());
  }

  private static String named(String source) {
    return EsbuildPlugin.isVirtual(source) ? "" : source;
  }

  /** The files of the site itself, by their plain names. */
  static Map<String, Asset> published(Context context) {
    Map<String, Asset> files = new TreeMap<>();
    for (Asset file : context.readAll("**")) {
      Optional.ofNullable(Published.of(file))
          .ifPresent(published -> files.put(published.plainName(), file));
    }
    return files;
  }
}

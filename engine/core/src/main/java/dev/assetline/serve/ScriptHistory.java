package dev.assetline.serve;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.HotFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * When the files with hot modules last changed. By that, a page that has failed knows when to try
 * again, and one that was loading knows whether its files fit each other.
 */
final class ScriptHistory {
  /** For each file, the hash of what stands around its modules. */
  private final Map<String, String> links = new HashMap<>();

  private final Map<String, Map<String, List<String>>> lazyStyles = new TreeMap<>();
  private final Set<String> entries = new TreeSet<>();
  private long edited;
  private long linkedFrom;
  private long linkedUntil;

  /** Takes a result that a wave has changed, or with null removed, between two times. */
  void put(String path, @Nullable Asset result, long start, long end) {
    HotFile file = result == null ? null : result.attribute(HotFile.MARK).orElse(null);
    String now = file == null || file.links().isEmpty() ? null : file.links();
    String before = now == null ? links.remove(path) : links.put(path, now);
    if (file != null && file.entry()) {
      entries.add(path);
    } else {
      entries.remove(path);
    }
    if (file == null || file.styles().isEmpty()) {
      lazyStyles.remove(path);
    } else {
      lazyStyles.put(path, file.styles());
    }
    edited = now != null || before != null ? end : edited;
    if (!Objects.equals(before, now)) {
      linkedFrom = start;
      linkedUntil = end;
    }
  }

  String toJson() {
    StringJoiner styles = new StringJoiner(",", "{", "}");
    for (Map<String, List<String>> ofFile : lazyStyles.values()) {
      ofFile.forEach(
          (path, files) -> styles.add(Json.quote(Urls.encode(path)) + ":" + Json.array(files)));
    }
    return "{\"entries\":%s,\"styles\":%s,\"edited\":%s,\"linked\":[%s,%s]}"
        .formatted(Json.array(List.copyOf(entries)), styles, edited, linkedFrom, linkedUntil);
  }
}

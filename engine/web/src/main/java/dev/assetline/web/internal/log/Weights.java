package dev.assetline.web.internal.log;

import dev.assetline.asset.Asset;
import dev.assetline.web.internal.weight.GzipSizes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The lines of a build's summary that say what the site weighs. */
final class Weights {
  private static final int MAIN_OUTPUTS = 10;
  private static final List<String> KINDS =
      List.of("script", "stylesheet", "page", "picture", "font", "source map", "other file");

  private Weights() {}

  /** {@code work} is a folder in which the gzipped sizes are kept; null to leave them out. */
  static List<String> of(Collection<Asset> results, @Nullable Path work) {
    List<Asset> main = new ArrayList<>();
    List<Asset> rest = new ArrayList<>();
    long[] plain = new long[2];
    long[] compressed = new long[2];
    for (Asset asset : results) {
      long[] copies =
          asset.path().endsWith(".gz") || asset.path().endsWith(".br")
              ? compressed
              : Summary.isPlainCopy(asset) ? plain : null;
      if (copies != null) {
        copies[0]++;
        copies[1] += asset.size();
      } else {
        (kind(asset) < 2 ? main : rest).add(asset);
      }
    }
    main.sort(Comparator.comparingLong(Asset::size).reversed());
    while (main.size() > MAIN_OUTPUTS) {
      rest.add(main.remove(main.size() - 1));
    }
    List<String> lines =
        largest(main, work == null ? null : GzipSizes.of(main, work.resolve("gzip-sizes")));
    if (!rest.isEmpty()) {
      lines.add((main.isEmpty() ? "" : "and ") + byKind(rest, !main.isEmpty()));
    }
    if (plain[0] > 0) {
      lines.add(
          "and "
              + plain[0]
              + (plain[0] == 1
                  ? " copy under its plain name, "
                  : " copies under their plain names, ")
              + size(plain[1]));
    }
    if (compressed[0] > 0) {
      lines.add(
          "and "
              + compressed[0]
              + (compressed[0] == 1 ? " compressed copy, " : " compressed copies, ")
              + size(compressed[1]));
    }
    Asset heavy = Summary.heaviestPicture(results);
    if (heavy != null) {
      lines.add(
          "A page loads "
              + heavy.originalPath()
              + ", which has "
              + size(heavy.size())
              + ". With the parameter images, pages get pictures in fitting sizes.");
    }
    return lines;
  }

  private static List<String> largest(List<Asset> files, @Nullable List<Long> gzipped) {
    int width = 0;
    for (Asset asset : files) {
      width = Math.max(width, asset.path().length() + size(asset.size()).length());
    }
    List<String> lines = new ArrayList<>();
    for (Asset asset : files) {
      String size = size(asset.size());
      String small = gzipped == null ? "" : size(gzipped.get(lines.size()));
      lines.add(
          asset.path()
              + " ".repeat(2 + width - asset.path().length() - size.length())
              + size
              + (small.isEmpty()
                  ? ""
                  : "  gzip" + " ".repeat(Math.max(1, 9 - small.length())) + small));
    }
    return lines;
  }

  private static String byKind(List<Asset> files, boolean more) {
    int[] counts = new int[KINDS.size()];
    long[] bytes = new long[KINDS.size()];
    for (Asset asset : files) {
      counts[kind(asset)]++;
      bytes[kind(asset)] += asset.size();
    }
    StringJoiner all = new StringJoiner(", ");
    for (int kind = 0; kind < counts.length; kind++) {
      if (counts[kind] > 0) {
        all.add(
            BuildLog.count(counts[kind], (more && kind < 2 ? "more " : "") + KINDS.get(kind))
                + " ("
                + size(bytes[kind])
                + ")");
      }
    }
    return all.toString();
  }

  /** An index into the kinds. */
  private static int kind(Asset asset) {
    String type = asset.mediaType();
    String name =
        switch (type) {
          case "text/javascript" -> "script";
          case "text/css" -> "stylesheet";
          case "text/html" -> "page";
          default ->
              type.startsWith("image/")
                  ? "picture"
                  : type.contains("font")
                      ? "font"
                      : asset.path().endsWith(".map") ? "source map" : "other file";
        };
    return KINDS.indexOf(name);
  }

  static String size(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    long tenths = bytes < 1_000_000 ? (bytes + 50) / 100 : (bytes + 50_000) / 100_000;
    return tenths / 10 + "." + tenths % 10 + (bytes < 1_000_000 ? " kB" : " MB");
  }
}

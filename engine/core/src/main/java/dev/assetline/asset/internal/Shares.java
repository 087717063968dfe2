package dev.assetline.asset.internal;

import dev.assetline.asset.SourceMap;
import java.util.Map;
import java.util.TreeMap;

/** How many bytes of a compiled file come from each of its sources. */
public final class Shares {
  private Shares() {}

  /** They add up to the text's size in UTF-8. What no source has given is under "". */
  public static Map<String, Integer> of(String text, SourceMap map) {
    EncodedMap encoded = EncodedMap.of(map);
    Segments rows = encoded.segments();
    int[] bytes = new int[encoded.sources().size() + 1];
    int row = 0;
    int line = 0;
    int column = 0;
    int source = -1;
    for (int i = 0; i < text.length(); i++) {
      while (row < rows.size()
          && (rows.get(row, Segments.LINE) < line
              || (rows.get(row, Segments.LINE) == line
                  && rows.get(row, Segments.COLUMN) <= column))) {
        source = rows.get(row++, Segments.SOURCE);
      }
      char c = text.charAt(i);
      bytes[Math.max(source, -1) + 1] +=
          c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3;
      column++;
      if (c == '\n') {
        line++;
        column = 0;
        // Only a string goes on over a line that has no mappings, and then more of them follow.
        source = row < rows.size() ? source : -1;
      }
    }
    Map<String, Integer> shares = new TreeMap<>();
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] > 0) {
        shares.merge(i == 0 ? "" : encoded.sources().get(i - 1), bytes[i], Integer::sum);
      }
    }
    return shares;
  }
}

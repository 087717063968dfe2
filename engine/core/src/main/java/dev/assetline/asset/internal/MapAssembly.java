package dev.assetline.asset.internal;

import dev.assetline.asset.SourceMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A source map under construction: from single mappings, from sections, or by composition. */
public final class MapAssembly {
  private final Map<String, Integer> sources = new LinkedHashMap<>();
  private final List<@Nullable String> contents = new ArrayList<>();
  private final Map<String, Integer> names = new LinkedHashMap<>();
  private final Segments segments = new Segments();
  private final Set<Integer> ignored = new TreeSet<>();

  public int source(String path, @Nullable String content) {
    int index = index(sources, path);
    if (index == contents.size()) {
      contents.add(content);
    } else if (content != null) {
      contents.set(index, content);
    }
    return index;
  }

  /** Takes over a source of another map. */
  private int source(EncodedMap from, int source) {
    int index = source(from.sources().get(source), from.content(source));
    if (from.isIgnored(source)) {
      ignored.add(index);
    }
    return index;
  }

  private static int index(Map<String, Integer> table, String key) {
    Integer known = table.putIfAbsent(key, table.size());
    return known == null ? table.size() - 1 : known;
  }

  public void add(int line, int column, SourceMap.Position original) {
    int name = original.name() == null ? -1 : index(names, original.name());
    int source = source(original.source(), null);
    segments.add(line, column, source, original.line(), original.column(), name);
  }

  public void add(int line, int column, EncodedMap section) {
    int[] sourceIndexes = new int[section.sources().size()];
    Arrays.setAll(sourceIndexes, i -> source(section, i));
    int[] nameIndexes = new int[section.names().size()];
    Arrays.setAll(nameIndexes, i -> index(names, section.names().get(i)));
    Segments rows = section.segments();
    if (column > 0 && rows.find(0, 0) < 0) {
      // Ends the previous section's last mapping.
      unmapped(line, column);
    }
    for (int row = 0; row < rows.size(); row++) {
      int source = rows.get(row, Segments.SOURCE);
      int name = rows.get(row, Segments.NAME);
      segments.add(
          line + rows.get(row, Segments.LINE),
          rows.get(row, Segments.COLUMN) + (rows.get(row, Segments.LINE) == 0 ? column : 0),
          source < 0 ? -1 : sourceIndexes[source],
          rows.get(row, Segments.SOURCE_LINE),
          rows.get(row, Segments.SOURCE_COLUMN),
          name < 0 ? -1 : nameIndexes[name]);
    }
  }

  private void unmapped(int line, int column) {
    segments.add(line, column, -1, 0, 0, -1);
  }

  public EncodedMap build() {
    return new EncodedMap(
        new ArrayList<>(sources.keySet()),
        EncodedMap.encodeContents(contents),
        EncodedMap.encodeTable(
            new ArrayList<>(names.keySet()), segments.sorted().encode(), ignored));
  }

  public static EncodedMap identity(String source, String text) {
    MapAssembly map = new MapAssembly();
    map.source(source, text);
    int line = 0;
    int column = 0;
    boolean inWord = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean word = Character.isLetterOrDigit(c) || c == '_' || c == '$';
      if (c != '\n' && (column == 0 || (!Character.isWhitespace(c) && !(word && inWord)))) {
        map.segments.add(line, column, 0, line, column, -1);
      }
      inWord = word;
      line += c == '\n' ? 1 : 0;
      column = c == '\n' ? 0 : column + 1;
    }
    return map.build();
  }

  static EncodedMap compose(EncodedMap step, EncodedMap earlier) {
    MapAssembly map = new MapAssembly();
    for (int i = 0; i < earlier.sources().size(); i++) {
      map.source(earlier, i);
    }
    for (int i = 1; i < step.sources().size(); i++) {
      map.source(step, i);
    }
    Segments rows = step.segments();
    for (int row = 0; row < rows.size(); row++) {
      int source = rows.get(row, Segments.SOURCE);
      SourceMap.Position place = source < 0 ? null : step.position(rows, row);
      if (place != null && source == 0) {
        place = through(place, earlier);
      }
      if (place == null) {
        map.unmapped(rows.get(row, Segments.LINE), rows.get(row, Segments.COLUMN));
      } else {
        map.add(rows.get(row, Segments.LINE), rows.get(row, Segments.COLUMN), place);
      }
    }
    return map.build();
  }

  private static SourceMap.@Nullable Position through(SourceMap.Position place, SourceMap earlier) {
    SourceMap.Position found = earlier.find(place.line(), place.column()).orElse(null);
    return found == null || found.name() != null
        ? found
        : new SourceMap.Position(found.source(), found.line(), found.column(), place.name());
  }
}

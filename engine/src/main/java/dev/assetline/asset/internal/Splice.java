package dev.assetline.asset.internal;

import dev.assetline.asset.Edit;
import java.util.ArrayList;
import java.util.List;

/** Applies edits to a text, and moves the mappings of its source map along. */
public final class Splice {
  private final String before;
  private final List<Edit> edits;
  private final String after;

  public Splice(String text, List<Edit> edits) {
    this.before = text;
    this.edits = new ArrayList<>(edits);
    this.edits.sort((a, b) -> a.start() != b.start() ? a.start() - b.start() : a.end() - b.end());
    StringBuilder out = new StringBuilder(text.length());
    int done = 0;
    for (Edit edit : this.edits) {
      if (edit.start() < done || edit.end() > text.length()) {
        throw new IllegalArgumentException(edit + " overlaps another edit or the text's end.");
      }
      out.append(text, done, edit.start()).append(edit.text());
      done = edit.end();
    }
    this.after = out.append(text, done, text.length()).toString();
  }

  public String text() {
    return after;
  }

  /** The map for the new text. Mappings inside a replaced range are dropped. */
  public EncodedMap move(EncodedMap map) {
    Lines oldLines = new Lines(before);
    Lines newLines = new Lines(after);
    Segments rows = Segments.decode(map.mappings(), Integer.MAX_VALUE, Integer.MAX_VALUE);
    Segments moved = new Segments();
    // The first edit that is not passed yet, and by how much those before it move the text.
    int next = 0;
    int shift = 0;
    // No edit touches the rest of this line, so its mappings move together.
    int intact = -1;
    int line = 0;
    int columns = 0;
    for (int row = 0; row < rows.size(); row++) {
      int oldLine = rows.get(row, Segments.LINE);
      int column = rows.get(row, Segments.COLUMN);
      if (oldLine != intact) {
        int index = oldLines.index(oldLine, column);
        while (next < edits.size() && edits.get(next).end() <= index) {
          Edit passed = edits.get(next++);
          shift += passed.text().length() - (passed.end() - passed.start());
        }
        int edited = next < edits.size() ? edits.get(next).start() : Integer.MAX_VALUE;
        if (index < 0 || edited < index) {
          continue;
        }
        line = newLines.line(index + shift);
        columns = index + shift - newLines.index(line, 0) - column;
        intact = edited > oldLines.end(oldLine) ? oldLine : -1;
      }
      moved.add(line, column + columns, rows, row);
    }
    return map.withMappings(moved);
  }
}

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

  public EncodedMap move(EncodedMap map) {
    Lines oldLines = new Lines(before);
    Lines newLines = new Lines(after);
    Segments rows = map.segments();
    Segments moved = new Segments();
    int next = 0;
    int shift = 0;
    boolean same = true;
    for (int row = 0; row < rows.size(); row++) {
      int index = oldLines.index(rows.get(row, Segments.LINE), rows.get(row, Segments.COLUMN));
      while (next < edits.size() && edits.get(next).end() <= index) {
        Edit passed = edits.get(next++);
        shift += passed.text().length() - (passed.end() - passed.start());
      }
      boolean replaced = next < edits.size() && edits.get(next).start() < index;
      if (index >= 0 && !replaced) {
        int line = newLines.line(index + shift);
        int column = index + shift - newLines.index(line, 0);
        same &= line == rows.get(row, Segments.LINE) && column == rows.get(row, Segments.COLUMN);
        moved.add(line, column, rows, row);
      }
    }
    // A link at the end of its line, as in a watch's stylesheet, moves nothing.
    return same && moved.size() == rows.size() ? map : map.withSegments(moved.sorted());
  }
}

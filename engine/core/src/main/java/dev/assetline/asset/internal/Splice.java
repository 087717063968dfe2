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
    return map.withMappings(
        new MappingShift(map.mappings(), edits, new Lines(before), new Lines(after)).apply());
  }
}

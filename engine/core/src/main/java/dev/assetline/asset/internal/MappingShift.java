package dev.assetline.asset.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.asset.Edit;
import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * Moves encoded mappings along with edits. A mapping is written relative to the one before it, so
 * only the first of a line and those just behind an edit change. The rest is copied.
 */
final class MappingShift {
  private final List<Edit> edits;
  private final Lines oldLines;
  private final Lines newLines;
  private final String text;
  private final byte[] in;
  private final ByteArrayOutputStream out;
  private int at;

  /** The first edit that is not passed yet, and by how much those before it move the text. */
  private int next;

  private int shift;

  /** The place of the last mapping that was written. */
  private int line;

  private int column;

  /** How far dropped mappings have moved the source, its line and column, and the name. */
  private final int[] owed = new int[4];

  /** The edits are in order, and so are the mappings. */
  MappingShift(String mappings, List<Edit> edits, Lines oldLines, Lines newLines) {
    this.edits = edits;
    this.oldLines = oldLines;
    this.newLines = newLines;
    this.text = mappings;
    this.in = mappings.getBytes(ISO_8859_1);
    this.out = new ByteArrayOutputStream(in.length + 64);
  }

  byte[] apply() {
    for (int row = 0; row < oldLines.count() && at < in.length; row++) {
      int to = text.indexOf(';', at);
      to = to < 0 ? in.length : to;
      moveLine(oldLines.index(row, 0), oldLines.end(row), to);
      at = to + 1;
    }
    return out.toByteArray();
  }

  /** Moves the mappings up to {@code to}, which belong to the line between these indexes. */
  private void moveLine(int start, int end, int to) {
    for (int index = start; at < to; ) {
      if (in[at] == ',') {
        at++;
        continue;
      }
      index += read();
      boolean kept = index <= end && passTo(index);
      if (kept) {
        place(index + shift);
      }
      for (int field = 0; at < to && in[at] != ','; field++) {
        owed[field] += read();
        if (kept) {
          Vlq.write(owed[field], out);
          owed[field] = 0;
        }
      }
      if (kept && (owed[0] | owed[1] | owed[2] | owed[3]) == 0) {
        index = copyUntilNextEdit(index, end, to);
      }
    }
  }

  /** Passes the edits before an index. False if one of them replaces the text there. */
  private boolean passTo(int index) {
    while (next < edits.size() && edits.get(next).end() <= index) {
      Edit passed = edits.get(next++);
      shift += passed.text().length() - (passed.end() - passed.start());
    }
    return next == edits.size() || edits.get(next).start() >= index;
  }

  private void place(int index) {
    int row = newLines.line(index);
    if (row == line && out.size() > 0) {
      out.write(',');
    }
    for (; line < row; line++) {
      out.write(';');
      column = 0;
    }
    int now = index - newLines.index(row, 0);
    Vlq.write(now - column, out);
    column = now;
  }

  /** Returns the index of the last mapping that is copied, if the line has more. */
  private int copyUntilNextEdit(int from, int end, int to) {
    int first = at;
    int index = from;
    int limit = next < edits.size() ? edits.get(next).start() : Integer.MAX_VALUE;
    if (limit > end) {
      at = to;
    }
    while (at + 1 < to && in[at + 1] != ',') {
      int comma = at++;
      int step = read();
      if (index + step >= limit) {
        at = comma;
        break;
      }
      index += step;
      while (at < to && in[at] != ',') {
        at++;
      }
    }
    column += index - from;
    out.write(in, first, at - first);
    return index;
  }

  private int read() {
    int value = 0;
    int digit = 32;
    for (int bits = 0; digit >= 32; bits += 5) {
      digit = Vlq.digit(in[at++]);
      value |= (digit & 31) << bits;
    }
    return Vlq.signed(value);
  }
}

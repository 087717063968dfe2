package dev.assetline.asset.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** The decoded "mappings" of a source map: a flat table, since a bundle has 100,000s of rows. */
final class Segments {
  static final int LINE = 0;
  static final int COLUMN = 1;
  static final int SOURCE = 2;
  static final int SOURCE_LINE = 3;
  static final int SOURCE_COLUMN = 4;
  static final int NAME = 5;
  private static final int WIDTH = 6;

  private int[] cells = new int[WIDTH * 256];
  private int size;
  private boolean sorted = true;
  private boolean reordered;

  int size() {
    return size;
  }

  int get(int row, int field) {
    return cells[row * WIDTH + field];
  }

  /** A source or name of -1 stands for none. */
  void add(int line, int column, int source, int sourceLine, int sourceColumn, int name) {
    int at = size * WIDTH;
    if (at == cells.length) {
      cells = Arrays.copyOf(cells, at * 2);
    }
    if (size > 0 && compare(size - 1, line, column) > 0) {
      sorted = false;
    }
    cells[at] = line;
    cells[at + COLUMN] = column;
    cells[at + SOURCE] = source;
    cells[at + SOURCE_LINE] = sourceLine;
    cells[at + SOURCE_COLUMN] = sourceColumn;
    cells[at + NAME] = name;
    size++;
  }

  private int compare(int row, int line, int column) {
    int at = row * WIDTH;
    return cells[at] != line
        ? Integer.compare(cells[at], line)
        : Integer.compare(cells[at + COLUMN], column);
  }

  /** Whether the rows came in another order. */
  boolean isReordered() {
    return reordered;
  }

  Segments sorted() {
    if (sorted) {
      return this;
    }
    Integer[] rows = new Integer[size];
    Arrays.setAll(rows, row -> row);
    Arrays.sort(rows, (a, b) -> compare(a, get(b, LINE), get(b, COLUMN)));
    Segments result = new Segments();
    result.reordered = true;
    for (int row : rows) {
      result.add(
          get(row, LINE),
          get(row, COLUMN),
          get(row, SOURCE),
          get(row, SOURCE_LINE),
          get(row, SOURCE_COLUMN),
          get(row, NAME));
    }
    return result;
  }

  /** The last row at or before the place on its line, if it has a source; else -1. */
  int find(int line, int column) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(middle, line, column) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low > 0 && get(low - 1, LINE) == line && get(low - 1, SOURCE) >= 0 ? low - 1 : -1;
  }

  static Segments decode(String mappings, int sources, int names) {
    Segments result = new Segments();
    byte[] text = (mappings + ";").getBytes(ISO_8859_1);
    int[] state = new int[WIDTH];
    int fields = 0;
    int value = 0;
    int shift = 0;
    for (byte c : text) {
      int digit = Vlq.digit(c);
      // A number may be padded with any number of zero digits.
      if (digit >= 0 && fields < 5 && (shift < 32 || (digit & 31) == 0)) {
        value |= (digit & 31) << shift;
        shift = Math.min(shift + 5, 35);
        if (digit < 32) {
          state[++fields] += Vlq.signed(value);
          value = 0;
          shift = 0;
        }
      } else if ((c == ',' || c == ';') && shift == 0) {
        result.addDecoded(state, fields, sources, names);
        fields = 0;
        if (c == ';') {
          state[LINE]++;
          state[COLUMN] = 0;
        }
      } else {
        throw new IllegalArgumentException("its mappings are not Base64 VLQ");
      }
    }
    return result.sorted();
  }

  private void addDecoded(int[] s, int fields, int sources, int names) {
    if (fields == 2
        || fields == 3
        || (s[COLUMN] | s[SOURCE] | s[SOURCE_LINE] | s[SOURCE_COLUMN] | s[NAME]) < 0
        || (fields >= 4 && s[SOURCE] >= sources)
        || (fields == 5 && s[NAME] >= names)) {
      throw new IllegalArgumentException("a mapping of line " + (s[LINE] + 1) + " leads nowhere");
    }
    if (fields > 0) {
      int source = fields >= 4 ? s[SOURCE] : -1;
      add(s[LINE], s[COLUMN], source, s[SOURCE_LINE], s[SOURCE_COLUMN], fields == 5 ? s[NAME] : -1);
    }
  }

  String encode() {
    ByteArrayOutputStream out = new ByteArrayOutputStream(size * 6);
    int[] state = new int[WIDTH];
    for (int row = 0; row < size; row++) {
      encode(row, state, out);
    }
    return out.toString(ISO_8859_1);
  }

  private void encode(int row, int[] state, ByteArrayOutputStream out) {
    int at = row * WIDTH;
    if (row > 0 && state[LINE] == cells[at]) {
      out.write(',');
    }
    for (; state[LINE] < cells[at]; state[LINE]++) {
      out.write(';');
      state[COLUMN] = 0;
    }
    int last = cells[at + SOURCE] < 0 ? COLUMN : cells[at + NAME] < 0 ? SOURCE_COLUMN : NAME;
    for (int field = COLUMN; field <= last; field++) {
      Vlq.write(cells[at + field] - state[field], out);
      state[field] = cells[at + field];
    }
  }
}

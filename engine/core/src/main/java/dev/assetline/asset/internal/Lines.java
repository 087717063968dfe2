package dev.assetline.asset.internal;

import java.util.Arrays;

/** Converts between indexes into a text and lines and columns, all from 0. */
public final class Lines {
  private final String text;
  private int[] starts = new int[64];
  private int count = 1;

  public Lines(String text) {
    this.text = text;
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      if (count == starts.length) {
        starts = Arrays.copyOf(starts, count * 2);
      }
      starts[count++] = i + 1;
    }
  }

  public int count() {
    return count;
  }

  public int line(int index) {
    int found = Arrays.binarySearch(starts, 0, count, index);
    return found >= 0 ? found : -found - 2;
  }

  /** The index of a place, or -1 if the text has no such place. */
  public int index(int line, int column) {
    if (line >= count) {
      return -1;
    }
    return column <= end(line) - starts[line] ? starts[line] + column : -1;
  }

  /** The index of a line's line feed, or of the text's end. */
  int end(int line) {
    return line + 1 < count ? starts[line + 1] - 1 : text.length();
  }
}

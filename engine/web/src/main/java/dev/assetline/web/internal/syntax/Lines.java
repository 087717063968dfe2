package dev.assetline.web.internal.syntax;

import dev.assetline.asset.Diagnostic;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Places many diagnostics in one text, without reading it again for each. */
public final class Lines {
  private final String text;
  private int[] starts = {};
  private int lastLine = -1;
  private String quoted = "";

  public Lines(String text) {
    this.text = text;
  }

  /** The same as {@link Diagnostic#at(String, int)}. */
  public Diagnostic place(Diagnostic diagnostic, int index) {
    if (starts.length == 0) {
      starts =
          IntStream.rangeClosed(0, text.length())
              .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
              .toArray();
    }
    int found = Arrays.binarySearch(starts, index);
    int line = found < 0 ? -found - 2 : found;
    if (line != lastLine) {
      int end = line + 1 < starts.length ? starts[line + 1] : text.length();
      quoted = text.substring(starts[line], end).stripTrailing();
      lastLine = line;
    }
    return diagnostic.at(line + 1, index - starts[line] + 1, quoted);
  }
}

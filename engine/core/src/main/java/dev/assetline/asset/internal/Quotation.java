package dev.assetline.asset.internal;

/**
 * The part of a line that a diagnostic keeps. A minified file is one endless line, and may have
 * thousands of warnings.
 */
public final class Quotation {
  private static final int REACH = 500;

  private Quotation() {}

  /** Quoting a quotation again, with the same column, changes nothing. */
  public static String of(String line, int column) {
    int start = column - 1 - mark(column);
    return line.length() <= 2 * REACH || start > line.length()
        ? line
        : line.substring(start, Math.min(line.length(), Math.max(2 * REACH, column - 1 + REACH)));
  }

  /** The index of a column in its quotation. */
  public static int mark(int column) {
    return column - 1 > 2 * REACH ? REACH : column - 1;
  }
}

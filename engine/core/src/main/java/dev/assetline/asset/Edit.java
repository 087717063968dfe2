package dev.assetline.asset;

/**
 * The replacement of a range of text.
 *
 * @param start the index of the first character to replace
 * @param end the index after the last one; equal to {@code start} for an insertion
 * @param text what takes their place
 */
public record Edit(int start, int end, String text) {
  /** Checks the range. */
  public Edit {
    if (start < 0 || end < start) {
      throw new IllegalArgumentException("Not a range: " + start + " to " + end);
    }
  }
}

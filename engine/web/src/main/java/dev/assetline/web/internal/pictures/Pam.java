package dev.assetline.web.internal.pictures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** Pixels as dwebp writes and cwebp reads them: a header of text, and four bytes for each. */
final class Pam {
  private static final String END = "ENDHDR\n";

  private Pam() {}

  /** Turns and mirrors the pixels as Exif's orientation says. The size is that before. */
  static byte[] upright(byte[] pam, int width, int height, int orientation) {
    int start =
        new String(pam, 0, Math.min(pam.length, 200), ISO_8859_1).indexOf(END) + END.length();
    boolean turned = orientation >= 5;
    int newWidth = turned ? height : width;
    int newHeight = turned ? width : height;
    boolean fromRight = orientation == 2 || orientation == 3 || orientation >= 7;
    boolean fromBottom =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    byte[] head =
        ("P7\nWIDTH "
                + newWidth
                + "\nHEIGHT "
                + newHeight
                + "\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\n"
                + END)
            .getBytes(ISO_8859_1);
    ByteBuffer out = ByteBuffer.allocate(head.length + 4 * width * height).put(head);
    for (int y = 0; y < newHeight; y++) {
      for (int x = 0; x < newWidth; x++) {
        int column = turned ? y : x;
        int row = turned ? x : y;
        int pixel =
            (fromBottom ? height - 1 - row : row) * width
                + (fromRight ? width - 1 - column : column);
        out.put(pam, start + 4 * pixel, 4);
      }
    }
    return out.array();
  }
}

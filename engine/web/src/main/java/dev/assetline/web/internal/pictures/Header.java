package dev.assetline.web.internal.pictures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a JPEG or PNG says, with no pixel decoded.
 *
 * @param width as the pixels are stored
 * @param orientation Exif's number for how to turn and mirror them; 1 for not at all
 * @param obstacle why it cannot be converted; empty if nothing is known against that
 */
record Header(int width, int height, int orientation, boolean png, boolean grey, String obstacle) {
  private static final Header DAMAGED =
      new Header(0, 0, 1, false, false, "it is damaged, or no JPEG or PNG");
  private static final int ORIENTATION = 0x0112;

  boolean isTurned() {
    return orientation >= 5;
  }

  int shownWidth() {
    return isTurned() ? height : width;
  }

  int shownHeight() {
    return isTurned() ? width : height;
  }

  static Header read(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(stream));
    try {
      int start = in.readUnsignedShort();
      Header header = start == 0xffd8 ? ofJpeg(in) : start == 0x8950 ? ofPng(in) : DAMAGED;
      return header.width > 0 && header.height > 0 ? header : DAMAGED;
    } catch (EOFException e) {
      return DAMAGED;
    }
  }

  private static Header ofJpeg(DataInputStream in) throws IOException {
    int orientation = 0;
    while (in.readUnsignedByte() == 0xff) {
      int marker = in.readUnsignedByte();
      while (marker == 0xff) {
        marker = in.readUnsignedByte();
      }
      byte[] segment = in.readNBytes(Math.max(0, in.readUnsignedShort() - 2));
      if (marker == 0xe1
          && orientation == 0
          && new String(segment, ISO_8859_1).startsWith("Exif\0\0")) {
        orientation = orientation(Arrays.copyOfRange(segment, 6, segment.length));
      } else if (marker >> 4 == 0xc
          && marker != 0xc4
          && marker != 0xc8
          && marker != 0xcc
          && segment.length >= 6) {
        ByteBuffer frame = ByteBuffer.wrap(segment);
        return new Header(
            frame.getChar(3),
            frame.getChar(1),
            Math.max(1, orientation),
            false,
            segment[5] == 1,
            segment[5] == 4 ? "its colours are CMYK" : "");
      }
    }
    return DAMAGED;
  }

  private static Header ofPng(DataInputStream in) throws IOException {
    in.skipNBytes(14);
    int width = in.readInt();
    int height = in.readInt();
    boolean grey = (in.readUnsignedShort() & 2) == 0;
    in.skipNBytes(7);
    Map<String, byte[]> chunks = new HashMap<>();
    while (true) {
      int length = in.readInt();
      String type = new String(in.readNBytes(4), ISO_8859_1);
      if (type.equals("IDAT") || type.equals("acTL")) {
        return new Header(
            width,
            height,
            orientation(chunks.getOrDefault("eXIf", new byte[0])),
            true,
            grey,
            type.equals("acTL")
                ? "it is animated"
                : keepsColours(chunks) ? "" : "it states its colours in a way that a WebP cannot");
      }
      if (length < 0) {
        return DAMAGED;
      }
      byte[] start = in.readNBytes(Math.min(length, type.equals("eXIf") ? 1 << 16 : 32));
      chunks.put(type, start);
      in.skipNBytes(length - start.length + 4L);
    }
  }

  /**
   * A browser heeds the first of these chunks that a PNG has. The encoder copies a profile, applies
   * a gamma even beside one, and ignores the rest.
   */
  private static boolean keepsColours(Map<String, byte[]> chunks) {
    byte[] codes = chunks.get("cICP");
    if (codes != null) {
      return Arrays.equals(codes, new byte[] {1, 13, 0, 1}) && !chunks.containsKey("iCCP");
    }
    if (chunks.containsKey("iCCP")) {
      return isAbout(chunks.get("gAMA"), 45_455);
    }
    return chunks.containsKey("sRGB")
        || isAbout(
            chunks.get("cHRM"), 31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6_000);
  }

  /** Whether a chunk is missing, or has these numbers, which are sRGB's. */
  private static boolean isAbout(byte @Nullable [] chunk, int... numbers) {
    return chunk == null
        || chunk.length < 4 * numbers.length
        || IntStream.range(0, numbers.length)
            .allMatch(i -> Math.abs(ByteBuffer.wrap(chunk).getInt(4 * i) - numbers[i]) < 1000);
  }

  private static int orientation(byte[] tiff) {
    try {
      ByteBuffer exif =
          ByteBuffer.wrap(tiff)
              .order(tiff[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int directory = exif.getInt(4);
      for (int i = 0; i < exif.getChar(directory); i++) {
        int entry = directory + 2 + 12 * i;
        if (exif.getChar(entry) == ORIENTATION) {
          int value = exif.getChar(entry + 8);
          return value >= 1 && value <= 8 ? value : 1;
        }
      }
    } catch (IndexOutOfBoundsException damaged) {
      // A browser shows such a picture as it is stored.
    }
    return 1;
  }
}

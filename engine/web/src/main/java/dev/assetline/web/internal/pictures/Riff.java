package dev.assetline.web.internal.pictures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The chunks of a WebP file. */
final class Riff {
  private static final int HEADER = 12;
  private static final int HAS_PROFILE = 0x20;

  private Riff() {}

  /** Each with its own header, by its name. */
  private static Map<String, byte[]> chunks(byte[] webp) {
    Map<String, byte[]> chunks = new LinkedHashMap<>();
    ByteBuffer bytes = ByteBuffer.wrap(webp).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = HEADER; at < webp.length; ) {
      int end = at + 8 + ((bytes.getInt(at + 4) + 1) & ~1);
      chunks.put(new String(webp, at, 4, ISO_8859_1), Arrays.copyOfRange(webp, at, end));
      at = end;
    }
    return chunks;
  }

  /** Its colour profile; empty if it has none. */
  static byte[] profile(byte[] webp) {
    byte[] chunk = chunks(webp).getOrDefault("ICCP", new byte[8]);
    return Arrays.copyOfRange(
        chunk, 8, 8 + ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN).getInt(4));
  }

  /** A picture of this size, with this colour profile unless that is empty. */
  static byte[] withProfile(byte[] profile, byte[] webp, int width, int height) {
    if (profile.length == 0) {
      return webp;
    }
    Map<String, byte[]> own = chunks(webp);
    own.remove("ICCP");
    byte[] features = own.remove("VP8X");
    ByteBuffer out =
        ByteBuffer.allocate(webp.length + profile.length + 27).order(ByteOrder.LITTLE_ENDIAN);
    out.put(webp, 0, HEADER)
        .put("VP8X".getBytes(ISO_8859_1))
        .putInt(10)
        .putInt(HAS_PROFILE | (features == null ? 0 : features[8]));
    // Each measure has three bytes, and counts from 0.
    out.putShort((short) (width - 1))
        .put((byte) 0)
        .putShort((short) (height - 1))
        .put((byte) 0)
        .put("ICCP".getBytes(ISO_8859_1))
        .putInt(profile.length)
        .put(Arrays.copyOf(profile, (profile.length + 1) & ~1));
    own.values().forEach(out::put);
    return Arrays.copyOf(out.putInt(4, out.position() - 8).array(), out.position());
  }
}

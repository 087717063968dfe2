package dev.assetline.web.internal.pictures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ICC profile of a grey picture. A WebP is always RGB, so a browser would ignore it there. */
final class GreyProfile {
  private static final int HEADER = 128;
  private static final int SPACE = 16;

  /** The red, green and blue of sRGB and its white, in 65,536ths of X, Y and Z. */
  private static final int[][] COLOURS = {
    {0x6fa2, 0x38f5, 0x0390},
    {0x6299, 0xb785, 0x18da},
    {0x24a0, 0x0f84, 0xb6cf},
    {0xf6d6, 0x10000, 0xd32d}
  };

  private GreyProfile() {}

  static boolean is(byte[] profile) {
    return profile.length > HEADER && word(profile, SPACE).equals("GRAY");
  }

  private static String word(byte[] profile, int at) {
    return new String(profile, at, 4, ISO_8859_1);
  }

  /** An RGB profile with the same curve for each colour; null if no one curve gives the tones. */
  static byte @Nullable [] asRgb(byte[] grey) {
    Map<String, byte[]> own = new LinkedHashMap<>();
    ByteBuffer in = ByteBuffer.wrap(grey);
    try {
      for (int i = 0, entry = HEADER + 4; i < in.getInt(HEADER); i++, entry += 12) {
        ByteBuffer slice = in.slice(in.getInt(entry + 4), in.getInt(entry + 8));
        if (word(grey, entry).matches("kTRC|A2B.|desc|cprt")) {
          byte[] data = new byte[slice.remaining()];
          slice.get(data);
          own.put(word(grey, entry), data);
        }
      }
    } catch (IndexOutOfBoundsException damaged) {
      return null;
    }
    byte[] curve = own.remove("kTRC");
    if (curve == null
        || !word(grey, SPACE + 4).equals("XYZ ")
        || own.keySet().stream().anyMatch(name -> name.startsWith("A2B"))) {
      return null;
    }
    String[] names = {"rXYZ", "gXYZ", "bXYZ", "wtpt"};
    for (int i = 0; i < names.length; i++) {
      ByteBuffer colour = ByteBuffer.allocate(20).put("XYZ \0\0\0\0".getBytes(ISO_8859_1));
      own.put(
          names[i],
          colour.putInt(COLOURS[i][0]).putInt(COLOURS[i][1]).putInt(COLOURS[i][2]).array());
    }
    own.put("rTRC", curve);
    return encoded(grey, own);
  }

  /** The last tag is the red curve, whose data the other two curves share. */
  private static byte[] encoded(byte[] grey, Map<String, byte[]> tags) {
    int count = tags.size() + 2;
    int at = HEADER + 4 + 12 * count;
    int size = at + tags.values().stream().mapToInt(data -> (data.length + 3) & ~3).sum();
    ByteBuffer out = ByteBuffer.allocate(size).put(grey, 0, HEADER).putInt(count);
    // The size, the class, the space, and no checksum.
    out.putInt(0, size).put(SPACE - 4, "mntrRGB ".getBytes(ISO_8859_1)).put(84, new byte[16]);
    for (Map.Entry<String, byte[]> tag : tags.entrySet()) {
      byte[] data = tag.getValue();
      for (String name :
          (tag.getKey().equals("rTRC") ? "rTRC gTRC bTRC" : tag.getKey()).split(" ", -1)) {
        out.put(name.getBytes(ISO_8859_1)).putInt(at).putInt(data.length);
      }
      out.put(at, data);
      at += (data.length + 3) & ~3;
    }
    return out.array();
  }
}

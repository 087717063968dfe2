package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;

/** Draws pictures for tests. */
final class Photos {
  private Photos() {}

  /** Red, green, blue and white quarters, with as much grain as a camera's. */
  static BufferedImage quarters(int width, int height, int seed) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    SplittableRandom random = new SplittableRandom(seed);
    int[] colours = {0xc02020, 0x20c020, 0x2020c0, 0xd0d0d0};
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int grain =
            random.nextInt(-12, 13) + (int) (12 * Math.sin(x / 23.0 + seed) * Math.cos(y / 31.0));
        image.setRGB(x, y, colours[2 * x / width + 2 * (2 * y / height)] + grain * 0x010101);
      }
    }
    return image;
  }

  static byte[] encoded(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, bytes)).isTrue();
    return bytes.toByteArray();
  }

  /** A JPEG with one more segment, right after its start. */
  static byte[] withSegment(byte[] jpeg, int marker, String name, byte[] body) {
    byte[] start = name.getBytes(ISO_8859_1);
    return ByteBuffer.allocate(jpeg.length + 4 + start.length + body.length)
        .put(jpeg, 0, 2)
        .putChar((char) (0xff00 | marker))
        .putChar((char) (2 + start.length + body.length))
        .put(start)
        .put(body)
        .put(jpeg, 2, jpeg.length - 2)
        .array();
  }

  /** Exif data with an orientation, and the name of a camera. */
  static byte[] withExif(byte[] jpeg, int orientation) {
    ByteBuffer tiff = ByteBuffer.allocate(34).putInt(0x4d4d002a).putInt(8).putChar((char) 1);
    tiff.putChar((char) 0x0112)
        .putChar((char) 3)
        .putInt(1)
        .putChar((char) orientation)
        .putChar((char) 0)
        .putInt(0);
    return withSegment(jpeg, 0xe1, "Exif\0\0", tiff.put("MyCamera".getBytes(ISO_8859_1)).array());
  }

  /** A PNG with one more chunk, right after its header. */
  static byte[] withChunk(byte[] png, String name, byte[] body) {
    ByteBuffer out = ByteBuffer.allocate(png.length + 12 + body.length).put(png, 0, 33);
    out.putInt(body.length).put(name.getBytes(ISO_8859_1)).put(body);
    CRC32 sum = new CRC32();
    sum.update(out.array(), 37, 4 + body.length);
    return out.putInt((int) sum.getValue()).put(png, 33, png.length - 33).array();
  }

  static byte[] withProfile(byte[] png, byte[] profile) throws IOException {
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    chunk.write("profile\0\0".getBytes(ISO_8859_1));
    try (DeflaterOutputStream packed = new DeflaterOutputStream(chunk)) {
      packed.write(profile);
    }
    return withChunk(png, "iCCP", chunk.toByteArray());
  }
}

package dev.assetline.web.internal.tools;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Reads the packets of a compiler's protocol. */
public final class Packets {
  /** Smaller than any four characters of text, which a program that is no compiler may print. */
  private static final int LARGEST = 512 << 20;

  private Packets() {}

  public static byte[] readFully(InputStream in, int length) throws IOException {
    if (length < 0 || length > LARGEST) {
      throw new IOException("a packet of " + length + " bytes");
    }
    byte[] bytes = new byte[length];
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException("its output ended");
    }
    return bytes;
  }
}

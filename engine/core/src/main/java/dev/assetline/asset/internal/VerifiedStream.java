package dev.assetline.asset.internal;

import dev.assetline.internal.Hashes;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;

/** A stream that fails instead of delivering its last byte if it does not hash as expected. */
final class VerifiedStream extends InputStream {
  private final InputStream in;
  private final String sha256;
  private final String source;
  private final MessageDigest digest = Hashes.digest("SHA-256");
  private long left;

  VerifiedStream(InputStream in, long size, String sha256, String source) {
    this.in = in;
    this.left = size;
    this.sha256 = sha256;
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (left == 0) {
      return -1;
    }
    int n = in.read(buffer, offset, (int) Math.min(length, left));
    if (n >= 0) {
      digest.update(buffer, offset, n);
      left -= n;
    }
    if (n < 0 || (left == 0 && !Hashes.hex(digest).equals(sha256))) {
      throw new ContentChangedException(source);
    }
    return n;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

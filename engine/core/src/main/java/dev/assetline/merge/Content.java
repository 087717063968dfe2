package dev.assetline.merge;

import static dev.assetline.merge.ChunkRejectedException.Reason.WRONG_CHECKSUM;
import static dev.assetline.merge.ChunkRejectedException.Reason.WRONG_SIZE;

import dev.assetline.internal.Hashes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * What identifies a chunk's bytes. It is always taken, since a chunk that comes again after the
 * merge has nothing else to be compared with.
 */
record Content(long size, String sha256) {
  private static final int BUFFER_SIZE = 64 * 1024;

  /** Copies a sender's stream to a channel, and checks it against what the sender said. */
  static Content receive(Chunk chunk, InputStream in, FileChannel out, ChunkLimits limits)
      throws IOException {
    MessageDigest digest = Hashes.digest("SHA-256");
    byte[] buffer = new byte[BUFFER_SIZE];
    long size = 0;
    for (int count; (count = read(chunk, in, buffer)) >= 0; size += count) {
      if (chunk.size == null) {
        limits.checkSize(chunk, size + count);
      } else if (count > chunk.size - size) {
        throw WRONG_SIZE.of(
            chunk, "has more than the " + chunk.size + " bytes stated. State its true size.");
      }
      digest.update(buffer, 0, count);
      ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count);
      while (bytes.hasRemaining()) {
        out.write(bytes);
      }
    }
    if (chunk.size != null && size < chunk.size) {
      throw WRONG_SIZE.of(
          chunk, "ended after " + size + " of " + chunk.size + " bytes. Send it again.");
    }
    String sha256 = HexFormat.of().formatHex(digest.digest());
    if (chunk.sha256 != null && !chunk.sha256.equalsIgnoreCase(sha256)) {
      String stated = TargetFolder.quote(chunk.sha256);
      throw WRONG_CHECKSUM.of(
          chunk, "has the SHA-256 " + sha256 + ", not " + stated + ". Send it again.");
    }
    return new Content(size, sha256);
  }

  /** Keeps the sender's failures apart from those of the disk. */
  private static int read(Chunk chunk, InputStream in, byte[] buffer)
      throws ChunkRejectedException {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      ChunkRejectedException rejection = WRONG_SIZE.of(chunk, "broke off. Send it again.");
      rejection.initCause(e);
      throw rejection;
    }
  }
}

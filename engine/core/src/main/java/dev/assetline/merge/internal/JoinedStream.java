package dev.assetline.merge.internal;

import dev.assetline.asset.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.Objects;

/** Chunks read one after another. The JDK's sequence stream would open them all to close them. */
final class JoinedStream extends InputStream {
  private final Iterator<Opener> rest;
  private InputStream current = InputStream.nullInputStream();
  private boolean closed;

  JoinedStream(Iterator<Opener> chunks) {
    rest = chunks;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, buffer.length);
    if (closed) {
      throw new IOException("The stream is closed");
    }
    int count = length == 0 ? 0 : current.read(buffer, offset, length);
    while (count < 0 && rest.hasNext()) {
      // Stays closed if the next chunk cannot be opened, so that reading on cannot skip it.
      close();
      current = rest.next().open();
      closed = false;
      count = current.read(buffer, offset, length);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      current.close();
    }
  }
}

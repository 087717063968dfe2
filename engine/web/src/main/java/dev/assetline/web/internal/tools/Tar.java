package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads a gzipped tar archive. A library for it would add four jars to every build. */
public final class Tar {
  private static final int BLOCK = 512;
  private static final int LONGEST_NAME = 1 << 20;

  private Tar() {}

  /** What an entry is. */
  public enum Kind {
    FILE,
    FOLDER,
    /** A link, a device or a pipe. */
    OTHER
  }

  /** Takes each entry. It may leave the content unread, and must not close it. */
  public interface Visitor {
    void visit(String name, Kind kind, long size, InputStream content) throws IOException;
  }

  /** Throws a ZipException or an EOFException if the archive is damaged. */
  public static void read(InputStream gzipped, Visitor visitor) throws IOException {
    try (InputStream in = new BufferedInputStream(new GZIPInputStream(gzipped, 1 << 16), 1 << 16)) {
      String longName = "";
      for (byte[] header = in.readNBytes(BLOCK);
          header.length == BLOCK && header[0] != 0;
          header = in.readNBytes(BLOCK)) {
        long size = size(header);
        char type = (char) header[156];
        Part content = new Part(in, size);
        if (type == 'L' || type == 'x') {
          // A name of over 100 bytes comes as an entry of its own, in GNU's form or in that of
          // POSIX.
          String text = new String(content.readNBytes(LONGEST_NAME), UTF_8);
          longName = type == 'L' ? text.trim() : posixName(text);
        } else if (type != 'g' && type != 'K') {
          String name = longName.isEmpty() ? name(header) : longName;
          boolean file = (type == '0' || type == 0) && !name.endsWith("/");
          Kind kind =
              file ? Kind.FILE : type == '5' || type == '0' || type == 0 ? Kind.FOLDER : Kind.OTHER;
          visitor.visit(name, kind, size, content);
          longName = "";
        }
        in.skipNBytes(content.left + (-size & (BLOCK - 1)));
      }
    }
  }

  private static String posixName(String records) {
    int key = records.indexOf(" path=");
    return key < 0 ? "" : records.substring(key + 6).lines().findFirst().orElse("");
  }

  private static long size(byte[] header) throws ZipException {
    try {
      return Long.parseUnsignedLong("0" + text(header, 124, 12).trim(), 8);
    } catch (NumberFormatException e) {
      throw new ZipException("an entry has no valid size");
    }
  }

  private static String name(byte[] header) {
    String folder = text(header, 257, 6).equals("ustar") ? text(header, 345, 155) : "";
    return (folder.isEmpty() ? "" : folder + "/") + text(header, 0, 100);
  }

  private static String text(byte[] header, int start, int longest) {
    int length = 0;
    while (length < longest && header[start + length] != 0) {
      length++;
    }
    return new String(header, start, length, UTF_8);
  }

  private static final class Part extends InputStream {
    private final InputStream in;
    private long left;

    Part(InputStream in, long size) {
      this.in = in;
      this.left = size;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (left == 0) {
        return length == 0 ? 0 : -1;
      }
      int read = in.read(buffer, offset, (int) Math.min(length, left));
      if (read < 0) {
        throw new EOFException("it ends within an entry");
      }
      left -= read;
      return read;
    }
  }
}

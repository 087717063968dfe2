package dev.assetline.web.internal.sass;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.web.internal.tools.Packets;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/**
 * A protocol buffer, by field number. Sass's protocol needs only numbers, texts and nested
 * messages, while its generated classes would delay the start of every build by about 90 ms.
 */
final class Protobuf {

  private final Map<Integer, Object> fields = new HashMap<>();

  private Protobuf() {}

  /** Of a repeated field, the last value is kept. */
  static Protobuf read(InputStream in) throws IOException {
    Protobuf message = new Protobuf();
    while (in.available() > 0) {
      int tag = readNumber(in);
      switch (tag & 7) {
        case 0 -> message.fields.put(tag >>> 3, readNumber(in));
        case 2 -> message.fields.put(tag >>> 3, Packets.readFully(in, readNumber(in)));
        case 1 -> in.skipNBytes(8);
        case 5 -> in.skipNBytes(4);
        default -> throw new IOException("a field of type " + (tag & 7));
      }
    }
    return message;
  }

  static int readNumber(InputStream in) throws IOException {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int b = in.read();
      if (b < 0) {
        throw new EOFException("its output ended");
      }
      value |= (long) (b & 0x7f) << shift;
      if (b < 0x80) {
        return (int) value;
      }
    }
  }

  boolean has(int field) {
    return fields.containsKey(field);
  }

  int number(int field) {
    return fields.get(field) instanceof Integer number ? number : 0;
  }

  byte[] bytes(int field) {
    return fields.get(field) instanceof byte[] bytes ? bytes : new byte[0];
  }

  String text(int field) {
    return new String(bytes(field), UTF_8);
  }

  Protobuf message(int field) {
    try {
      return read(new ByteArrayInputStream(bytes(field)));
    } catch (IOException e) {
      throw new UncheckedIOException("Sass sent a broken message", e);
    }
  }

  /** Writes a message. */
  static final class Out {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private Out raw(int number) {
      int rest = number;
      for (; (rest & ~0x7f) != 0; rest >>>= 7) {
        out.write((rest & 0x7f) | 0x80);
      }
      out.write(rest);
      return this;
    }

    private Out sized(byte[] bytes) {
      raw(bytes.length).out.writeBytes(bytes);
      return this;
    }

    Out number(int field, int value) {
      return raw(field << 3).raw(value);
    }

    Out text(int field, String text) {
      return raw((field << 3) | 2).sized(text.getBytes(UTF_8));
    }

    Out message(int field, Out message) {
      return raw((field << 3) | 2).sized(message.out.toByteArray());
    }

    /** The packet in which this is the given field of a message for one compilation. */
    byte[] toPacket(int compilation, int field) {
      byte[] body = new Out().raw(compilation).message(field, this).out.toByteArray();
      return new Out().sized(body).out.toByteArray();
    }
  }
}

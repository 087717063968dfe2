package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A packet of esbuild's service protocol, whose values are JSON's plus byte arrays. Our own child
 * JVMs use it too.
 */
public record EsbuildPacket(int id, boolean request, Map<String, Object> value) {
  /** Stands for the protocol's null. */
  static final Object NOTHING = new Object();

  public static EsbuildPacket readFrom(InputStream in) throws IOException {
    return decode(readFrame(in));
  }

  static byte[] readFrame(InputStream in) throws IOException {
    int length = ByteBuffer.wrap(Packets.readFully(in, 4)).order(ByteOrder.LITTLE_ENDIAN).getInt();
    return Packets.readFully(in, length);
  }

  @SuppressWarnings("unchecked")
  static EsbuildPacket decode(byte[] frame) {
    ByteBuffer in = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
    int id = in.getInt();
    return new EsbuildPacket(id >>> 1, (id & 1) == 0, (Map<String, Object>) read(in));
  }

  private static Object read(ByteBuffer in) {
    byte type = in.get();
    return switch (type) {
      case 0 -> NOTHING;
      case 1 -> in.get() != 0;
      case 2 -> in.getInt();
      case 3 -> new String(readBytes(in), UTF_8);
      case 4 -> readBytes(in);
      case 5 -> {
        List<Object> list = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
          list.add(read(in));
        }
        yield list;
      }
      case 6 -> {
        Map<String, Object> map = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
          map.put(new String(readBytes(in), UTF_8), read(in));
        }
        yield map;
      }
      default -> throw new IllegalStateException("a value of type " + type);
    };
  }

  private static byte[] readBytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  public byte[] encode() {
    ByteArrayOutputStream out = new ByteArrayOutputStream(256);
    writeInt(out, 0);
    writeInt(out, (id << 1) | (request ? 0 : 1));
    write(out, value);
    byte[] bytes = out.toByteArray();
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length - 4);
    return bytes;
  }

  private static void write(ByteArrayOutputStream out, Object value) {
    if (value instanceof String text) {
      out.write(3);
      writeBytes(out, text.getBytes(UTF_8));
    } else if (value instanceof Boolean flag) {
      out.write(1);
      out.write(flag ? 1 : 0);
    } else if (value instanceof Integer number) {
      out.write(2);
      writeInt(out, number);
    } else if (value instanceof byte[] bytes) {
      out.write(4);
      writeBytes(out, bytes);
    } else if (value instanceof List<?> list) {
      out.write(5);
      writeInt(out, list.size());
      for (Object item : list) {
        write(out, item);
      }
    } else if (value instanceof Map<?, ?> map) {
      out.write(6);
      writeInt(out, map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        writeBytes(out, ((String) entry.getKey()).getBytes(UTF_8));
        write(out, entry.getValue());
      }
    } else {
      out.write(0);
    }
  }

  private static void writeBytes(ByteArrayOutputStream out, byte[] bytes) {
    writeInt(out, bytes.length);
    out.writeBytes(bytes);
  }

  private static void writeInt(ByteArrayOutputStream out, int n) {
    out.writeBytes(new byte[] {(byte) n, (byte) (n >> 8), (byte) (n >> 16), (byte) (n >> 24)});
  }

  static String text(Map<String, Object> value, String key) {
    return value.get(key) instanceof String text ? text : "";
  }

  @SuppressWarnings("unchecked")
  static List<Map<String, Object>> objects(Map<String, Object> value, String key) {
    return value.get(key) instanceof List<?> list ? (List<Map<String, Object>>) list : List.of();
  }
}

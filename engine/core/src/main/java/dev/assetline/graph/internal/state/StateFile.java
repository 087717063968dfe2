package dev.assetline.graph.internal.state;

import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A file of saved state, with a checksum and the version of its format. */
final class StateFile {
  private static final int FORMAT = 7;
  private static final int HEADER = 8;

  private StateFile() {}

  /** What follows the header; null if the file is damaged or of another format. */
  static @Nullable ByteBuffer read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return bytes.length >= HEADER
            && buffer.getInt(0) == checksum(bytes)
            && buffer.getInt(4) == FORMAT
        ? buffer.position(HEADER)
        : null;
  }

  static void write(Path file, Path tempFolder, byte[] body) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER + body.length).putInt(0).putInt(FORMAT).put(body);
    WholeFile.write(file, tempFolder, false, bytes.putInt(0, checksum(bytes.array())).array());
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 4, bytes.length - 4);
    return (int) crc.getValue();
  }
}

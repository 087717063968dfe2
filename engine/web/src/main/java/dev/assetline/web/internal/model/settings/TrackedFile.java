package dev.assetline.web.internal.model.settings;

import dev.assetline.internal.FileStamp;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** A file or folder whose content matters, though no job reads it through the graph. */
public record TrackedFile(Path path) {
  static List<TrackedFile> all(List<Path> files) {
    List<TrackedFile> all = new ArrayList<>();
    for (Path file : files) {
      all.add(new TrackedFile(file));
    }
    return List.copyOf(all);
  }

  /** Text that changes when the file does, or any file in the folder. */
  public String version() {
    try {
      FileStamp stamp = FileStamp.of(path);
      if (stamp == null || !stamp.isFolder()) {
        return path + " " + (stamp == null ? "missing" : stamp.encode()) + "\n";
      }
      try (Stream<Path> children = Files.list(path)) {
        return path + " " + versions(children.sorted().toList());
      }
    } catch (IOException e) {
      return UUID.randomUUID().toString();
    }
  }

  /** Text that is the same for each copy of the file, and differs for any other content. */
  public String content() {
    File[] children = path.toFile().listFiles();
    if (children != null) {
      Arrays.sort(children);
      StringBuilder all = new StringBuilder();
      for (File child : children) {
        all.append(child.getName()).append(new TrackedFile(child.toPath()).content());
      }
      return all.toString();
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      // Two checksums that the JVM has in machine code. It would hash tens of times slower.
      List<Checksum> sums = List.of(new CRC32(), new CRC32C());
      byte[] buffer = new byte[1 << 16];
      file.seek(directoryStart(file));
      for (int read = file.read(buffer); read > 0; read = file.read(buffer)) {
        for (Checksum sum : sums) {
          sum.update(buffer, 0, read);
        }
      }
      return file.length() + " " + sums.get(0).getValue() + " " + sums.get(1).getValue() + "\n";
    } catch (IOException e) {
      return UUID.randomUUID().toString();
    }
  }

  /**
   * A jar ends in a directory with each entry's checksum, which so stands for all. For other files,
   * 0.
   */
  private static long directoryStart(RandomAccessFile file) throws IOException {
    ByteBuffer end = ByteBuffer.allocate(22).order(ByteOrder.LITTLE_ENDIAN);
    long at = file.length() - end.capacity();
    if (at < 0) {
      return 0;
    }
    file.seek(at);
    file.readFully(end.array());
    long start = Integer.toUnsignedLong(end.getInt(16));
    return end.getInt(0) == 0x06054b50 && start + end.getInt(12) == at ? start : 0;
  }

  public static String versions(List<Path> files) {
    StringBuilder text = new StringBuilder();
    for (Path file : files) {
      text.append(new TrackedFile(file).version());
    }
    return text.toString();
  }
}

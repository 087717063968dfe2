package dev.assetline.web.internal.weight;

import dev.assetline.asset.Asset;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/**
 * The sizes of files under gzip, kept in a file so that a build with no change compresses nothing.
 */
public final class GzipSizes {
  private GzipSizes() {}

  /** In the order of the files. */
  public static List<Long> of(List<Asset> files, Path memory) {
    List<String> known;
    try {
      known = Files.readAllLines(memory);
    } catch (IOException none) {
      known = List.of();
    }
    List<Long> sizes = new ArrayList<>();
    for (Asset file : files) {
      long size = -1;
      for (String line : known) {
        size =
            line.startsWith(file.sha256()) && line.matches("\\w+ \\d{1,12}")
                ? Long.parseLong(line.substring(line.indexOf(' ') + 1))
                : size;
      }
      sizes.add(size);
    }
    if (sizes.contains(-1L)) {
      IntStream.range(0, files.size())
          .parallel()
          .filter(i -> sizes.get(i) < 0)
          .forEach(i -> sizes.set(i, measure(files.get(i))));
    }
    List<String> lines = new ArrayList<>();
    for (Asset file : files) {
      lines.add(file.sha256() + " " + sizes.get(lines.size()));
    }
    try {
      if (!lines.equals(known)) {
        Files.write(memory, lines);
      }
    } catch (IOException e) {
      // The next build measures again.
    }
    return sizes;
  }

  static long measure(Asset file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = file.open();
        OutputStream out = new GZIPOutputStream(bytes, 1 << 16)) {
      in.transferTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.size();
  }
}

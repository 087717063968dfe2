package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.Folders;
import dev.assetline.internal.WholeFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Extracts the compilers' archives. They hold four plain files each; a library for tar would add
 * four jars that Maven resolves in every build.
 */
public final class Archives {
  private static final int BLOCK = 512;

  private Archives() {}

  static void extract(InputStream in, Path folder, String name) throws IOException {
    Path file = Folders.entry(folder, name);
    // Durable, since a power cut must not leave an empty compiler in the cache for good.
    WholeFile.write(file, folder, true, in);
    file.toFile().setExecutable(true, false);
  }

  public static void unzip(InputStream archive, Path folder) throws IOException {
    ZipInputStream in = new ZipInputStream(archive);
    for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
      if (!entry.isDirectory()) {
        extract(in, folder, entry.getName());
      }
    }
  }

  public static void untar(InputStream archive, Path folder) throws IOException {
    try (InputStream in = new GZIPInputStream(archive, 1 << 16)) {
      for (byte[] header = in.readNBytes(BLOCK);
          header.length == BLOCK && header[0] != 0;
          header = in.readNBytes(BLOCK)) {
        int size = Integer.parseInt(new String(header, 124, 12, UTF_8).trim(), 8);
        byte[] content = in.readNBytes(size);
        in.skipNBytes(-size & (BLOCK - 1));
        if (header[156] == '0' || header[156] == 0) {
          String name = new String(header, 0, 100, UTF_8).trim();
          extract(new ByteArrayInputStream(content), folder, name);
        }
      }
    }
  }
}

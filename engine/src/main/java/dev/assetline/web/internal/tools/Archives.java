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
 * Reads the archives of compilers and of mvnpm. They hold only plain files; a library for tar would
 * add four jars that Maven resolves in every build.
 */
public final class Archives {
  private static final int BLOCK = 512;

  private Archives() {}

  public static void extract(InputStream in, Path folder, String name) throws IOException {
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

  /** Takes the files of an archive. */
  public interface Visitor {
    void visit(String name, byte[] content) throws IOException;
  }

  public static void untar(InputStream archive, Path folder) throws IOException {
    readTar(archive, (name, content) -> extract(new ByteArrayInputStream(content), folder, name));
  }

  public static void readTar(InputStream gzipped, Visitor visitor) throws IOException {
    try (InputStream in = new GZIPInputStream(gzipped, 1 << 16)) {
      String longName = "";
      for (byte[] header = in.readNBytes(BLOCK);
          header.length == BLOCK && header[0] != 0;
          header = in.readNBytes(BLOCK)) {
        int size = Integer.parseInt(new String(header, 124, 12, UTF_8).trim(), 8);
        byte[] content = in.readNBytes(size);
        in.skipNBytes(-size & (BLOCK - 1));
        if (header[156] == '0' || header[156] == 0) {
          visitor.visit(
              longName.isEmpty() ? new String(header, 0, 100, UTF_8).trim() : longName, content);
        }
        // A name of over 100 bytes comes as an entry of its own, in GNU's form or in that of POSIX.
        String text = header[156] == 'L' || header[156] == 'x' ? new String(content, UTF_8) : "";
        int key = text.indexOf(" path=");
        longName =
            header[156] == 'L'
                ? text.trim()
                : key < 0 ? "" : text.substring(key + 6, text.indexOf('\n', key));
      }
    }
  }
}

package dev.assetline.web.internal.tools;

import dev.assetline.internal.Folders;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Unpacks the archives of compilers. */
public final class Archives {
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

  public static void untar(InputStream archive, Path folder) throws IOException {
    Tar.read(
        archive,
        (name, kind, size, content) -> {
          if (kind == Tar.Kind.FILE) {
            extract(content, folder, name);
          }
        });
  }
}

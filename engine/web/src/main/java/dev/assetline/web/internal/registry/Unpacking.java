package dev.assetline.web.internal.registry;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.tools.Tar;
import java.io.EOFException;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.ZipException;

/** Unpacks a package's archive, of which nothing is trusted. */
final class Unpacking {
  static final long LARGEST = 2L << 30;
  private static final int MOST_FILES = 200_000;

  private final Path folder;
  private final Set<String> folders = new HashSet<>();
  private final byte[] buffer = new byte[1 << 16];
  private long size;
  private int entries;

  private Unpacking(Path folder) {
    this.folder = folder;
  }

  /** Carries a refusal through code that lets only an IOException pass. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;
    final FetchException why;

    Refusal(FetchException why) {
      this.why = why;
    }
  }

  static void unpack(Path archive, Path folder) throws IOException {
    try (InputStream in = Files.newInputStream(archive)) {
      Tar.read(in, new Unpacking(folder)::take);
    } catch (ZipException | EOFException e) {
      throw new Refusal(refused("it is no valid archive"));
    }
  }

  static FetchException tooLarge() {
    return refused("it has more than the limit of 2 GB or 200,000 files");
  }

  private static FetchException refused(String why) {
    return new FetchException("its archive is refused, since " + why, "Use another version of it.");
  }

  private void take(String name, Tar.Kind kind, long length, InputStream content)
      throws IOException {
    size += length;
    if (size > LARGEST || ++entries > MOST_FILES) {
      throw new Refusal(tooLarge());
    }
    if (kind == Tar.Kind.OTHER) {
      throw new Refusal(refused("its entry " + name + " is a link or a device"));
    }
    // The first folder is "package" as a rule, but may have any name.
    String slashed = name.replace('\\', '/');
    String whole = slashed.startsWith("./") ? slashed.substring(2) : slashed;
    String path = AssetPaths.normalize(whole.substring(whole.indexOf('/') + 1));
    if (path == null
        || whole.startsWith("/")
        || whole.startsWith("../")
        || (whole.contains(":") && whole.matches("(.*/)?[A-Za-z]:.*"))) {
      throw new Refusal(refused("its entry " + name + " leads out of the package"));
    }
    if (kind == Tar.Kind.FILE && whole.contains("/") && !path.isEmpty()) {
      File file = new File(folder.toFile(), path);
      if (folders.add(file.getParent())) {
        file.getParentFile().mkdirs();
      }
      try (OutputStream out = new FileOutputStream(file)) {
        for (int read = content.read(buffer); read >= 0; read = content.read(buffer)) {
          out.write(buffer, 0, read);
        }
      }
    }
  }
}

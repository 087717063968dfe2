package dev.assetline.graph.internal.state;

import dev.assetline.asset.Opener;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** The saved state's bigger contents, one file for each hash. Readers check them against it. */
final class Blobs {
  private final Path directory;
  private final Set<String> unused = new HashSet<>();

  Blobs(Path directory) throws IOException {
    this.directory = directory;
    Files.createDirectories(directory);
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        unused.add(String.valueOf(file.getFileName()));
      }
    }
  }

  void keep(String sha256, long size, Opener content) throws IOException {
    if (!unused.remove(sha256) || directory.resolve(sha256).toFile().length() != size) {
      try (InputStream in = content.open()) {
        WholeFile.write(directory.resolve(sha256), directory, false, in);
      }
    }
  }

  void deleteUnused() throws IOException {
    for (String name : unused) {
      // One that is held open goes next time.
      directory.resolve(name).toFile().delete();
    }
  }
}

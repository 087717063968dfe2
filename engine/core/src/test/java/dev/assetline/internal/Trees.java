package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.condition.OS;

/** Writes and reads small file trees for tests. */
public final class Trees {
  private Trees() {}

  public static Path write(Path root, String path, byte[] bytes) {
    try {
      Path file = root.resolve(path);
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path write(Path root, String path, String text) {
    return write(root, path, text.getBytes(UTF_8));
  }

  /** Skips the test where links need a privilege, as on Windows. */
  public static Path link(Path link, Path target) throws IOException {
    try {
      return Files.createSymbolicLink(link, target);
    } catch (FileSystemException e) {
      Assumptions.assumeFalse(OS.WINDOWS.isCurrentOs(), e::toString);
      throw e;
    }
  }

  /** Each file's bytes as Latin-1, by relative path; empty if files vanish meanwhile. */
  public static Map<String, String> read(Path root) {
    return describe(root, file -> Files.readString(file, ISO_8859_1));
  }

  /** Differs as soon as any file is written again. */
  public static Map<String, String> stamps(Path root) {
    return describe(root, file -> FileStamp.of(file).encode());
  }

  private interface Description {
    String of(Path file) throws IOException;
  }

  private static Map<String, String> describe(Path root, Description description) {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(AssetPaths.below(root, file), description.of(file));
      }
      return files;
    } catch (IOException | UncheckedIOException e) {
      return Map.of();
    }
  }
}

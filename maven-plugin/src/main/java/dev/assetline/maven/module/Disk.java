package dev.assetline.maven.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.UUID;

/** The little that the goals do with files themselves. */
public final class Disk {
  private Disk() {}

  /** With forward slashes. */
  public static String relative(Path folder, Path file) {
    return folder.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** A text that lies beside a class. */
  public static String resource(Class<?> beside, String name) {
    try (InputStream in = requireNonNull(beside.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Readers get the old bytes or the new ones. A file that exists keeps its owner and its
   * permissions.
   */
  public static void replace(Path file, byte[] bytes) throws IOException {
    Path partial =
        Files.createDirectories(requireNonNull(file.getParent()))
            .resolve("." + UUID.randomUUID() + ".tmp");
    try {
      if (Files.exists(file)) {
        if (isReadOnly(file)) {
          throw new AccessDeniedException(file.toString(), null, "it is read-only");
        }
        Files.copy(file, partial, StandardCopyOption.COPY_ATTRIBUTES);
      }
      Files.write(
          partial,
          bytes,
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.SYNC);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Root may write to any file, so its mode counts too. */
  private static boolean isReadOnly(Path file) throws IOException {
    PosixFileAttributeView modes = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return !Files.isWritable(file)
        || (modes != null
            && !modes.readAttributes().permissions().contains(PosixFilePermission.OWNER_WRITE));
  }
}

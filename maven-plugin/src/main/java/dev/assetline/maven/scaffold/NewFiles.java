package dev.assetline.maven.scaffold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes files that are not there yet, and says so. */
final class NewFiles {
  private final MavenModule module;
  private boolean written;

  NewFiles(MavenModule module) {
    this.module = module;
  }

  /** False if the file is there, or one of its {@code rivals}. Paths start at the project. */
  boolean write(String path, String text, List<String> rivals) throws IOException {
    for (String existing : Stream.concat(Stream.of(path), rivals.stream()).toList()) {
      if (Files.exists(module.base().resolve(existing), LinkOption.NOFOLLOW_LINKS)) {
        module.log().info("Kept " + existing);
        return false;
      }
    }
    Path file = module.base().resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    module.log().info("Wrote " + path);
    written = true;
    return true;
  }

  void append(Path file, String text) throws IOException {
    Files.writeString(file, text, StandardOpenOption.APPEND);
    module.log().info("Added to " + Disk.relative(module.base(), file));
    written = true;
  }

  /** With null for the text, the file is deleted. */
  void replace(Path file, @Nullable String text, String why) throws IOException {
    if (text == null) {
      Files.delete(file);
    } else {
      Disk.replace(file, text.getBytes(ISO_8859_1));
    }
    module
        .log()
        .info(
            (text == null ? "Deleted " : "Cut down ")
                + Disk.relative(module.base(), file)
                + ", "
                + why
                + ".");
    written = true;
  }

  boolean hasWritten() {
    return written;
  }
}

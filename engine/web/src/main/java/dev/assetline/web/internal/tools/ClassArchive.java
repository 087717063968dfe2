package dev.assetline.web.internal.tools;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.WholeFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An archive of the classes that a child JVM loads, which halves the time that it takes to start.
 * There is one for each user, JDK and class path, and a JVM ignores one that does not fit. A JVM
 * writes it as it ends, which takes a second. So only the second one does: a machine that builds
 * just once, as in CI, never pays for it.
 */
public final class ClassArchive implements AutoCloseable {
  /**
   * The size of a file that says that there can be none. An empty one says that one JVM has run.
   */
  private static final int FAILED = 1;

  private final @Nullable Path file;
  private @Nullable Path partial;

  public ClassArchive(List<Path> classPath) {
    // An archive adds to the JDK's own, which not every JDK has.
    Path cache =
        System.getProperty("java.vm.info", "").contains("sharing") ? Executables.userCache() : null;
    StringBuilder identity = new StringBuilder(System.getProperty("java.home") + Runtime.version());
    for (Path jar : classPath) {
      cache = jar.toFile().isFile() ? cache : null;
      identity
          .append(' ')
          .append(jar)
          .append(' ')
          .append(jar.toFile().length())
          .append(' ')
          .append(jar.toFile().lastModified());
    }
    // A cold JVM takes long for a SHA-256, and a wrong archive does no harm.
    file =
        cache == null
            ? null
            : cache.resolve(
                "classes-" + Integer.toHexString(identity.toString().hashCode()) + ".jsa");
  }

  /** The command with the option that has its JVM use the archive, or write it. */
  public List<String> addTo(List<String> command) {
    List<String> words = toRead(command);
    try {
      if (file != null && file.toFile().length() == 0 && !file.toFile().createNewFile()) {
        partial = WholeFile.createTemporary(requireNonNull(file.getParent()));
        words.add(1, "-XX:ArchiveClassesAtExit=" + partial);
      }
    } catch (IOException readOnly) {
      // Then it starts without one.
    }
    return words;
  }

  /** The same for a JVM that must not write it. */
  List<String> toRead(List<String> command) {
    List<String> words = new ArrayList<>(command);
    if (file != null && file.toFile().length() > FAILED) {
      words.add(1, "-XX:SharedArchiveFile=" + file);
    }
    return words;
  }

  boolean isBeingWritten() {
    return partial != null;
  }

  /** Lets a JVM that has done typical work write the archive, if it is the one to. It then ends. */
  public void keep(Service jvm) throws InterruptedException {
    if (partial != null && file != null) {
      try (InputStream whole =
          jvm.finish() && partial.toFile().length() > 0
              ? Files.newInputStream(partial)
              : new ByteArrayInputStream(new byte[FAILED])) {
        WholeFile.write(file, requireNonNull(file.getParent()), true, whole);
      } catch (IOException e) {
        // A later one tries again.
      }
    }
  }

  @Override
  public void close() {
    if (partial != null) {
      partial.toFile().delete();
    }
  }
}

package dev.assetline.web.internal.tools;

import dev.assetline.internal.ChildProcess;
import dev.assetline.internal.Hashes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;

/**
 * An archive of the classes that a child JVM loads, which halves the time that it takes to start.
 * It is made once for each user, JDK and class path. A JVM ignores one that does not fit.
 */
final class ClassArchive {
  private static final String FILE = "classes.jsa";

  /** Is there even if this JVM cannot make an archive, so that it is not tried again. */
  private static final String MARK = "tried";

  private ClassArchive() {}

  /**
   * The option that has a JVM use the archive, if there can be one.
   *
   * @param command that of a JVM which loads the classes, and ends when its input does
   */
  static List<String> option(List<String> command, List<Path> classPath, Executables executables) {
    StringBuilder identity = new StringBuilder(command + " " + Runtime.version());
    for (Path jar : classPath) {
      if (!jar.toFile().isFile()) {
        return List.of();
      }
      identity
          .append(' ')
          .append(jar.toFile().length())
          .append(' ')
          .append(jar.toFile().lastModified());
    }
    Path archive =
        executables
            .unpacked(
                "classes-" + Hashes.sha256(identity.toString()).substring(0, 16),
                MARK,
                "Make that folder writable.",
                folder -> make(command, folder))
            .resolveSibling(FILE);
    return archive.toFile().isFile() ? List.of("-XX:SharedArchiveFile=" + archive) : List.of();
  }

  private static void make(List<String> command, Path folder) throws IOException {
    List<String> words = new ArrayList<>(command);
    words.add(1, "-XX:ArchiveClassesAtExit=" + folder.resolve(FILE));
    boolean whole = false;
    try (ChildProcess jvm =
        ChildProcess.start(
            new ProcessBuilder(words).redirectOutput(ProcessBuilder.Redirect.DISCARD))) {
      jvm.input().close();
      whole = jvm.awaitExit(Duration.ofSeconds(30)) == 0;
    } catch (TimeoutException e) {
      // Then it starts without one.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    if (!whole) {
      Files.deleteIfExists(folder.resolve(FILE));
    }
    Files.createFile(folder.resolve(MARK)).toFile().setExecutable(true);
  }
}

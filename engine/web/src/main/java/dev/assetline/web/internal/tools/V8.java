package dev.assetline.web.internal.tools;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The JavaScript engine V8, which comes with Javet. It is fetched and unpacked once for each user.
 */
public record V8(Executables executables, Artifacts artifacts, Duration timeout) {
  /** Change javet.version in the pom with it. */
  private static final String VERSION = "5.0.6";

  private static final String GROUP = "com.caoccao.javet:";

  private String artifact() {
    String os = executables.os().replace("darwin", "macos").replace("win32", "windows");
    return "javet-v8-" + os + "-" + executables.arch().replace("x64", "x86_64");
  }

  /** A JVM of its own, so that a crash or an endless loop cannot take Maven down. */
  ProcessBuilder command() {
    Path javet = javet();
    Path folder = requireNonNull(javet.getParent());
    List<Path> classPath = List.of(Executables.codeOf(V8.class), javet);
    // Javet looks this machine's name up, which takes seconds where no name server knows it.
    List<String> options = List.of("-Xss16m", "-Djdk.net.hosts.file=" + folder.resolve("no-hosts"));
    // By name, since this JVM has no Javet to load that class with.
    List<String> words = ChildJvm.command(options, classPath, V8.class.getName() + "Host");
    words.add(folder.toString());
    try (ClassArchive archive = new ClassArchive(classPath)) {
      List<String> first = archive.addTo(words);
      if (!archive.isBeingWritten()) {
        return ChildJvm.process(first);
      }
      // One with no input loads all classes, and ends.
      try (Launcher idle =
          new Launcher("V8", () -> ChildJvm.process(first), timeout, ChildJvm::receive)) {
        archive.keep(idle.service());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return ChildJvm.process(new ClassArchive(classPath).toRead(words));
  }

  /** Its jar, beside the native library. Both are fetched if need be. */
  public Path javet() {
    String artifact = artifact();
    return executables.unpacked(
        artifact + "-" + VERSION,
        "javet.jar",
        "Make that folder writable.",
        folder -> fetch(artifact, folder));
  }

  /** The number is that of the way in which {@link Bytecode} prepares code. */
  Path bytecodeFolder() {
    return javet().resolveSibling("bytecode-1");
  }

  private void fetch(String artifact, Path folder) throws IOException {
    List<Path> jars =
        artifacts.tool(
            "the JavaScript engine V8",
            List.of(GROUP + "javet:" + VERSION, GROUP + artifact + ":" + VERSION));
    try (InputStream in = Files.newInputStream(jars.get(1))) {
      Archives.unzip(in, folder);
    }
    try (InputStream in = Files.newInputStream(jars.get(0))) {
      Archives.extract(in, folder, "javet.jar");
    }
  }
}

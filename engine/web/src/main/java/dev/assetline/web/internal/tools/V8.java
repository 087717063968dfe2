package dev.assetline.web.internal.tools;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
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
    Path own = Executables.codeOf(V8.class);
    Path javet = javet();
    Path folder = requireNonNull(javet.getParent());
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // The JVM only passes messages on. Its own words must not get between them.
    Collections.addAll(
        words,
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-Xss16m",
        "-Xlog:disable");
    // Javet looks this machine's name up, which takes seconds where no name server knows it.
    words.add("-Djdk.net.hosts.file=" + folder.resolve("no-hosts"));
    if (Runtime.version().feature() >= 22) {
      words.add("--enable-native-access=ALL-UNNAMED");
    }
    // By name, since this JVM has no Javet to load that class with.
    Collections.addAll(
        words,
        "-cp",
        own + File.pathSeparator + javet,
        V8.class.getName() + "Host",
        folder.toString());
    words.addAll(1, ClassArchive.option(words, List.of(own, javet), executables));
    return new ProcessBuilder(words);
  }

  private Path javet() {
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

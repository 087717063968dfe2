package dev.assetline.web.internal.tools;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** A JVM that runs one of our classes for a short while, and talks in {@link EsbuildPacket}s. */
public final class ChildJvm {
  private ChildJvm() {}

  public static List<String> command(List<String> options, List<Path> classPath, String main) {
    List<String> words = new ArrayList<>();
    // The JVM's own words must not get between the packets.
    Collections.addAll(
        words,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-Xlog:disable");
    if (Runtime.version().feature() >= 22) {
      words.add("--enable-native-access=ALL-UNNAMED");
    }
    words.addAll(options);
    StringJoiner jars = new StringJoiner(File.pathSeparator);
    for (Path jar : classPath) {
      jars.add(jar.toString());
    }
    Collections.addAll(words, "-cp", jars.toString(), main);
    return words;
  }

  /** The user's options for all JVMs may name an agent, or a collector that clashes with ours. */
  public static ProcessBuilder process(List<String> command) {
    ProcessBuilder process = new ProcessBuilder(command);
    process
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return process;
  }

  /** The {@link Service.Protocol}. */
  public static void receive(InputStream in, Service service) throws IOException {
    EsbuildPacket packet = EsbuildPacket.readFrom(in);
    service.deliver(packet.id(), packet);
  }
}

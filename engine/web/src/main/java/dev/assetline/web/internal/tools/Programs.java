package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.ChildProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds programs as a shell does. */
public final class Programs {
  private Programs() {}

  /** Null if none of that name is on the PATH among these variables. */
  public static @Nullable File find(String name, Map<String, String> variables) {
    String path = variables.getOrDefault("PATH", variables.getOrDefault("Path", ""));
    List<String> endings =
        File.separatorChar == '/' ? List.of("") : List.of(".exe", ".cmd", ".bat");
    return Stream.of(path.split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> endings.stream().map(ending -> new File(folder, name + ending)))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst()
        .orElse(null);
  }

  /** The few lines that a program prints; empty if it fails. */
  public static String ask(List<String> command, Path folder, Map<String, String> variables)
      throws InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(variables);
    try (ChildProcess process = ChildProcess.start(builder)) {
      process.input().close();
      // They fit into the pipe, so they can be read afterwards.
      return process.awaitExit(Duration.ofSeconds(60)) == 0
          ? new String(process.output().readAllBytes(), UTF_8).strip()
          : "";
    } catch (IOException | TimeoutException e) {
      return "";
    }
  }
}

package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.ChildProcess;
import dev.assetline.steps.internal.WindowsCommand;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the machine's npm for the settings that only it knows. */
final class InstalledNpm {
  private InstalledNpm() {}

  /** Lines such as "registry=...", as in an .npmrc; empty if no npm answers. */
  static String settings(Path folder, Map<String, String> variables) throws InterruptedException {
    File npm = find(variables);
    if (npm == null) {
      return "";
    }
    ProcessBuilder command =
        new ProcessBuilder(npm.getPath(), "config", "get", "registry", "globalconfig");
    command.directory(folder.toFile()).environment().clear();
    command.environment().putAll(variables);
    command.environment().put("npm_config_update_notifier", "false");
    try (ChildProcess process = ChildProcess.start(command)) {
      // Two lines fit into the pipe, so they can be read afterwards.
      return process.awaitExit(Duration.ofSeconds(30)) == 0
          ? new String(process.output().readAllBytes(), UTF_8)
          : "";
    } catch (IOException | TimeoutException e) {
      return "";
    }
  }

  private static @Nullable File find(Map<String, String> variables) {
    if (File.separatorChar != '/') {
      return WindowsCommand.find(new File("npm"), variables);
    }
    return Stream.of(variables.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, "npm"))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst()
        .orElse(null);
  }
}

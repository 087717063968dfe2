package dev.assetline.steps.internal;

import dev.assetline.internal.AssetPaths;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Starts a command as Windows's own shell would find it. Tools such as {@code npx} and {@code
 * lessc} are batch files there, which Java does not look for, and which only {@code cmd.exe} can
 * run.
 */
public final class WindowsCommand {
  private static final String VARIABLE = "ASSETLINE_WORD_";

  private WindowsCommand() {}

  /** The file that a program's name stands for, by PATH and PATHEXT; null if there is none. */
  public static @Nullable File find(File program, Map<String, String> environment) {
    List<String> endings = new ArrayList<>();
    for (String ending : variable("PATHEXT", ".COM;.EXE;.BAT;.CMD", environment).split(";", -1)) {
      if (!ending.isEmpty()) {
        endings.add(ending.toLowerCase(Locale.ROOT));
      }
    }
    // Beside npx.cmd lies a file npx, which is for Unix shells.
    if (endings.contains("." + AssetPaths.type(program.getName()))) {
      endings = List.of("");
    }
    List<File> places = new ArrayList<>();
    if (program.getParent() != null) {
      places.add(program);
    } else {
      for (String folder : variable("PATH", "", environment).split(";", -1)) {
        if (!folder.isBlank()) {
          places.add(new File(folder.replace("\"", ""), program.getName()));
        }
      }
    }
    for (File place : places) {
      for (String ending : endings) {
        if (new File(place + ending).isFile()) {
          return new File(place + ending);
        }
      }
    }
    return null;
  }

  /**
   * Has a command that names a batch file run through {@code cmd.exe}, with every word kept as
   * text. Each goes into a variable, whose value is not expanded again, and between quotes, where
   * "&amp;" and the like mean nothing.
   *
   * @throws IOException if a word has a line break, which no batch file can be given
   */
  public static void wrapBatchFile(ProcessBuilder builder) throws IOException {
    List<String> words = builder.command();
    if (!List.of("cmd", "bat").contains(AssetPaths.type(new File(words.get(0)).getName()))) {
      return;
    }
    StringJoiner line = new StringJoiner(" ", "\"", "\"");
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.contains("\n") || word.contains("\r")) {
        throw new IOException("a batch file cannot take an argument that has a line break");
      }
      // A backslash before a quote would escape it, for the program that the batch file calls.
      String value = word.replaceAll("(\\\\+)(?=\"|$)", "$1$1").replace("\"", "\"\"");
      builder.environment().put(VARIABLE + i, "\"" + value + "\"");
      line.add("%" + VARIABLE + i + "%");
    }
    String shell = variable("ComSpec", "cmd.exe", builder.environment());
    builder.command(shell, "/d", "/v:off", "/s", "/c", line.toString());
  }

  private static String variable(String name, String otherwise, Map<String, String> environment) {
    for (Map.Entry<String, String> variable : environment.entrySet()) {
      if (variable.getKey().equalsIgnoreCase(name)) {
        return variable.getValue();
      }
    }
    return otherwise;
  }
}

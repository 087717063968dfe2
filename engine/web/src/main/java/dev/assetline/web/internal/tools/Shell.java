package dev.assetline.web.internal.tools;

import java.io.File;
import java.util.List;

/** The system's command line. */
public final class Shell {
  private Shell() {}

  /** A text as one word for a POSIX shell. */
  public static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  /** The words that run a line of the project's own, as Node.js would run it. */
  public static List<String> command(String line) {
    return File.separatorChar == '/'
        ? List.of("sh", "-c", line)
        : List.of("cmd.exe", "/d", "/s", "/c", line);
  }
}

package dev.assetline.maven.module;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.AssetPaths;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/** Reads parameter values, and gathers what is wrong with them so that all is said at once. */
public final class Values {
  private final List<String> problems = new ArrayList<>();

  public void refuse(String name, Object value, String cure) {
    problems.add("<" + name + "> is \"" + value + "\". " + cure);
  }

  public void requireNoProblems() throws MojoFailureException {
    if (!problems.isEmpty()) {
      throw new MojoFailureException(
          "Invalid parameters in pom.xml or on the command line:\n  "
              + String.join("\n  ", problems));
    }
  }

  public boolean flag(String name, String value) {
    return choice(name, value, "false", "true").equals("true");
  }

  /** The value in lower case. After a refusal, the first choice. */
  public String choice(String name, String value, String... choices) {
    String given = value.strip().toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(given)) {
      refuse(name, value, "Use one of: " + String.join(", ", choices) + ".");
      return choices[0];
    }
    return given;
  }

  public int number(String name, String value, int least, int most) {
    try {
      int number = Integer.parseInt(value.strip());
      if (number >= least && number <= most) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Refused below.
    }
    refuse(name, value, "Use a whole number from " + least + " to " + most + ".");
    return least;
  }

  public Charset charset(String name, @Nullable String value) {
    try {
      return value == null ? UTF_8 : Charset.forName(value.strip());
    } catch (IllegalArgumentException e) {
      refuse(name, "" + value, "Use the name of a charset, such as UTF-8 or windows-1252.");
      return UTF_8;
    }
  }

  /** A path inside the output. */
  public String relativePath(String name, String value) {
    String path = AssetPaths.normalize(value.strip().replace('\\', '/'));
    if (path == null) {
      refuse(name, value, "Use a path that stays inside the output directory.");
    }
    return path == null ? "" : path;
  }

  /** Without the gaps that empty elements and spaces after commas leave. */
  public static List<String> list(List<String> given) {
    List<String> values = new ArrayList<>();
    for (String value : given) {
      if (value != null && !value.isBlank()) {
        values.add(value.strip());
      }
    }
    return values;
  }
}

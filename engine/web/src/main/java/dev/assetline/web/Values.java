package dev.assetline.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.AssetPaths;
import dev.assetline.serve.internal.Route;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the parameters' texts, and gathers what is wrong with them so that all is said at once. */
final class Values {
  private final Settings settings;
  private final List<String> problems = new ArrayList<>();

  Values(Settings settings) {
    this.settings = settings;
  }

  /** Without the gaps that empty elements and spaces after commas leave. */
  static List<String> withoutGaps(List<String> given) {
    List<String> items = new ArrayList<>();
    for (String item : given) {
      if (item != null && !item.isBlank()) {
        items.add(item.strip());
      }
    }
    return items;
  }

  void refuse(String name, Object value, String cure) {
    problems.add("<" + name + "> is \"" + value + "\". " + cure);
  }

  void refuse(Parameter name, String cure) {
    refuse(name.key, text(name, ""), cure);
  }

  void requireNoProblems() {
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException("Invalid parameters:\n  " + String.join("\n  ", problems));
    }
  }

  boolean has(Parameter name) {
    return settings.values.containsKey(name);
  }

  List<String> list(Parameter name) {
    return withoutGaps(settings.values.getOrDefault(name, List.of()));
  }

  String text(Parameter name, String usual) {
    return has(name) ? String.join(",", list(name)) : usual;
  }

  Path path(Parameter name, Path usual) {
    return has(name) ? settings.project.resolve(text(name, "")).normalize() : usual;
  }

  @Nullable Path path(Parameter name) {
    return text(name, "").isEmpty() ? null : path(name, settings.project);
  }

  boolean flag(Parameter name, boolean usual) {
    return choice(name, text(name, String.valueOf(usual)), "false", "true").equals("true");
  }

  /** The value in lower case. After a refusal, the first choice. */
  String choice(Parameter name, String value, String... choices) {
    String given = value.toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(given)) {
      refuse(name.key, value, "Use one of: " + String.join(", ", choices) + ".");
      return choices[0];
    }
    return given;
  }

  int number(Parameter name, int usual, int least, int most) {
    try {
      int number = has(name) ? Integer.parseInt(text(name, "")) : usual;
      if (number >= least && number <= most) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Refused below.
    }
    refuse(name, "Use a whole number from " + least + " to " + most + ".");
    return least;
  }

  Charset charset(Parameter name) {
    try {
      return Charset.forName(text(name, "UTF-8"));
    } catch (IllegalArgumentException e) {
      refuse(name, "Use the name of a charset, such as UTF-8 or windows-1252.");
      return UTF_8;
    }
  }

  /** An application's address; null if none is given. */
  @Nullable URI address(Parameter name, String cure) {
    String given = text(name, "");
    URI address = given.isEmpty() ? null : Route.target(given);
    if (address == null && !given.isEmpty()) {
      refuse(name, cure);
    }
    return address;
  }

  /** A program of the user's; null if none is given. */
  @Nullable Path executable(Parameter name, String cure) {
    Path file = path(name);
    if (file != null && !(Files.isRegularFile(file) && Files.isExecutable(file))) {
      refuse(name, cure);
    }
    return file;
  }

  /** A path inside the output. */
  String relativePath(String name, String value) {
    String path = AssetPaths.normalize(value.strip().replace('\\', '/'));
    if (path == null) {
      refuse(name, value, "Use a path that stays inside the output directory.");
    }
    return path == null ? "" : path;
  }
}

package dev.assetline.web;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The words of a command, understood. */
final class CommandLine {
  private static final List<String> COMMANDS =
      List.of("build", "watch", "report", "verify", "test", "sbom", "go-offline");
  private static final List<String> FLAGS = List.of("help", "offline", "verbose");
  private static final String HELP =
      """
      Usage: java dev.assetline.web.Main COMMAND [--option=value]...

      Commands:
        build       write the minified, fingerprinted site
        watch       show each save in the browser, until Ctrl-C
        report      write a page that shows what each page loads
        verify      open the built site in a browser
        test        run the test scripts of package.json
        sbom        list the site's libraries in assets.cdx.json, in the buildDirectory
        go-offline  fetch all that the other commands need

      The exit status is 0 for success, 1 if the site has errors, and 2 for a wrong command or option.

      Options. A value may also follow after a space, and commas separate the items of a list.
        --project=DIR
            the folder at which all other relative paths start; by default the current one
        --define=NAME=JSON
            a global name to replace in scripts; may be repeated
        --input=DIR[=TARGET_PATH]
            another directory of sources; may be repeated
        --bundle=NAME=GLOBS
            scripts or stylesheets to merge in order; may be repeated
        --offline
            download nothing
        --verbose, -X
            say why each job runs
      """;

  private final List<String> commands = new ArrayList<>();
  private final List<Map.Entry<String, String>> options = new ArrayList<>();

  CommandLine(List<String> words) {
    for (Deque<String> rest = new ArrayDeque<>(words); !rest.isEmpty(); ) {
      String word = rest.remove();
      word = Map.of("-h", "--help", "help", "--help", "-X", "--verbose").getOrDefault(word, word);
      if (!word.startsWith("--")) {
        commands.add(word);
        continue;
      }
      String[] parts = word.substring(2).split("=", 2);
      String next = rest.peek();
      boolean alone =
          FLAGS.contains(parts[0])
              || next == null
              || next.startsWith("--")
              || (commands.isEmpty() && COMMANDS.contains(next));
      options.add(
          Map.entry(
              parts[0],
              parts.length == 2 ? parts[1] : alone ? valueless(parts[0]) : rest.remove()));
    }
  }

  private static String valueless(String name) {
    if (FLAGS.contains(name)
        || (Settings.names().contains(name) && Parameter.named(name).value.startsWith("true|"))) {
      return "true";
    }
    String known =
        List.of("project", "define", "input", "bundle").contains(name)
            ? name
            : Parameter.named(name).key;
    throw new IllegalArgumentException("--" + known + " needs a value.");
  }

  static String help() {
    StringBuilder text = new StringBuilder(HELP);
    for (Parameter one : Parameter.values()) {
      text.append("  --" + one.key + "=" + one.value + "\n      " + one.help + "\n");
    }
    return text.toString();
  }

  boolean has(String flag) {
    return options.contains(Map.entry(flag, "true"));
  }

  String command() {
    if (commands.size() != 1 || !COMMANDS.contains(commands.get(0))) {
      throw new IllegalArgumentException(
          "Give one of the commands "
              + String.join(", ", COMMANDS)
              + (commands.isEmpty() ? "." : ", and not \"" + String.join(" ", commands) + "\"."));
    }
    return commands.get(0);
  }

  Settings settings() {
    String project =
        options.stream()
            .filter(one -> one.getKey().equals("project"))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("");
    Settings settings = Settings.of(Path.of(project));
    for (Map.Entry<String, String> option : options) {
      String[] pair = option.getValue().split("=", 2);
      String second = pair.length == 2 ? pair[1] : "";
      settings =
          switch (option.getKey()) {
            case "project", "offline", "verbose" -> settings;
            case "define" -> settings.define(pair[0], second.isEmpty() ? "\"\"" : second);
            case "input" -> settings.input(Path.of(pair[0]), second, List.of(), List.of());
            case "bundle" -> settings.bundle(pair[0], List.of(second.split(",", -1)));
            default -> settings.set(option.getKey(), option.getValue());
          };
    }
    return settings;
  }
}

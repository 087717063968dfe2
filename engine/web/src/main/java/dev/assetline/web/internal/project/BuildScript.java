package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.UnfollowedOptions;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The commands that a script of package.json runs, and how one of them starts Vite. */
final class BuildScript {
  /**
   * @param words those after "vite"
   * @param options what they set in the configuration
   * @param config the file that they name; empty for the usual one
   */
  record Call(
      Map<String, String> variables, List<String> words, JsonObject options, String config) {}

  /** They only check or tidy. */
  private static final Set<String> HARMLESS =
      Set.of(
          ("tsc tsgo vue-tsc svelte-check eslint oxlint stylelint prettier biome vitest jest"
                  + " rimraf rm del del-cli mkdir mkdirp echo true")
              .split(" ", -1));

  private static final Set<String> MANAGERS = Set.of("npm", "pnpm", "yarn", "bun");
  private static final Set<String> OF_SEVERAL = Set.of("run-p", "run-s", "npm-run-all");
  private static final Set<String> WRAPPERS = Set.of("npx", "bunx", "cross-env", "env", "exec");

  /** Vite's flags, each with its option. Those with none only change what it tells or tidies. */
  private static final Map<String, String> FLAGS =
      Map.of(
          "--mode",
          "mode",
          "-m",
          "mode",
          "--base",
          "base",
          "--outDir",
          "build.outDir",
          "--target",
          "build.target",
          "--config",
          "config",
          "-c",
          "config",
          "--logLevel",
          "",
          "-l",
          "",
          "--assetsDir",
          "");

  private static final Set<String> SWITCHES =
      Set.of("--emptyOutDir", "--sourcemap", "--force", "--debug", "--clearScreen", "--");

  private static final Pattern WORD =
      Pattern.compile("[;&|]+|(?:[^\\s;&|\"']|\"[^\"]*\"|'[^']*')+");
  private static final Pattern VARIABLE = Pattern.compile("\\$(\\w+)|\\$\\{(\\w+)}");

  private final Path file;
  private final String text;
  private final JsonObject scripts;
  private final Map<String, String> process;
  private final Map<String, String> ofNpm = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final Map<String, Diagnostic> others = new LinkedHashMap<>();
  private @Nullable Diagnostic compiler;
  private @Nullable Call call;

  /** Reads the script of this name in a package.json. */
  BuildScript(Path file, String name, Map<String, String> process) {
    JsonObject manifest = JsonMembers.manifest(requireNonNull(file.getParent()));
    this.file = file;
    this.text = requireNonNullElse(ConfigFiles.text(file), "");
    this.scripts = JsonMembers.object(manifest, "scripts");
    this.process = process;
    for (String field : List.of("name", "version")) {
      if (manifest.has(field)) {
        ofNpm.put("npm_package_" + field, JsonMembers.text(manifest, field));
      }
    }
    JsonMembers.object(manifest, "config")
        .keySet()
        .forEach(
            key ->
                ofNpm.put(
                    "npm_package_config_" + key, JsonMembers.text(manifest.get("config"), key)));
    ofNpm.put("npm_lifecycle_event", name);
    follow(name, List.of(), ofNpm);
  }

  /** If no command starts Vite, this has only npm's own variables. */
  Call call() {
    return call != null ? call : new Call(ofNpm, List.of(), new JsonObject(), "");
  }

  /** Adds the commands that may change the site. */
  void addTo(UnfollowedOptions causes) {
    others.forEach(causes::add);
    // Beside a bundler, tsc only checks. Without one, the pages load what it writes.
    if (call == null && compiler != null) {
      causes.add("tsc", compiler);
    }
  }

  private void follow(String script, List<String> more, Map<String, String> inherited) {
    if (!scripts.has(script) || !open.add(script)) {
      return;
    }
    follow("pre" + script, List.of(), inherited);
    Map<String, String> variables = new HashMap<>(inherited);
    variables.put("npm_lifecycle_event", script);
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(JsonMembers.text(scripts, script)); word.find(); ) {
      if (word.group().matches("[;&|]+")) {
        read(script, words, variables);
        words.clear();
      } else {
        words.add(expanded(word.group(), variables));
      }
    }
    words.addAll(more);
    read(script, words, variables);
    follow("post" + script, List.of(), inherited);
    open.remove(script);
  }

  private String expanded(String word, Map<String, String> variables) {
    String filled =
        word.contains("'")
            ? word
            : VARIABLE
                .matcher(word)
                .replaceAll(
                    found -> {
                      String name =
                          requireNonNullElse(found.group(1), String.valueOf(found.group(2)));
                      return Matcher.quoteReplacement(
                          variables.getOrDefault(name, process.getOrDefault(name, "")));
                    });
    return filled.replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2");
  }

  private void read(String script, List<String> command, Map<String, String> ofScript) {
    Deque<String> words = new ArrayDeque<>(command);
    boolean lasting = Set.of("export", "set").contains(requireNonNullElse(words.peek(), ""));
    Map<String, String> variables = lasting ? ofScript : new HashMap<>(ofScript);
    while (!words.isEmpty()
        && (WRAPPERS.contains(words.peek()) || words.peek().matches("export|set|\\w+=.*"))) {
      String[] parts = words.remove().split("=", 2);
      if (parts.length > 1) {
        variables.put(parts[0], parts[1]);
      }
    }
    String program = requireNonNullElse(words.poll(), "true");
    List<String> rest = new ArrayList<>(words);
    if (command.stream()
        .anyMatch(
            word ->
                word.contains("$(")
                    || word.contains("${")
                    || word.contains("`")
                    || word.startsWith(">"))) {
      addOther(script, command.get(0).split("=", -1)[0]);
    } else if (MANAGERS.contains(program)) {
      rest.removeAll(List.of("run", "run-script", "--", "--silent", "-s"));
      if (!rest.isEmpty() && scripts.has(rest.get(0))) {
        follow(rest.get(0), rest.subList(1, rest.size()), variables);
      } else if (!rest.isEmpty() && !rest.get(0).matches("i|ci|install")) {
        read(
            script,
            rest.get(0).startsWith("-") ? List.of(program + " " + String.join(" ", rest)) : rest,
            variables);
      }
    } else if (OF_SEVERAL.contains(program)) {
      int end = rest.contains("--") ? rest.indexOf("--") : rest.size();
      for (String pattern : rest.subList(0, end)) {
        List<String> own =
            List.of(
                pattern
                    .replace(
                        "{@}",
                        String.join(" ", rest.subList(Math.min(end + 1, rest.size()), rest.size())))
                    .strip()
                    .split("[ ]+", -1));
        String names = Pattern.quote(own.get(0)).replace("*", "\\E.*\\Q");
        scripts.keySet().stream()
            .filter(name -> name.matches(names))
            .forEach(name -> follow(name, own.subList(1, own.size()), variables));
      }
    } else if (program.equals("vite")
        || (program.equals("node")
            && rest.stream().anyMatch(word -> word.endsWith("vite/bin/vite.js")))) {
      readVite(
          script,
          program.equals("node")
              ? rest.stream().dropWhile(word -> !word.endsWith("vite.js")).skip(1).toList()
              : rest,
          variables);
    } else if (!HARMLESS.contains(program)) {
      addOther(script, program);
    } else if (program.equals("tsc") && !rest.contains("--noEmit")) {
      compiler = cause(script, program);
    }
  }

  private void readVite(String script, List<String> words, Map<String, String> variables) {
    if (call != null) {
      others.put("vite", placed("Vite runs more than once.", script, "vite"));
      return;
    }
    JsonObject options = new JsonObject();
    JsonObject build = new JsonObject();
    options.add("build", build);
    for (Iterator<String> next = words.iterator(); next.hasNext(); ) {
      String[] flag = next.next().split("=", 2);
      String option = FLAGS.get(flag[0]);
      if (option != null) {
        String value = flag.length > 1 ? flag[1] : next.hasNext() ? next.next() : "";
        (option.startsWith("build.") ? build : options)
            .addProperty(option.substring(option.indexOf('.') + 1), value);
      } else if (!SWITCHES.contains(flag[0]) && !flag[0].matches("build|dev|serve|true|false")) {
        others.put(
            flag[0], placed("Vite's argument " + flag[0] + " is not followed.", script, flag[0]));
      }
    }
    String config = JsonMembers.text(options, "config");
    options.remove("config");
    options.remove("");
    call = new Call(variables, words, options, config);
  }

  private void addOther(String script, String program) {
    others.putIfAbsent(program, cause(script, program));
  }

  /** Without the arguments, into which variables may have put secrets. */
  private Diagnostic cause(String script, String program) {
    return placed(
        "The command " + program + " of the script " + script + " does not run here.",
        script,
        program);
  }

  private Diagnostic placed(String message, String script, String word) {
    return UnfollowedOptions.placed(
        Diagnostic.error(message), file, text, "\"scripts\"", Json.quote(script), word);
  }
}

package dev.assetline.web.internal.project;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.web.internal.model.Compilers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The commands that {@code npm run build} runs. None of them runs here. */
final class BuildScript {
  /**
   * @param compiles whether we do its job, though not under the names that it writes
   */
  record Command(String script, String text, boolean compiles) {}

  private static final Set<String> BUNDLERS =
      words(
          "vite webpack rollup rsbuild rspack parcel react-scripts craco vue-cli-service ng gulp grunt");

  /** They only check or tidy. */
  private static final Set<String> HARMLESS =
      words(
          "tsc tsgo vue-tsc svelte-check eslint oxlint stylelint prettier biome vitest jest rimraf rm del mkdir mkdirp cd echo set export");

  private static final Set<String> COMPILERS =
      words(
          "tailwindcss tailwind @tailwindcss/cli postcss sass node-sass lessc esbuild babel terser uglifyjs cleancss");

  /** They run other scripts of the package, or a program. */
  private static final Set<String> RUNNERS =
      words("npm pnpm yarn bun npx run exec cross-env run-p run-s npm-run-all");

  private final JsonObject scripts;
  private final Set<String> seen = new HashSet<>();
  private final List<Command> others = new ArrayList<>();

  /** Beside a bundler, tsc only checks. Without one, the pages load what it writes. */
  private final List<Command> checksOrCompiles = new ArrayList<>();

  private boolean bundled;

  BuildScript(String manifest) {
    this.scripts = manifest.contains("build") ? scriptsOf(manifest) : new JsonObject();
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  private static JsonObject scriptsOf(String manifest) {
    try {
      return JsonParser.parseString(manifest) instanceof JsonObject json
              && json.get("scripts") instanceof JsonObject found
          ? found
          : new JsonObject();
    } catch (JsonParseException e) {
      // Whatever needs the file reports this, with its line.
      return new JsonObject();
    }
  }

  /** Those that may write sources. What follows the bundler only moves its output. */
  List<Command> otherCommands() {
    named(scripts.has("build") ? "build" : "*build*").forEach(this::follow);
    if (!bundled) {
      others.addAll(checksOrCompiles);
    }
    return others;
  }

  private List<String> named(String pattern) {
    String names = Pattern.quote(pattern).replace("*", "\\E.*\\Q");
    return scripts.keySet().stream().filter(name -> name.matches(names)).toList();
  }

  private void follow(String script) {
    String line = Compilers.text(scripts, script);
    if (line != null && seen.add(script)) {
      follow("pre" + script);
      for (String command : line.split("[;&|]+", -1)) {
        read(script, command.strip());
      }
    }
  }

  private void read(String script, String command) {
    boolean run = false;
    boolean followed = false;
    for (String word : command.replaceAll("[\"']", "").split("\\s+", -1)) {
      if (RUNNERS.contains(word)) {
        run = true;
      } else if (run && !named(word).isEmpty()) {
        named(word).forEach(this::follow);
        followed = true;
      } else if (!followed && word.matches("[\\w@.][^=]*")) {
        bundled |= BUNDLERS.contains(word);
        if (word.equals("tsc") && !command.contains("--noEmit")) {
          checksOrCompiles.add(new Command(script, command, true));
        }
        if (!bundled && !HARMLESS.contains(word) && !word.matches("i|ci|install")) {
          others.add(new Command(script, command, COMPILERS.contains(word)));
        }
        return;
      }
    }
  }
}

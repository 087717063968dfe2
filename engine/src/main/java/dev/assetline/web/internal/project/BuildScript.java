package dev.assetline.web.internal.project;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.web.internal.model.Compilers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The commands that {@code npm run build} runs. None of them runs here. */
final class BuildScript {
  private static final Set<String> BUNDLERS =
      words(
          "vite webpack rollup rsbuild rspack parcel react-scripts craco vue-cli-service ng gulp grunt");

  /** They check or tidy, or we do their job. */
  private static final Set<String> HARMLESS =
      words(
          "tsc tsgo vue-tsc svelte-check eslint oxlint stylelint prettier biome vitest jest rimraf rm del mkdir cd echo set export"
              + " tailwindcss tailwind @tailwindcss/cli postcss sass node-sass lessc esbuild terser uglifyjs cleancss");

  /** They run other scripts of the package, or a program. */
  private static final Set<String> RUNNERS =
      words("npm pnpm yarn bun npx run exec cross-env run-p run-s npm-run-all");

  private final JsonObject scripts;
  private final Set<String> seen = new HashSet<>();
  private final List<String> others = new ArrayList<>();
  private boolean bundled;

  BuildScript(String manifest) {
    this.scripts = manifest.contains("\"build\"") ? scriptsOf(manifest) : new JsonObject();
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
  List<String> otherCommands() {
    follow("build");
    return others;
  }

  private void follow(String script) {
    String line = Compilers.text(scripts, script);
    if (line != null && seen.add(script)) {
      follow("pre" + script);
      for (String command : line.split("[;&|]+", -1)) {
        read(command.strip());
      }
    }
  }

  private void read(String command) {
    boolean run = false;
    boolean followed = false;
    for (String word : command.replaceAll("[\"']", "").split("\\s+", -1)) {
      if (RUNNERS.contains(word)) {
        run = true;
      } else if (run && scripts.has(word)) {
        follow(word);
        followed = true;
      } else if (!followed && word.matches("[\\w@.][^=]*")) {
        bundled |= BUNDLERS.contains(word);
        // A pattern of scripts, or npm's own install, is no program.
        if (!bundled && !HARMLESS.contains(word) && !word.matches("i|ci|install|.*\\*.*")) {
          others.add(command);
        }
        return;
      }
    }
  }
}

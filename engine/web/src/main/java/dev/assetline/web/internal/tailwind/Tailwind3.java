package dev.assetline.web.internal.tailwind;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.internal.Resources;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.CompilerLibrary;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.StyleStep;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Tailwind 3, which is a plugin of PostCSS. */
public record Tailwind3() implements StyleStep.Adapter {
  private static final String NAME = "tailwindcss";

  /** What it needs only to find, watch and compile files is left out. */
  static final CompilerLibrary LIBRARY =
      new CompilerLibrary(
          "org.mvnpm",
          NAME,
          "3.4.17",
          "version 3",
          List.of("chokidar", "fast-glob", "jiti", "sucrase"),
          List.of());

  static boolean isInstalled(Sources sources) {
    return sources.libraries().version(Libraries.FOLDER + NAME).startsWith("3.");
  }

  @Override
  public String plugin() {
    return NAME;
  }

  @Override
  public boolean isNeededBy(String css, Sources sources) {
    Directives directives = Directives.in(css);
    return (directives.ownRule() >= 0 || directives.version3() >= 0) && isInstalled(sources);
  }

  @Override
  public String script() {
    return Resources.text(Tailwind3.class, "version3.js");
  }

  /** The files that the globs of "content" match, each as its extension and its text. */
  @Override
  public @Nullable String answer(List<String> words, Sources sources) {
    if (!words.get(0).equals("content")) {
      return null;
    }
    List<ClassSources.Rule> rules = new ArrayList<>();
    for (String glob : words.subList(1, words.size())) {
      boolean negated = glob.startsWith("!");
      rules.add(new ClassSources.Rule("", glob.substring(negated ? 1 : 0), negated));
    }
    StringJoiner files = new StringJoiner(",", "[", "]");
    new ClassSources(
            sources,
            (name, version, text) ->
                files.add(Json.array(List.of(AssetPaths.type(name), text.get()))),
            false)
        .read(rules, false);
    if (files.length() == "[]".length()) {
      sources.report(
          Diagnostic.error(
                  "Tailwind 3 finds no file to read class names from, so the site gets none of its classes.")
              .withCure(
                  "List your pages and scripts under \"content\" in a tailwind.config.js, in the folder of the sources or above it. Its paths start at its own folder."));
    }
    return files.toString();
  }
}

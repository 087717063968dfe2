package dev.assetline.web.internal.project;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Extension;
import dev.assetline.web.internal.model.SiteModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says what a site will lack because no plugin of its Vite configuration runs. */
final class VitePlugins {
  /** We do their job, or they only check, measure or serve. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "[jt]sconfig-paths|plugin-wasm|top-level-await|devtools|inspect|checker|lint|visualizer|analyzer|mkcert|basic-ssl|"
              + "plugin-(?:restart|full-reload|progress|dts|qrcode|terminal|live-reload|mock-dev-server)|error-modal|tagger");

  /** The hooks of a plugin that do not change what is built. */
  private static final Set<String> SERVING =
      Set.of(
          "configureServer",
          "configurePreviewServer",
          "handleHotUpdate",
          "hotUpdate",
          "configResolved",
          "watchChange",
          "closeWatcher",
          "buildEnd",
          "onLog");

  private static final String[][] KNOWN = {
    {
      OtherTools.FRAMEWORK_PLUGINS,
      "Its framework needs a compiler that this build lacks, so the app will not start.",
      "Keep building this project with its own tool."
    },
    {"auto-import", "The names that it would import stay undefined.", "Import them in each file."},
    {
      "components",
      "The components that it would register stay unknown.",
      "Import or register them."
    },
    {"compression", "There are no compressed copies.", "Set <compress>."},
    {
      "legacy",
      "There is no second bundle for old browsers, and there are no polyfills.",
      "Name the oldest browsers in <target>."
    },
    {
      "pwa",
      "There is no service worker, and no web manifest.",
      "Write them, or put those that it has made into the public folder."
    },
    {
      "static-copy",
      "The files that it would copy are missing.",
      "Name them in <inputs> or <libraryFiles>."
    },
    {
      "polyfills",
      "Node's modules and globals are missing in the browser.",
      "Give each that is needed an alias."
    },
    {
      "tanstack/router",
      "The routes that it would generate are missing or out of date, and it splits none off, so the first page loads them all.",
      "Keep the generated file among the sources, and load large routes with import()."
    },
    {
      "router|pages|layouts",
      "The routes that it would generate are missing or out of date.",
      "Keep the generated file among the sources."
    },
    {
      "icons",
      "The icons that it would supply are missing.",
      "Import them as files, or from a library."
    },
    {
      "unocss|windi",
      "The styles that it would generate are missing.",
      "Run its command-line tool before the build."
    },
    {"imagemin|image-optimizer", "Pictures are published as they are.", "Shrink them beforehand."},
    {
      "html",
      "What it would write into the pages is missing.",
      "Write it there, with %VITE_NAME% for a variable."
    },
  };

  private final List<Extension> extensions;

  VitePlugins(SiteModel site) {
    this.extensions = site.extensions();
  }

  /** {@code text} is that of the configuration, in which each warning is placed. */
  List<Diagnostic> warnings(JsonObject config, Path file, String text) {
    Map<String, Diagnostic> warnings = new LinkedHashMap<>();
    for (JsonElement item : config.getAsJsonArray("plugins")) {
      JsonObject plugin = item.getAsJsonObject();
      String name = plugin.get(plugin.has("from") ? "from" : "name").getAsString();
      Diagnostic warning =
          plugin.has("from")
              ? ofPackage(name, plugin.getAsJsonObject("options"))
              : ofOwn(name, plugin);
      if (warning != null) {
        warnings.put(name, warning);
      }
    }
    addOptions(config, warnings);
    List<Diagnostic> placed = new ArrayList<>();
    warnings.forEach(
        (word, warning) ->
            placed.add(warning.in(file.toString()).at(text, Math.max(0, text.indexOf(word)))));
    return placed;
  }

  private @Nullable Diagnostic ofPackage(String name, JsonObject options) {
    for (Extension extension : extensions) {
      if (extension.plugins().contains(name)) {
        String lack = extension.unfollowed(name, options);
        return lack == null
            ? null
            : Diagnostic.warning("The plugin " + name + " is followed only in part. " + lack);
      }
    }
    if (HARMLESS.matcher(name).find()) {
      return null;
    }
    for (String[] known : KNOWN) {
      if (Pattern.compile(known[0]).matcher(name).find()) {
        return notRun(name, known[1]).withCure(known[2]);
      }
    }
    return notRun(name, "Whatever it would add to the site or change in it is missing.");
  }

  private static @Nullable Diagnostic ofOwn(String name, JsonObject plugin) {
    List<String> hooks = new ArrayList<>(Compilers.texts(plugin, "hooks"));
    hooks.removeAll(SERVING);
    return hooks.isEmpty()
        ? null
        : notRun(name, "What it does in " + String.join(" and ", hooks) + " is missing.");
  }

  private static Diagnostic notRun(String name, String lack) {
    return Diagnostic.warning("The plugin " + name + " does not run here. " + lack)
        .withCure(
            "If the site needs that, do it in a step under <transforms>. If not, remove the plugin.");
  }

  /** The options that count, but have a value that only Vite can use. */
  private static void addOptions(JsonObject config, Map<String, Diagnostic> warnings) {
    if (config.get("library").getAsBoolean()) {
      warnings.put(
          "build",
          ignored("build.lib or build.ssr", "Only a site for browsers is built.")
              .withCure(
                  "Load the entry from a page or template, or list it in <entries>. Its outputs have its name. Then remove the option."));
    }
    if (config.get("manifest").getAsBoolean()) {
      warnings.put(
          "manifest",
          ignored("build.manifest", "Vite's manifest is not written.")
              .withCure(
                  "If your server reads it, link the sources in your templates instead, or read assets-manifest.json. Then remove the option."));
    }
    if (config.get("fixedNames").getAsBoolean()) {
      warnings.put(
          "entryFileNames",
          ignored("entryFileNames", "A link to a name that it would give leads nowhere.")
              .withCure(
                  "Link each entry by its source's path, or by its plain name, such as src/main.js. Then remove the option."));
    }
    for (Map.Entry<String, JsonElement> group : config.getAsJsonObject("options").entrySet()) {
      for (String option :
          List.of(
              "additionalData",
              "generateScopedName",
              "localsConvention",
              "importers",
              "importer",
              "functions",
              "plugins")) {
        JsonElement value =
            group.getValue() instanceof JsonObject options ? options.get(option) : null;
        if (value != null && !value.isJsonPrimitive()) {
          warnings.put(
              option,
              ignored(
                  group.getKey() + "." + option, "It is code, and only texts are followed there."));
        }
      }
    }
    for (JsonElement alias : config.getAsJsonArray("alias")) {
      if (FollowedOptions.alias(alias) == null) {
        warnings.put(
            "alias",
            ignored(
                "resolve.alias",
                "One of them has a function, or a pattern that Java cannot read."));
      }
    }
    for (Map.Entry<String, JsonElement> name : config.getAsJsonObject("define").entrySet()) {
      if (!FollowedOptions.isConstant(name.getValue().getAsString())) {
        warnings.put(
            name.getKey(),
            ignored("define." + name.getKey(), "Its value is neither JSON nor a name."));
      }
    }
    Proxies.unfollowed(config.getAsJsonObject("options").getAsJsonObject("proxy"))
        .forEach((option, why) -> warnings.put(option, ignored(option, why)));
    if (Compilers.texts(config, "envPrefix").contains("")) {
      warnings.put("envPrefix", ignored("envPrefix", "An empty one would publish every variable."));
    }
  }

  private static Diagnostic ignored(String option, String why) {
    return Diagnostic.warning("The option " + option + " is not followed. " + why)
        .withCure("Write it in another way, or remove it.");
  }
}

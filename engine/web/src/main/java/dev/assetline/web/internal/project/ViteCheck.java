package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Extension;
import dev.assetline.web.internal.model.UnfollowedOptions;
import dev.assetline.web.internal.model.settings.PublicPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds all that a Vite configuration asks for and the build does not do. */
final class ViteCheck {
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
          "onLog");

  private final FollowedOptions options;
  private final Path file;
  private final List<Extension> extensions;
  private final UnfollowedOptions causes;
  private final AcceptedOptions harmless = AcceptedOptions.read("plugins.txt");

  ViteCheck(
      FollowedOptions options, Path file, List<Extension> extensions, UnfollowedOptions causes) {
    this.options = options;
    this.file = file;
    this.extensions = extensions;
    this.causes = causes;
  }

  void run() {
    JsonObject config = options.json();
    for (JsonObject gap : objects("gaps")) {
      String name = JsonMembers.text(gap, "name");
      addAt(gap, name, name + " needs Node.js.");
    }
    if (config.get("failure") instanceof JsonObject failure) {
      addAt(
          failure,
          String.valueOf(file.getFileName()),
          "The configuration fails: " + JsonMembers.text(failure, "message"));
      return;
    }
    objects("plugins").forEach(this::checkPlugin);
    for (JsonObject stray : objects("strays")) {
      String name = JsonMembers.text(stray, "name");
      if (!harmless.accepts(name, new JsonObject()) && owner(name) == null) {
        add(
            name,
            "The package "
                + name
                + " does not run here"
                + (stray.has("why") ? ": " + JsonMembers.text(stray, "why") + "." : "."),
            name);
      }
    }
    for (String option :
        AcceptedOptions.read("options.txt").others(JsonMembers.object(config, "settings"))) {
      add(option, "The option " + option + " is not followed.", option.split("\\.", -1));
    }
    checkValues(config);
  }

  private void checkPlugin(JsonObject plugin) {
    String from = JsonMembers.text(plugin, "from");
    Extension owner = owner(from);
    if (from.isEmpty()) {
      String name = JsonMembers.text(plugin, "name");
      List<String> hooks = new ArrayList<>(Compilers.texts(plugin, "hooks"));
      hooks.removeAll(SERVING);
      if (!hooks.isEmpty()) {
        add(
            name,
            "The plugin "
                + name
                + " does not run here, and has work in "
                + String.join(" and ", hooks)
                + ".",
            "plugins",
            name);
      }
    } else if (owner != null) {
      for (String option :
          new AcceptedOptions(owner.options(from)).others(JsonMembers.object(plugin, "options"))) {
        add(
            from + "." + option,
            "The option " + option + " of " + from + " is not followed.",
            option.split("\\.", -1));
      }
    } else if (!harmless.accepts(from, JsonMembers.object(plugin, "options"))) {
      add(from, "The plugin " + from + " does not run here.", from);
    }
  }

  private @Nullable Extension owner(String plugin) {
    return extensions.stream()
        .filter(one -> one.plugins().contains(plugin))
        .findFirst()
        .orElse(null);
  }

  /** The options that are followed, but have a value that only Vite can use. */
  private void checkValues(JsonObject config) {
    if (objects("alias").stream()
        .anyMatch(alias -> FollowedOptions.alias(alias) == null || alias.has("customResolver"))) {
      add("resolve.alias", "An alias has a function, or a pattern that Java cannot read.", "alias");
    }
    options
        .table("define")
        .forEach(
            (name, code) -> {
              if (!FollowedOptions.isConstant(code)) {
                add(
                    "define." + name,
                    "The value of " + name + " is neither JSON nor a name.",
                    "define",
                    name);
              }
            });
    String base = JsonMembers.text(config, "base");
    if (!base.isEmpty()
        && !base.startsWith(".")
        && !PublicPath.isValid(FollowedOptions.rooted(base))) {
      add("base", "The base has characters that are not written into links here.", "base");
    }
    for (Path input : options.paths("inputs")) {
      if (!Files.isRegularFile(input)) {
        add("input", "The input " + input.getFileName() + " is no file.", "input");
      }
    }
  }

  private List<JsonObject> objects(String name) {
    return options.json().get(name) instanceof JsonArray list
        ? list.asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }

  private void add(String name, String message, String... words) {
    causes.add(
        name,
        UnfollowedOptions.placed(
            Diagnostic.error(message),
            file,
            requireNonNullElse(ConfigFiles.text(file), ""),
            words));
  }

  private void addAt(JsonObject place, String name, String message) {
    boolean known = place.has("file") && place.has("line");
    causes.add(
        name,
        Diagnostic.error(message)
            .in((known ? options.file(JsonMembers.text(place, "file")) : file).toString())
            .at(known ? place.get("line").getAsInt() : 1, 1, ""));
  }
}

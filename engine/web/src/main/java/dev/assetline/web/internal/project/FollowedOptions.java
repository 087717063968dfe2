package dev.assetline.web.internal.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Extension;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.node.NodeFiles;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The options of a Vite configuration, as config.js has given them. */
record FollowedOptions(JsonObject json, Path project) {
  /** Null if the option is off, or there is no configuration. */
  @Nullable Path path(String option) {
    String name = Compilers.text(json, option);
    return name == null ? null : file(name);
  }

  List<Path> paths(String option) {
    return Compilers.texts(json, option).stream().map(this::file).toList();
  }

  Path file(String name) {
    return name.startsWith(ProjectConfig.PROJECT)
        ? project.resolve("." + name.substring(ProjectConfig.PROJECT.length())).normalize()
        : NodeFiles.file(name);
  }

  /** Vite adds the slash that a base lacks at its start. */
  static String rooted(String base) {
    return base.startsWith("/") || Urls.isAbsolute(base) ? base : "/" + base;
  }

  /** The members of an object whose values are texts. */
  Map<String, String> table(String option) {
    Map<String, String> table = new TreeMap<>();
    if (json.get(option) instanceof JsonObject members) {
      for (String name : members.keySet()) {
        Optional.ofNullable(Compilers.text(members, name))
            .ifPresent(value -> table.put(name, value));
      }
    }
    return table;
  }

  /** For {@link ProjectConfig#options}. */
  Map<String, String> options() {
    Map<String, String> options = new TreeMap<>();
    if (json.get("options") instanceof JsonObject groups) {
      groups
          .asMap()
          .forEach(
              (name, group) -> options.put(name, group.isJsonObject() ? group.toString() : "{}"));
      for (JsonElement plugin : json.getAsJsonArray("plugins")) {
        JsonObject known = plugin.getAsJsonObject();
        if (known.has("from")) {
          options.put(known.get("from").getAsString(), known.get("options").toString());
        }
      }
    }
    return options;
  }

  ProjectConfig.Resolving resolving(List<Extension> extensions) {
    List<ProjectConfig.Alias> aliases = new ArrayList<>();
    for (JsonElement given : json.get("alias") instanceof JsonArray list ? list : new JsonArray()) {
      Optional.ofNullable(alias(given)).ifPresent(aliases::add);
    }
    Set<String> plugins = options().keySet();
    for (Extension extension : extensions) {
      aliases.addAll(
          Collections.disjoint(plugins, extension.plugins()) ? List.of() : extension.aliases());
    }
    // An alias is looked up from the project, whoever imports it.
    Compilers.texts(json, "dedupe")
        .forEach(name -> aliases.add(new ProjectConfig.Alias(name, false, name)));
    return new ProjectConfig.Resolving(
        aliases,
        Compilers.texts(json, "extensions"),
        Compilers.texts(json, "conditions"),
        Compilers.texts(json, "mainFields"),
        Compilers.texts(json, "assetsInclude"));
  }

  /** Null if it cannot be followed. */
  static ProjectConfig.@Nullable Alias alias(JsonElement given) {
    String replacement =
        given instanceof JsonObject alias ? Compilers.text(alias, "replacement") : null;
    JsonElement find = replacement == null ? null : given.getAsJsonObject().get("find");
    if (replacement != null && find instanceof JsonPrimitive text) {
      return new ProjectConfig.Alias(text.getAsString(), false, replacement);
    }
    if (replacement == null || !(find instanceof JsonObject regex) || !regex.has("pattern")) {
      return null;
    }
    String pattern =
        (regex.get("flags").getAsString().contains("i") ? "(?i)" : "")
            + regex.get("pattern").getAsString();
    try {
      int groups = Pattern.compile(pattern).matcher("").groupCount();
      return replacement.contains("$" + (groups + 1))
          ? null
          : new ProjectConfig.Alias(pattern, true, replacement);
    } catch (PatternSyntaxException e) {
      return null;
    }
  }

  /** Whether esbuild can put this in the place of a name: a literal, or another name. */
  static boolean isConstant(String code) {
    Tokens tokens = ScriptTokenizer.read(code);
    boolean nested = tokens.is(0, "{") || tokens.is(0, "[");
    for (int i = 0; i < tokens.size(); i++) {
      boolean fits =
          switch (tokens.kind(i)) {
            case NAME ->
                nested
                    ? tokens.isAny(i, Set.of("true", "false", "null"))
                    : i == 0 || tokens.is(i - 1, ".");
            case PUNCTUATION ->
                nested
                    ? "{}[],:-".contains(tokens.text(i))
                    : tokens.is(i, ".") || (i == 0 && tokens.is(i, "-"));
            case STRING -> tokens.text(i).startsWith("\"") || !nested;
            default -> tokens.kind(i) == Tokens.Kind.NUMBER;
          };
      if (!fits) {
        return false;
      }
    }
    return tokens.size() > 0;
  }
}

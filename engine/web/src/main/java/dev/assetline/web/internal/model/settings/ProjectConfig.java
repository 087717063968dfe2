package dev.assetline.web.internal.model.settings;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the project's own files say of how it is to be built, beyond what the other settings have
 * taken from them.
 *
 * @param mode names the {@code .env} files that count; empty for the usual one
 * @param folder where tools that run on V8 start, as if they were called there; null for the
 *     project's
 * @param inputs the pages, scripts and stylesheets that are built even if nothing loads them
 * @param postcss the file that configures PostCSS; null if there is none
 * @param options JSON objects: each plugin's by its package's name, each stylesheet language's by
 *     its extension, those of CSS modules under "modules", and those for JSX under "jsx"
 */
public record ProjectConfig(
    SourceLayout layout,
    boolean relativeLinks,
    String mode,
    @Nullable Path folder,
    Resolving resolving,
    List<String> inputs,
    @Nullable Path postcss,
    Map<String, String> options) {
  /**
   * Stands for the project's folder in a path, so that the settings are the same in each checkout.
   */
  public static final String PROJECT = "/@project";

  /** Starts the asset path of a file that an alias leads to, outside the root of the sources. */
  public static final String OUTSIDE = "_outside/";

  public static ProjectConfig none(String mode) {
    return starting(mode, null);
  }

  /** What is known before a configuration has run. */
  public static ProjectConfig starting(String mode, @Nullable Path folder) {
    return new ProjectConfig(
        SourceLayout.MAVEN, false, mode, folder, Resolving.USUAL, List.of(), null, Map.of());
  }

  /**
   * How imports are resolved. An empty list leaves the usual rule.
   *
   * @param assets globs for more files that are imported as their URL
   */
  public record Resolving(
      List<Alias> aliases,
      List<String> extensions,
      List<String> conditions,
      List<String> mainFields,
      List<String> assets) {
    public static final Resolving USUAL =
        new Resolving(List.of(), List.of(), List.of(), List.of(), List.of());
  }

  /** Replaces the start of an import, or else what the regular expression {@code find} matches. */
  public record Alias(String find, boolean pattern, String replacement) {
    /** Null if it does not apply. */
    public @Nullable String apply(String specifier) {
      if (pattern) {
        Matcher match = Pattern.compile(find).matcher(specifier);
        String template =
            replacement
                .replace("\\", "\\\\")
                .replace("$&", "$0")
                .replaceAll("\\$(?!\\d)", "\\\\\\$");
        return match.find() ? match.replaceFirst(template) : null;
      }
      String rest = specifier.startsWith(find) ? specifier.substring(find.length()) : null;
      return rest != null
              && (rest.isEmpty() || find.endsWith("/") || "/?#".indexOf(rest.charAt(0)) >= 0)
          ? replacement + (find.endsWith("/") && !replacement.endsWith("/") ? "/" : "") + rest
          : null;
    }
  }

  /** Empty if there are none under this name. */
  public JsonObject options(String name) {
    String json = options.get(name);
    return json == null ? new JsonObject() : JsonParser.parseString(json).getAsJsonObject();
  }

  /** Files below this many bytes are inlined as data URLs. */
  public int inlineLimit() {
    return options("build").get("inlineLimit") instanceof JsonPrimitive limit && limit.isNumber()
        ? limit.getAsInt()
        : 0;
  }

  /** Whether the project names one of these plugins. */
  public boolean hasAny(Collection<String> plugins) {
    return !options.isEmpty() && !Collections.disjoint(options.keySet(), plugins);
  }
}

package dev.assetline.web.internal.bundler.styles;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * esbuild names a CSS module's classes after its file, and keeps them apart only within one build.
 * So it is shown each module under a name that no other file of the site has.
 */
public final class CssModules {
  private static final String SUFFIX = FileTypes.CSS_MODULE;

  private CssModules() {}

  public static String uniqueName(String path) {
    return path.substring(0, path.lastIndexOf(SUFFIX)) + mark(path) + SUFFIX + ".css";
  }

  private static String mark(String path) {
    return "_" + Hashes.sha256(path).substring(0, 6);
  }

  /**
   * The edits that give the classes of these files the names that the project's configuration asks
   * for.
   */
  public static List<Edit> renamed(String text, Collection<String> files, Sources sources) {
    String template =
        Compilers.text(sources.settings().config().options("modules"), "generateScopedName");
    List<Edit> edits = new ArrayList<>();
    for (String path : files) {
      if (template != null && FileTypes.isCssModule(path)) {
        Matcher name =
            Pattern.compile(
                    "(?<![\\w])\\w*?" + mark(path) + "_((?:[\\w\\-\\x80-\\uffff]|\\\\++.)++)")
                .matcher(text);
        while (name.find()) {
          edits.add(new Edit(name.start(), name.end(), filled(template, path, name.group(1))));
        }
      }
    }
    return edits;
  }

  private static String filled(String template, String path, String local) {
    String hash = Hashes.sha256(path + " " + local.replace("\\", ""));
    String name =
        Pattern.compile("\\[(?:\\w+:)?(?:content)?hash(?::[a-z]\\w*)?(?::(\\d{1,2}))?]")
            .matcher(template)
            .replaceAll(
                part ->
                    hash.substring(
                        0,
                        part.group(1) == null ? 8 : Math.min(64, Integer.parseInt(part.group(1)))))
            .replace("[name]", AssetPaths.withExtension(AssetPaths.name(path), ""))
            .replace("[folder]", AssetPaths.name(AssetPaths.directory(path)))
            .replace("[path]", AssetPaths.directory(path) + "/")
            .replaceAll("[^\\w\\[\\]-]", "-")
            .replace("[local]", local);
    return Character.isDigit(name.charAt(0)) ? "_" + name : name;
  }

  /**
   * The module that a script gets for a CSS module.
   *
   * @param classes a script whose one object has the classes, as esbuild prints it
   */
  public static String script(String classes, Map<String, String> values, Sources sources) {
    Map<String, String> names = new LinkedHashMap<>(values);
    Tokens tokens = ScriptTokenizer.read(classes);
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.is(i, ":") && tokens.isString(i + 1)) {
        names.put(Escapes.value(tokens, i - 1), Escapes.value(tokens, i + 1));
      }
    }
    String convention =
        requireNonNullElse(
            Compilers.text(sources.settings().config().options("modules"), "localsConvention"), "");
    Map<String, String> exports = new LinkedHashMap<>();
    names.forEach(
        (name, value) -> {
          if (!convention.endsWith("Only")) {
            exports.put(name, value);
          }
          if (!convention.isEmpty()) {
            String gaps = convention.startsWith("dashes") ? "-+(\\w)" : "(?<=[^-_])[-_]+([^-_])";
            exports.put(
                Pattern.compile(gaps)
                    .matcher(name)
                    .replaceAll(
                        gap -> Matcher.quoteReplacement(gap.group(1).toUpperCase(Locale.ROOT))),
                value);
          }
        });
    StringBuilder code = new StringBuilder();
    StringJoiner all = new StringJoiner(",", "export default {", "};\n");
    exports.forEach(
        (name, value) -> {
          String id = "c" + code.length();
          code.append("var " + id + "=" + Json.quote(value) + ";");
          code.append(
              name.equals("default") ? "\n" : "export {" + id + " as " + Json.quote(name) + "};\n");
          all.add(Json.quote(name) + ":" + id);
        });
    return code + all.toString();
  }
}

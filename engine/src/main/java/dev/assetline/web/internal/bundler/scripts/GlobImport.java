package dev.assetline.web.internal.bundler.scripts;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Shelf;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A call of Vite's {@code import.meta.glob}, as the object that it stands for.
 *
 * @param end the index after the call
 * @param object has an import for each matching file, under its path
 * @param imports the import statements that an eager one needs
 */
record GlobImport(int end, String object, String imports) {
  /** Reads the call whose name ends at {@code from}. {@code id} is unique in the script. */
  static GlobImport read(ScriptSpots.Script script, int from, String id, Sources sources) {
    String text = script.text();
    // The first bracket that a literal follows. Type arguments may have others.
    Matcher open =
        Pattern.compile("\\(\\s*(?://.*\\s*)*[\"'`\\[]")
            .matcher(text)
            .region(from, Math.min(text.length(), from + 500));
    int start =
        open.find() && text.substring(from, open.start()).matches("(?s)\\s*(<.*>\\s*)?")
            ? open.start() + 1
            : -1;
    for (int close = start < 0 ? -1 : text.indexOf(')', start);
        close >= 0 && close < start + 5000;
        close = text.indexOf(')', close + 1)) {
      try {
        String json =
            JsonWithComments.withoutExtras(
                "[" + text.substring(start, close).replace('`', '"') + "]");
        if (!json.contains("${")) {
          return of(
              JsonParser.parseString(json).getAsJsonArray(), close + 1, script.path(), id, sources);
        }
      } catch (JsonParseException | IllegalStateException | UnsupportedOperationException notYet) {
        // This bracket may be one in a pattern.
      }
    }
    throw new AssetException(
        Diagnostic.error(
                "The arguments of import.meta.glob must be literals, since the build has to read them.")
            .in(script.path())
            .at(text, from)
            .withCure("Write them out, as in import.meta.glob(\"./pages/*.ts\", {eager: true})."));
  }

  private static GlobImport of(
      JsonArray arguments, int end, String script, String id, Sources sources) {
    JsonElement first = arguments.get(0);
    List<String> patterns =
        first.isJsonArray()
            ? first.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList()
            : List.of(first.getAsString());
    JsonObject options =
        arguments.size() > 1 ? arguments.get(1).getAsJsonObject() : new JsonObject();
    String query =
        options.has("as")
            ? options.get("as").getAsString()
            : options.has("query") ? options.get("query").getAsString() : "";
    String suffix = query.isEmpty() || query.startsWith("?") ? query : "?" + query;
    String name =
        options.has("import")
            ? options.get("import").getAsString()
            : options.has("as") ? "default" : "*";
    boolean eager = options.has("eager") && options.get("eager").getAsBoolean();
    boolean relative =
        patterns.stream().allMatch(pattern -> pattern.startsWith(".") || pattern.startsWith("!"));
    StringJoiner object = new StringJoiner(",", "Object({", "})");
    StringBuilder imports = new StringBuilder();
    int count = 0;
    for (String file : matches(patterns, script, sources)) {
      String link = ScriptLinks.relative(script, file);
      String specifier = Json.quote(link + suffix);
      String value = id + "_" + count++;
      if (eager) {
        imports.append(
            "import "
                + (name.equals("*")
                    ? "* as " + value
                    : "{" + Json.quote(name) + " as " + value + "}")
                + " from "
                + specifier
                + ";");
      } else {
        value =
            "()=>import("
                + specifier
                + ")"
                + (name.equals("*") ? "" : ".then(module=>module[" + Json.quote(name) + "])");
      }
      object.add(Json.quote(relative ? link : "/" + file) + ":" + value);
    }
    return new GlobImport(end, object.toString(), imports.toString());
  }

  private static Set<String> matches(List<String> patterns, String script, Sources sources) {
    Set<String> files = new TreeSet<>();
    Set<String> excluded = new HashSet<>(Set.of(script));
    for (String given : patterns) {
      for (String pattern : Globs.withBracesExpanded(given.replaceFirst("^!", ""))) {
        List<String> places =
            Urls.isPath(pattern)
                ? Stream.ofNullable(AssetPaths.resolve(script, pattern)).toList()
                : pattern.startsWith("**")
                    ? List.of(pattern)
                    : TsConfig.of(script, sources).aliases(pattern);
        places.forEach(
            glob ->
                (given.startsWith("!") ? excluded : files).addAll(sources.context().list(glob)));
      }
    }
    files.removeIf(
        file -> excluded.contains(file) || Shelf.isPrivate(file) || Libraries.isDeclaration(file));
    return files;
  }
}

package dev.assetline.web.internal.bundler.scripts;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call of Vite's {@code import.meta.glob}, as the object that it stands for.
 *
 * @param last the call's last token
 * @param object has an import for each matching file, under its path
 * @param imports the import statements that an eager one needs
 */
record GlobImport(int last, String object, String imports) {
  /** The arguments, a list or an object among them, and what that holds. */
  private static final int DEEPEST = 3;

  /**
   * Reads the call whose name ends with the token {@code name}. {@code id} is unique in the script.
   */
  static GlobImport read(String script, Tokens tokens, int name, String id, Sources sources) {
    int open = name + 1;
    // TypeScript's type arguments, and the marks of a call that may be missing, come first.
    for (int depth = 0;
        open < tokens.size() && (depth > 0 || tokens.isAny(open, Set.of("<", "?.", "!")));
        open = tokens.after(open)) {
      depth += tokens.is(open, "<") ? 1 : tokens.is(open, ">") ? -1 : 0;
    }
    try {
      if (tokens.is(open, "(")
          && literal(tokens, open, 0) instanceof JsonArray arguments
          && !arguments.isEmpty()) {
        return of(arguments, tokens.partner(open), script, id, sources);
      }
    } catch (IllegalStateException | UnsupportedOperationException wrongType) {
      // The error below shows what the arguments look like.
    }
    throw new AssetException(
        Diagnostic.error(
                "The arguments of import.meta.glob must be literals, since the build has to read them.")
            .in(script)
            .at(tokens.source(), tokens.end(name))
            .withCure("Write them out, as in import.meta.glob(\"./pages/*.ts\", {eager: true})."));
  }

  /** The value that starts at a token; null if it is no literal. A minifier writes true as !0. */
  private static @Nullable JsonElement literal(Tokens tokens, int at, int depth) {
    if (tokens.isString(at)) {
      return new JsonPrimitive(Escapes.value(tokens, at));
    }
    if (tokens.partner(at) <= at || depth == DEEPEST) {
      boolean negated = tokens.is(at, "!");
      int truth = List.of("false", "true", "0", "1").indexOf(tokens.text(negated ? at + 1 : at));
      return truth < 0 ? null : new JsonPrimitive(negated != (truth % 2 == 1));
    }
    boolean keyed = tokens.is(at, "{");
    JsonObject object = new JsonObject();
    JsonArray list = new JsonArray();
    for (int item = at + 1; item < tokens.partner(at); ) {
      int start = keyed ? item + 2 : item;
      JsonElement value =
          keyed && !tokens.is(item + 1, ":") ? null : literal(tokens, start, depth + 1);
      int next = tokens.after(tokens.is(start, "!") ? start + 1 : start);
      next += tokens.are(next, "as", "const") ? 2 : 0;
      if (value == null || (next < tokens.partner(at) && !tokens.is(next, ","))) {
        return null;
      }
      object.add(Escapes.value(tokens, item), value);
      list.add(value);
      item = next + 1;
    }
    return keyed ? object : list;
  }

  private static GlobImport of(
      JsonArray arguments, int last, String script, String id, Sources sources) {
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
    return new GlobImport(last, object.toString(), imports.toString());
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
    files.removeIf(file -> excluded.contains(file) || Libraries.isDeclaration(file));
    return files;
  }
}

package dev.assetline.web.internal.bundler.scripts;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A call of Vite's {@code import.meta.glob}, as the object that it stands for.
 *
 * @param last the call's last token
 * @param object has an import for each matching file, under its path
 * @param imports the import statements that an eager one needs
 * @param specifiers the import of each file
 */
public record GlobImport(int last, String object, String imports, List<String> specifiers) {
  /** The arguments, a list or an object among them, and what that holds. */
  private static final int DEEPEST = 3;

  /**
   * Reads the call whose name ends with the token {@code name}. {@code id} is unique in the script.
   */
  public static GlobImport read(
      String script, Tokens tokens, int name, String id, Sources sources) {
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
    } catch (IllegalStateException
        | UnsupportedOperationException
        | PatternSyntaxException wrongType) {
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
      if (truth < 0 && tokens.kind(at) == Tokens.Kind.NUMBER) {
        return new JsonPrimitive(tokens.text(at));
      }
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
            : options.has("query") ? query(options.get("query")) : "";
    String suffix = query.isEmpty() || query.startsWith("?") ? query : "?" + query;
    String name =
        options.has("import")
            ? options.get("import").getAsString()
            : options.has("as") ? "default" : "*";
    boolean eager = options.has("eager") && options.get("eager").getAsBoolean();
    List<String> specifiers = new ArrayList<>();
    StringJoiner object = new StringJoiner(",", "Object({", "})");
    StringBuilder imports = new StringBuilder();
    int count = 0;
    for (Map.Entry<String, String> file :
        new GlobFiles(script, options, sources).matching(patterns).entrySet()) {
      // esbuild follows a library's import by itself, unless that has a query.
      boolean leavesLibrary =
          suffix.isEmpty()
              && Libraries.isLibraryPath(script)
              && !Libraries.isLibraryPath(file.getValue());
      specifiers.add(
          ScriptLinks.relative(script, file.getValue())
              + (leavesLibrary ? "?from=library" : suffix));
      String specifier = Json.quote(specifiers.get(count));
      String value = id + "_" + count++;
      // esbuild would give it a default export.
      boolean sheet =
          suffix.isEmpty()
              && name.equals("*")
              && sources.types().isStyle(file.getValue())
              && !FileTypes.isCssModule(file.getValue());
      if (eager && sheet) {
        imports.append("import " + specifier + ";");
        value = "{}";
      } else if (sheet) {
        value = "()=>import(" + specifier + ").then(()=>({}))";
      } else if (eager) {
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
      object.add(Json.quote(file.getKey()) + ":" + value);
    }
    return new GlobImport(last, object.toString(), imports.toString(), specifiers);
  }

  private static String query(JsonElement given) {
    if (!(given instanceof JsonObject parameters)) {
      return given.getAsString();
    }
    StringJoiner query = new StringJoiner("&");
    parameters
        .asMap()
        .forEach(
            (name, value) ->
                query.add(
                    name
                        + (List.of("", "true").contains(value.getAsString())
                            ? ""
                            : "=" + Urls.encode(value.getAsString()))));
    return query.toString();
  }
}

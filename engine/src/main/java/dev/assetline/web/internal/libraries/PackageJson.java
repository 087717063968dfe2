package dev.assetline.web.internal.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.assetline.internal.Globs;
import dev.assetline.internal.Wildcard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What we need to know of a package's package.json. esbuild reads the rest by itself. */
public final class PackageJson {
  private final JsonObject json;

  PackageJson(JsonObject json) {
    this.json = json;
  }

  /** Throws IllegalArgumentException if it is not the JSON of an object. */
  public static PackageJson parse(byte[] bytes) {
    try {
      return new PackageJson(JsonParser.parseString(new String(bytes, UTF_8)).getAsJsonObject());
    } catch (IllegalStateException | JsonParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** A text at its top; empty if there is none. */
  String text(String field) {
    return json.get(field) instanceof JsonPrimitive text && text.isString()
        ? text.getAsString()
        : "";
  }

  /** Whether it says that a package, or a file after "./", is not for browsers. */
  boolean disables(String name) {
    return json.get("browser") instanceof JsonObject map
        && map.get(name) instanceof JsonPrimitive value
        && value.isBoolean();
  }

  /** The packages that it says it needs. */
  List<String> dependencies() {
    List<String> names = new ArrayList<>();
    for (String field : List.of("dependencies", "peerDependencies", "optionalDependencies")) {
      if (json.get(field) instanceof JsonObject map) {
        names.addAll(map.keySet());
      }
    }
    return names;
  }

  /** The files among which an import of its folder chooses, unless "exports" decides that. */
  public List<String> entryPoints() {
    List<String> files = new ArrayList<>();
    for (String field :
        json.has("exports") ? List.<String>of() : List.of("browser", "module", "main")) {
      if (!text(field).isEmpty()) {
        files.add(text(field));
      }
    }
    return files;
  }

  /** Whether browsers get other files than some imports name. */
  public boolean replacesFiles() {
    return json.get("browser") instanceof JsonObject;
  }

  /** Whether its field "sideEffects" vouches for the file at this path. */
  public boolean isFreeOfSideEffects(String path) {
    JsonElement field = json.get("sideEffects");
    if (!(field instanceof JsonArray patterns)) {
      return new JsonPrimitive(false).equals(field);
    }
    for (JsonElement pattern : patterns) {
      String glob = pattern instanceof JsonPrimitive text ? text.getAsString() : "**";
      glob = glob.startsWith("./") ? glob.substring(2) : glob.contains("/") ? glob : "**/" + glob;
      if (glob.contains("[")
          || glob.contains("(")
          || Globs.of(Globs.withBracesExpanded(glob)).matches(path)) {
        return false;
      }
    }
    return true;
  }

  /** Null if it names its main script; else its text with this one added. */
  @Nullable String withMain(String main) {
    if (json.has("main")
        || json.has("module")
        || json.has("exports")
        || !text("browser").isEmpty()) {
      return null;
    }
    JsonObject copy = json.deepCopy();
    copy.addProperty("main", main);
    return copy.toString();
  }

  /** The files that "." or "./path" may stand for, the best first. */
  List<String> targets(String subpath, List<String> conditions) {
    List<String> found = new ArrayList<>();
    if (subpath.equals(".")) {
      conditions.forEach(field -> found.add(text(field)));
    }
    JsonElement exports = json.get("exports");
    if (!(exports instanceof JsonObject map)
        || map.keySet().stream().noneMatch(key -> key.startsWith("."))) {
      collect(subpath.equals(".") ? exports : null, conditions, found);
      return found;
    }
    String key = map.has(subpath) ? subpath : Wildcard.best(map.keySet(), subpath);
    if (key != null) {
      collect(map.get(key), conditions, found);
      found.replaceAll(target -> target.replace("*", "" + Wildcard.match(key, subpath)));
    }
    return found;
  }

  /**
   * Adds the texts in a value: under the given conditions in their order, or with null under all.
   */
  private static void collect(
      @Nullable JsonElement value, @Nullable List<String> conditions, List<String> found) {
    if (value instanceof JsonPrimitive text && text.isString()) {
      found.add(text.getAsString());
    } else if (value instanceof JsonArray alternatives) {
      alternatives.forEach(item -> collect(item, conditions, found));
    } else if (value instanceof JsonObject map) {
      List<String> keys = new ArrayList<>(conditions == null ? map.keySet() : conditions);
      if (conditions != null) {
        Collections.addAll(keys, "browser", "import", "default");
      }
      keys.forEach(key -> collect(map.get(key), conditions, found));
    }
  }
}

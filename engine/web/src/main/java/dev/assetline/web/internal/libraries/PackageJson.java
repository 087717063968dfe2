package dev.assetline.web.internal.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.syntax.Wildcard;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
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
      return new PackageJson(
          JsonParser.parseString(new String(bytes, UTF_8).replace("\uFEFF", "")).getAsJsonObject());
    } catch (IllegalStateException | JsonParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** A text at its top; empty if there is none. */
  public String text(String field) {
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

  /** The file that browsers get in the place of one, both after "./"; null if it names none. */
  @Nullable String replacement(String path) {
    return json.get("browser") instanceof JsonObject map
            && map.get(path) instanceof JsonPrimitive other
            && other.isString()
        ? other.getAsString()
        : null;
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

  public boolean hasExports() {
    return json.has("exports");
  }

  /** The subpaths, such as "./button", that "exports" may have for these files after "./". */
  public Set<String> exportedNames(Collection<String> files, Set<String> conditions) {
    Set<String> names = new TreeSet<>(Set.of("."));
    if (json.get("exports") instanceof JsonObject map) {
      for (String key : map.keySet()) {
        String target = key.startsWith(".") ? chosen(map.get(key), conditions) : null;
        for (String file : target == null ? List.<String>of() : files) {
          String star = Wildcard.match(requireNonNull(target), file);
          if (star != null) {
            names.add(key.replace("*", star));
          }
        }
      }
    }
    return names;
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

  /**
   * What "exports" gives for "." or "./path", or "imports" for "#name", by Node's rules; null if
   * nothing.
   */
  public @Nullable String mapped(String subpath, Set<String> conditions) {
    JsonElement field = json.get(subpath.startsWith("#") ? "imports" : "exports");
    if (!(field instanceof JsonObject map)
        || map.keySet().stream().noneMatch(key -> key.startsWith(subpath.substring(0, 1)))) {
      return subpath.equals(".") ? chosen(field, conditions) : null;
    }
    // A key that ends with a slash is the old way to write a star.
    Map<String, String> keys = new HashMap<>();
    map.keySet().forEach(key -> keys.put(key.endsWith("/") ? key + "*" : key, key));
    String best = Wildcard.best(keys.keySet(), subpath);
    String target = best == null ? null : chosen(map.get(keys.get(best)), conditions);
    return best == null || target == null
        ? null
        : (target.endsWith("/") ? target + "*" : target)
            .replace("*", requireNonNull(Wildcard.match(best, subpath)));
  }

  private static @Nullable String chosen(@Nullable JsonElement value, Set<String> conditions) {
    List<JsonElement> choices = new ArrayList<>();
    if (value instanceof JsonArray alternatives) {
      choices.addAll(alternatives.asList());
    } else if (value instanceof JsonObject map) {
      map.keySet().stream()
          .filter(key -> key.equals("default") || conditions.contains(key))
          .map(map::get)
          .forEach(choices::add);
    }
    return value instanceof JsonPrimitive text
        ? text.getAsString()
        : choices.stream()
            .map(choice -> chosen(choice, conditions))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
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

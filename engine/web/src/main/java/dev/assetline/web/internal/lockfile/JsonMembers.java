package dev.assetline.web.internal.lockfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.internal.Decoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads parts of JSON whose shape nobody has checked. What does not fit is empty. */
public final class JsonMembers {
  private JsonMembers() {}

  public static JsonObject object(@Nullable JsonElement parent, String name) {
    return parent instanceof JsonObject all && all.get(name) instanceof JsonObject member
        ? member
        : new JsonObject();
  }

  public static String text(@Nullable JsonElement parent, String name) {
    return parent instanceof JsonObject all && all.get(name) instanceof JsonPrimitive member
        ? member.getAsString()
        : "";
  }

  /** The members of all these objects. Of two with one name, the later counts. */
  static Map<String, JsonElement> merged(@Nullable JsonElement parent, String... names) {
    Map<String, JsonElement> all = new TreeMap<>();
    for (String name : names) {
      all.putAll(object(parent, name).asMap());
    }
    return all;
  }

  /** The range of each package that a package.json, or an entry like one, has installed. */
  public static Map<String, String> ranges(@Nullable JsonElement manifest) {
    Map<String, String> ranges = new TreeMap<>();
    merged(manifest, "devDependencies", "dependencies", "optionalDependencies")
        .forEach(
            (name, range) -> ranges.put(name, range.isJsonPrimitive() ? range.getAsString() : ""));
    return ranges;
  }

  /** The package.json of a folder; empty if it has none that is valid. */
  public static JsonObject manifest(Path folder) {
    try {
      return JsonParser.parseString(read(folder.resolve("package.json"))).getAsJsonObject();
    } catch (IOException | JsonParseException | IllegalStateException e) {
      return new JsonObject();
    }
  }

  public static String read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, requireNonNullElse(Decoding.marked(bytes), UTF_8));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}

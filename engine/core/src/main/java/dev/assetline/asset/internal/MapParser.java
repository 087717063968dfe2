package dev.assetline.asset.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.assetline.internal.Urls;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads the members of a source map's JSON. */
public final class MapParser {
  private static final int DEEPEST_SECTION = 20;
  private static final int LAST_LINE = 10_000_000;

  final List<@Nullable String> contents = new ArrayList<>();
  final List<String> names = new ArrayList<>();

  /** The indexes of the sources that a debugger steps over. */
  final Set<Integer> ignored = new TreeSet<>();

  @Nullable String mappings;
  private final List<String> sources = new ArrayList<>();
  private String root = "";
  private int version;
  private @Nullable MapAssembly sections;

  private MapParser() {}

  public static EncodedMap parse(String json) {
    // The format lets a server put this line first, to keep the file from running as a script.
    EncodedMap map =
        read(json.startsWith(")]}") ? json.substring(json.indexOf('\n') + 1) : json).toMap();
    Segments rows = map.segments();
    return rows.isReordered() ? map.withMappings(rows.encode().getBytes(ISO_8859_1)) : map;
  }

  /**
   * Reads a map that one of our compilers has made. Its mappings are not checked, and the sources'
   * texts, which are most of it, are not even parsed if they come last.
   */
  public static EncodedMap trust(String json) {
    int start = json.indexOf(",\"sourcesContent\":");
    boolean last = start > 0 && json.endsWith("]}");
    for (String member : List.of("\"sources\":", "\"names\":", "\"mappings\":")) {
      last = last && json.lastIndexOf(member, start) >= 0;
    }
    if (!last) {
      return parse(json);
    }
    EncodedMap map = read(json.substring(0, start) + "}").toMap();
    byte[] contents = json.substring(start + 1, json.length() - 1).getBytes(UTF_8);
    return new EncodedMap(map.sources(), Content.of(contents), map.encodedTable());
  }

  /** The sources that one member of a map lists. */
  public static List<String> sources(String member) {
    return read("{" + member + "}").sources;
  }

  static MapParser members(Content members) {
    return read("{" + new String(members.bytes(), UTF_8) + "}");
  }

  private static MapParser read(String json) {
    try (JsonReader in = new JsonReader(new StringReader(json))) {
      return read(in, 0);
    } catch (IOException | IllegalStateException | NumberFormatException e) {
      throw new IllegalArgumentException("it is not the JSON of a source map", e);
    }
  }

  private static MapParser read(JsonReader in, int depth) throws IOException {
    MapParser map = new MapParser();
    in.beginObject();
    while (in.hasNext()) {
      String member = in.nextName();
      switch (in.peek() == JsonToken.NULL ? "" : member) {
        case "version" -> map.version = in.nextInt();
        case "sourceRoot" -> map.root = in.nextString();
        case "mappings" -> map.mappings = in.nextString();
        case "sourcesContent" -> map.contents.addAll(strings(in));
        case "sources" -> addAll(map.sources, strings(in));
        case "names" -> addAll(map.names, strings(in));
        case "ignoreList", "x_google_ignoreList" -> readIgnored(in, map.ignored);
        case "sections" -> map.sections = sections(in, depth + 1);
        default -> in.skipValue();
      }
    }
    in.endObject();
    return map;
  }

  /** The list is only a hint, so what does not fit in it is skipped. */
  private static void readIgnored(JsonReader in, Set<Integer> ignored) {
    JsonElement list = JsonParser.parseReader(in);
    for (JsonElement index : list.isJsonArray() ? list.getAsJsonArray() : new JsonArray()) {
      if (index instanceof JsonPrimitive number && number.isNumber()) {
        ignored.add(number.getAsInt());
      }
    }
  }

  private static void addAll(List<String> to, List<@Nullable String> texts) {
    for (String text : texts) {
      to.add(text == null ? "" : text);
    }
  }

  private static List<@Nullable String> strings(JsonReader in) throws IOException {
    List<@Nullable String> texts = new ArrayList<>();
    in.beginArray();
    while (in.hasNext()) {
      if (in.peek() == JsonToken.NULL) {
        in.nextNull();
        texts.add(null);
      } else {
        texts.add(in.nextString());
      }
    }
    in.endArray();
    return texts;
  }

  private static MapAssembly sections(JsonReader in, int depth) throws IOException {
    if (depth > DEEPEST_SECTION) {
      throw new IllegalArgumentException("its sections nest deeper than " + DEEPEST_SECTION);
    }
    MapAssembly assembly = new MapAssembly();
    in.beginArray();
    while (in.hasNext()) {
      Map<String, Integer> offset = new HashMap<>();
      EncodedMap map = null;
      in.beginObject();
      while (in.hasNext()) {
        switch (in.nextName()) {
          case "map" -> map = read(in, depth).toMap();
          case "offset" -> {
            in.beginObject();
            while (in.hasNext()) {
              offset.put(in.nextName(), in.nextInt());
            }
            in.endObject();
          }
          default -> in.skipValue();
        }
      }
      in.endObject();
      int line = offset.getOrDefault("line", -1);
      int column = offset.getOrDefault("column", -1);
      if (map == null || line < 0 || line > LAST_LINE || column < 0) {
        throw new IllegalArgumentException("a section lacks its map or a valid offset");
      }
      assembly.add(line, column, map);
    }
    in.endArray();
    return assembly;
  }

  private EncodedMap toMap() {
    if (version != 3) {
      throw new IllegalArgumentException("its version is not 3");
    }
    if (sections != null) {
      return sections.build();
    }
    if (mappings == null) {
      throw new IllegalArgumentException("it has no mappings");
    }
    List<String> rooted = new ArrayList<>();
    for (String source : sources) {
      boolean plain = root.isEmpty() || Urls.isAbsolute(source);
      rooted.add(plain ? source : root + (root.endsWith("/") ? "" : "/") + source);
    }
    while (contents.size() < sources.size()) {
      contents.add(null);
    }
    ignored.removeIf(index -> index < 0 || index >= sources.size());
    return new EncodedMap(
        rooted,
        EncodedMap.encodeContents(contents),
        EncodedMap.encodeTable(names, mappings, ignored));
  }
}

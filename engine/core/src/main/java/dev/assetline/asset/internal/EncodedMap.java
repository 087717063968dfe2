package dev.assetline.asset.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.SourceMap;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A source map held as its JSON. Most maps only have their sources renamed on the way to the
 * output, so the megabytes of source text and mappings are not parsed until someone asks.
 */
public final class EncodedMap implements SourceMap {
  private static final String MAPPINGS = "\"mappings\":";

  private final List<String> sources;
  private final Content contents;
  private final Content table;
  private @Nullable MapParser parsedContents;
  private @Nullable MapParser parsedTable;
  private @Nullable Segments segments;

  /**
   * Takes the JSON in pieces.
   *
   * @param contents the member "sourcesContent"
   * @param table the members "names" and "mappings", and any "ignoreList". The mappings are valid
   *     and in order.
   */
  public EncodedMap(List<String> sources, Content contents, Content table) {
    this.sources = List.copyOf(sources);
    this.contents = contents;
    this.table = table;
  }

  public static EncodedMap of(SourceMap map) {
    return map instanceof EncodedMap encoded ? encoded : MapParser.parse(map.toJson());
  }

  static Content encodeContents(List<@Nullable String> texts) {
    return Content.of(("\"sourcesContent\":" + Json.array(texts)).getBytes(UTF_8));
  }

  static Content encodeTable(List<String> names, String mappings, Set<Integer> ignored) {
    String first =
        ignored.isEmpty() ? "" : "\"ignoreList\":" + ignored.toString().replace(" ", "") + ",";
    String json = first + "\"names\":" + Json.array(names) + ",\"mappings\":\"" + mappings + "\"";
    return Content.of(json.getBytes(UTF_8));
  }

  public Content encodedContents() {
    return contents;
  }

  public Content encodedTable() {
    return table;
  }

  synchronized @Nullable String content(int source) {
    if (parsedContents == null) {
      parsedContents = MapParser.members(contents);
    }
    return source >= 0 && source < parsedContents.contents.size()
        ? parsedContents.contents.get(source)
        : null;
  }

  @Override
  public Optional<String> content(String source) {
    return Optional.ofNullable(content(sources.indexOf(source)));
  }

  private synchronized MapParser table() {
    if (parsedTable == null) {
      parsedTable = MapParser.members(table);
    }
    return parsedTable;
  }

  boolean isIgnored(int source) {
    return table().ignored.contains(source);
  }

  List<String> names() {
    return table().names;
  }

  synchronized Segments segments() {
    if (segments == null) {
      segments = Segments.decode(requireNonNull(table().mappings), sources.size(), names().size());
    }
    return segments;
  }

  @Override
  public List<String> sources() {
    return sources;
  }

  @Override
  public Optional<Position> find(int line, int column) {
    Segments rows = segments();
    int row = rows.find(line, column);
    return row < 0 ? Optional.empty() : Optional.of(position(rows, row));
  }

  Position position(Segments rows, int row) {
    int name = rows.get(row, Segments.NAME);
    return new Position(
        sources.get(rows.get(row, Segments.SOURCE)),
        rows.get(row, Segments.SOURCE_LINE),
        rows.get(row, Segments.SOURCE_COLUMN),
        name < 0 ? null : names().get(name));
  }

  @Override
  public SourceMap compose(SourceMap earlier) {
    return MapAssembly.compose(this, of(earlier));
  }

  @Override
  public EncodedMap withSources(UnaryOperator<String> rename) {
    List<String> renamed = new ArrayList<>(sources);
    renamed.replaceAll(rename);
    return new EncodedMap(renamed, contents, table);
  }

  @Override
  public SourceMap withContent(String source, String text) {
    List<@Nullable String> texts = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      texts.add(sources.get(i).equals(source) ? text : content(i));
    }
    return new EncodedMap(sources, encodeContents(texts), table);
  }

  public EncodedMap withoutContents() {
    return new EncodedMap(sources, encodeContents(List.of()), table);
  }

  /** Fills in the texts that were left out of the maps from which this one was made. */
  public EncodedMap withContentsOf(List<EncodedMap> others) {
    Map<String, EncodedMap> owners = new HashMap<>();
    for (EncodedMap other : others) {
      if (sources.equals(other.sources)) {
        return new EncodedMap(sources, other.contents, table);
      }
      other.sources.forEach(source -> owners.put(source, other));
    }
    List<@Nullable String> texts = new ArrayList<>();
    for (String source : sources) {
      String own = content(texts.size());
      texts.add(own != null ? own : owners.getOrDefault(source, this).content(source).orElse(null));
    }
    return new EncodedMap(sources, encodeContents(texts), table);
  }

  String mappings() {
    String json = new String(table.bytes(), ISO_8859_1);
    int start = startOfMappings(json);
    return json.substring(start, json.indexOf('"', start));
  }

  EncodedMap withMappings(byte[] mappings) {
    byte[] bytes = table.bytes();
    String json = new String(bytes, ISO_8859_1);
    int start = startOfMappings(json);
    byte[] tail = Arrays.copyOfRange(bytes, json.indexOf('"', start), bytes.length);
    return new EncodedMap(
        sources,
        contents,
        Content.of(Content.join(List.of(Arrays.copyOf(bytes, start), mappings, tail))));
  }

  /** No name can hold this key, since its quotes would be escaped. */
  private static int startOfMappings(String table) {
    return table.indexOf('"', table.indexOf(MAPPINGS) + MAPPINGS.length()) + 1;
  }

  /** Changes whenever the map does. */
  public String digest() {
    return Hashes.sha256(Json.array(sources) + contents.sha256() + table.sha256());
  }

  /** The JSON, in arrays that the caller must not change. */
  public List<byte[]> pieces() {
    byte[] head = ("{\"version\":3,\"sources\":" + Json.array(sources) + ",").getBytes(UTF_8);
    return List.of(head, contents.bytes(), new byte[] {','}, table.bytes(), new byte[] {'}'});
  }

  public byte[] toBytes() {
    return Content.join(pieces());
  }

  @Override
  public String toJson() {
    return new String(toBytes(), UTF_8);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EncodedMap that
        && sources.equals(that.sources)
        && table.sameAs(that.table)
        && contents.sameAs(that.contents);
  }

  @Override
  public int hashCode() {
    return sources.hashCode();
  }

  @Override
  public String toString() {
    return "SourceMap" + sources;
  }
}

package dev.assetline.asset;

import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.MapAssembly;
import dev.assetline.asset.internal.MapParser;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable source map, revision 3. Lines and columns count from 0, as in the format. In a
 * pipeline, sources are asset paths: they become relative to the map's file when it is written.
 *
 * <p>Get one from the static methods; other implementations are not supported.
 */
public interface SourceMap {
  /**
   * A place in an original source.
   *
   * @param source the source's path
   * @param line the line, from 0
   * @param column the column, from 0
   * @param name the identifier that stands there, if the map knows it
   */
  record Position(String source, int line, int column, @Nullable String name) {}

  /**
   * Reads a map or an index map. Its {@code sourceRoot} is put before each source.
   *
   * @throws IllegalArgumentException if it is broken
   */
  static SourceMap parse(String json) {
    return MapParser.parse(json);
  }

  /** A map that leads every word and sign of the text to itself, and holds the text. */
  static SourceMap identity(String source, String text) {
    return MapAssembly.identity(source, text);
  }

  /** Starts an empty map. */
  static Builder builder() {
    return new Builder();
  }

  /** The paths of the original sources. */
  List<String> sources();

  /** The text of a source, if the map holds it. */
  Optional<String> content(String source);

  /** Where a place in the generated text came from: the nearest mapping before it on its line. */
  Optional<Position> find(int line, int column);

  /**
   * Leads this map on through an earlier one, which maps this one's first source. The mappings of
   * any further sources stay as they are.
   */
  SourceMap compose(SourceMap earlier);

  /** This map with each source renamed. */
  SourceMap withSources(UnaryOperator<String> rename);

  /** This map with the text of a source. */
  SourceMap withContent(String source, String text);

  /** The map as JSON. */
  String toJson();

  /** Collects mappings, in any order. */
  final class Builder {
    private final MapAssembly assembly = new MapAssembly();

    private Builder() {}

    /** Says that the generated text from this place on came from {@code original}. */
    public Builder add(int line, int column, Position original) {
      if (line < 0 || column < 0 || original.line() < 0 || original.column() < 0) {
        throw new IllegalArgumentException("Lines and columns count from 0.");
      }
      assembly.add(line, column, original);
      return this;
    }

    /** Adds the whole map of a text that starts at this place. */
    public Builder add(int line, int column, SourceMap section) {
      assembly.add(line, column, EncodedMap.of(section));
      return this;
    }

    /** Keeps the text of a source in the map. */
    public Builder content(String source, String text) {
      assembly.source(source, text);
      return this;
    }

    /** The finished map. */
    public SourceMap build() {
      return assembly.build();
    }
  }
}

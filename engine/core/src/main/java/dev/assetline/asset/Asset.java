package dev.assetline.asset;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.Decoding;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.MediaTypes;
import dev.assetline.asset.internal.Origin;
import dev.assetline.asset.internal.Splice;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Records;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable virtual file: a relative path, content, and perhaps a source map and attributes.
 *
 * <p>Content is loaded when it is first needed, and never changes after that: if its file changes
 * under a pipeline, the pipeline starts its wave again. Methods that load content throw {@link
 * java.io.UncheckedIOException} when they cannot.
 */
public final class Asset {
  private final List<String> history;
  private final String path;
  private final Content content;
  private final Charset charset;
  private final @Nullable SourceMap map;
  private final Map<Attribute<?>, Object> attributes;
  private final @Nullable Origin origin;
  private final boolean executable;

  private Asset(
      List<String> history,
      Content content,
      Charset charset,
      @Nullable SourceMap map,
      Map<Attribute<?>, Object> attributes,
      @Nullable Origin origin,
      boolean executable) {
    this.executable = executable;
    this.history = history;
    this.path = history.get(history.size() - 1);
    this.content = content;
    this.charset = charset;
    this.map = map;
    this.attributes = attributes;
    this.origin = origin;
  }

  /**
   * An asset whose content is streamed.
   *
   * @throws IllegalArgumentException if the path is empty or absolute, or leads out of the root
   */
  public static Asset of(String path, Opener content) {
    Origin origin = content instanceof Origin file ? file : null;
    Content held = origin == null ? Content.lazy(content) : origin.content();
    return new Asset(List.of(checked(path)), held, UTF_8, null, Map.of(), origin, false);
  }

  /** An asset with a copy of these bytes. */
  public static Asset of(String path, byte[] bytes) {
    return of(path, Content.of(bytes.clone()));
  }

  /** An asset with this text in UTF-8. */
  public static Asset of(String path, String text) {
    return of(path, Content.of(text.getBytes(UTF_8)));
  }

  /** An asset with the content of a file. */
  public static Asset of(String path, Path file) throws IOException {
    Instant modified = Files.getLastModifiedTime(file).toInstant();
    FileStamp stamp = FileStamp.of(file);
    return of(path, new Origin(file, modified, Content.ofFile(file)))
        .withExecutable(stamp != null && stamp.executable());
  }

  private static String checked(String path) {
    String normal = AssetPaths.normalize(path);
    if (normal == null || normal.isEmpty() || path.startsWith("/") || path.indexOf(0) >= 0) {
      throw new IllegalArgumentException(
          "\"" + path + "\" is no path for an asset. Give a relative one that stays in the root.");
    }
    return normal;
  }

  /** The relative path, with forward slashes: {@code js/app.min.js}. */
  public String path() {
    return path;
  }

  /** The path's folder, {@code js}; empty at the root. */
  public String directory() {
    return AssetPaths.directory(path);
  }

  /** The path's last segment: {@code app.min.js}. */
  public String name() {
    return AssetPaths.name(path);
  }

  /** The name without its extension: {@code app.min}. */
  public String stem() {
    return AssetPaths.withExtension(name(), "");
  }

  /** The extension without its dot, {@code js}; empty if there is none. */
  public String extension() {
    return AssetPaths.extension(path);
  }

  /** The path that this asset had first. */
  public String originalPath() {
    return history.get(0);
  }

  /** Every path that it has had, from the original to the present one. */
  public List<String> history() {
    return history;
  }

  /** The media type by extension; {@code application/octet-stream} if it is unknown. */
  public String mediaType() {
    return MediaTypes.of(path);
  }

  /** This asset at another path. */
  public Asset withPath(String path) {
    String next = checked(path);
    if (next.equals(this.path)) {
      return this;
    }
    List<String> longer = new ArrayList<>(history);
    longer.add(next);
    return new Asset(List.copyOf(longer), content, charset, map, attributes, origin, executable);
  }

  /** This asset in another folder. */
  public Asset withDirectory(String directory) {
    return withPath(AssetPaths.join(directory, name()));
  }

  /** This asset under another name. */
  public Asset withName(String name) {
    return withPath(AssetPaths.join(directory(), name));
  }

  /** This asset with another stem. */
  public Asset withStem(String stem) {
    return withName(extension().isEmpty() ? stem : stem + "." + extension());
  }

  /** This asset with another extension, given with or without its dot. */
  public Asset withExtension(String extension) {
    String bare = extension.startsWith(".") ? extension.substring(1) : extension;
    return withPath(AssetPaths.withExtension(path, bare));
  }

  /** False for a file of an input that is not read: asking for its content throws. */
  public boolean hasContent() {
    return content.isPresent();
  }

  /** A copy of the content. */
  public byte[] bytes() {
    return content.bytes().clone();
  }

  /** The content as a stream, which the caller closes. */
  public InputStream open() throws IOException {
    return content.open();
  }

  /**
   * The content as text, by its byte-order mark or else by {@link #charset}.
   *
   * @throws AssetException if it is not valid in that charset
   */
  public String text() {
    return Decoding.decode(path, content.bytes(), charset, "Set the charset that it is saved in.");
  }

  /** The charset of the text; UTF-8 unless set. */
  public Charset charset() {
    return charset;
  }

  /** The content's size in bytes. */
  public long size() {
    return content.size();
  }

  /** The content's SHA-256, in lower-case hexadecimal. */
  public String sha256() {
    return content.sha256();
  }

  /** The same bytes, understood in another charset. */
  public Asset withCharset(Charset charset) {
    return new Asset(history, content, charset, map, attributes, origin, executable);
  }

  /** This asset with streamed content, and without the source map of the old content. */
  public Asset withContent(Opener content) {
    return new Asset(history, Content.lazy(content), charset, null, attributes, origin, executable);
  }

  /** This asset with a copy of these bytes, and without the source map of the old content. */
  public Asset withBytes(byte[] bytes) {
    return withContent(Content.of(bytes.clone()));
  }

  /**
   * This asset with other text, and without the source map of the old text.
   *
   * @throws AssetException if the asset's charset lacks one of the characters
   */
  public Asset withText(String text) {
    return withContent(Content.of(Decoding.encode(path, text, charset)));
  }

  /**
   * This asset with other text, and a map from that to the present text. An earlier map is composed
   * with it, so that the result leads to the original sources.
   */
  public Asset withText(String text, SourceMap step) {
    return withText(text).withSourceMap(map == null ? step : step.compose(map));
  }

  /** This asset with ranges of its text replaced, and its source map moved to match. */
  public Asset withEdits(List<Edit> edits) {
    if (edits.isEmpty()) {
      return this;
    }
    Splice splice = new Splice(text(), edits);
    Asset edited = withText(splice.text());
    return map == null ? edited : edited.withSourceMap(splice.move(EncodedMap.of(map)));
  }

  /** The map from the content to its original sources. */
  public Optional<SourceMap> sourceMap() {
    return Optional.ofNullable(map);
  }

  /** This asset with exactly this map, or with none. */
  public Asset withSourceMap(@Nullable SourceMap map) {
    return new Asset(history, content, charset, map, attributes, origin, executable);
  }

  /** The value of an attribute. */
  public <T> Optional<T> attribute(Attribute<T> key) {
    return Optional.ofNullable(key.type().cast(attributes.get(key)));
  }

  /** All attributes, in no order. */
  public Map<Attribute<?>, Object> attributes() {
    return attributes;
  }

  /** This asset with an attribute set, or removed if the value is null. */
  public <T> Asset with(Attribute<T> key, @Nullable T value) {
    Map<Attribute<?>, Object> next = new HashMap<>(attributes);
    if (value == null) {
      next.remove(key);
    } else {
      next.put(key, value);
    }
    return new Asset(history, content, charset, map, Map.copyOf(next), origin, executable);
  }

  /**
   * Whether its file's owner may run it. The output's file then is executable too. Windows has no
   * such mode.
   */
  public boolean isExecutable() {
    return executable;
  }

  /** This asset, to be written as an executable file or as a plain one. */
  public Asset withExecutable(boolean executable) {
    return executable == this.executable
        ? this
        : new Asset(history, content, charset, map, attributes, origin, executable);
  }

  /** The file that this asset came from. */
  public Optional<Path> file() {
    return origin == null ? Optional.empty() : Optional.of(origin.file());
  }

  /** When that file was last modified. A new time alone makes no step run again. */
  public Optional<Instant> lastModified() {
    return origin == null ? Optional.empty() : Optional.of(origin.modified());
  }

  /** Whether that file has changed or gone since this asset was made from it. */
  public boolean isStale() {
    return origin != null && origin.isStale();
  }

  /**
   * Assets are equal when their histories, files, content, charsets, maps, modes and attributes
   * are.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Asset that
            && history.equals(that.history)
            && file().equals(that.file())
            && charset.equals(that.charset)
            && executable == that.executable
            && Records.same(attributes, that.attributes)
            && content.sameAs(that.content)
            && Objects.equals(map, that.map));
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  @Override
  public String toString() {
    String from = history.size() > 1 ? ", from " + originalPath() : "";
    return "Asset[" + path + from + ", " + content + (map == null ? "]" : ", mapped]");
  }
}

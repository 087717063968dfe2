package dev.assetline.graph.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Opener;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.Origin;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.evaluation.Question;
import dev.assetline.graph.internal.evaluation.Read;
import dev.assetline.graph.internal.sources.SourceTree;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Records;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decodes what {@link StateWriter} wrote. Content stays on the disk until it is needed. */
final class StateReader {
  private final ByteBuffer in;
  private final Path blobs;
  private final Relocation relocation;

  private final Records records = new Records();
  private final Map<String, Content> inBlobs = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final List<Object> objects = new ArrayList<>();
  private final Map<String, Origin> origins = new HashMap<>();
  private final Map<String, Content> unchangedByHash = new HashMap<>();

  StateReader(ByteBuffer in, Path blobs, Relocation relocation) {
    this.relocation = relocation;
    this.in = in;
    this.blobs = blobs;
  }

  /** The hashes of the contents that the memos have in files of their own. */
  Set<String> blobs() {
    return inBlobs.keySet();
  }

  private int readInt() {
    int bits = 0;
    for (int shift = 0, next = -1; next < 0; shift += 7) {
      next = in.get();
      bits |= (next & 0x7f) << shift;
    }
    return (bits >>> 1) ^ -(bits & 1);
  }

  private byte[] readBytes(int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  String readText() {
    int length = readInt();
    if (length < 0) {
      return texts.get(-1 - length);
    }
    String text = new String(readBytes(length), UTF_8);
    texts.add(text);
    return text;
  }

  private List<String> readTexts() {
    List<String> list = new ArrayList<>();
    for (int left = readInt(); left > 0; left--) {
      list.add(readText());
    }
    return list;
  }

  Map<String, SourceTree.Known> readFiles() {
    Map<String, SourceTree.Known> files = new HashMap<>();
    for (int tag = readInt(); tag != StateWriter.NULL; tag = readInt()) {
      String file = readText();
      String sha256 = readText();
      FileStamp stamp =
          new FileStamp(
              FileStamp.Type.FILE, in.getLong(), in.getLong(), in.getLong(), in.getLong(), false);
      files.put(file, new SourceTree.Known(stamp, tag == StateWriter.TRUE, sha256));
    }
    return files;
  }

  /** Adds the next memos, as far as there are any, to those of their rules. */
  void readMemos(List<SourceTree> trees, List<Map<Object, Memo>> rules) {
    for (SourceTree tree : trees) {
      for (SourceTree.Source source : tree.sources()) {
        Origin origin = source.origin();
        origins.put(origin.file().toString(), origin);
        if (origin.content().isMeasured()) {
          unchangedByHash.put(origin.content().sha256(), origin.content());
        }
      }
    }
    for (Map<Object, Memo> rule : rules) {
      for (int left = in.hasRemaining() ? readInt() : 0; left > 0; left--) {
        rule.put(requireNonNull(readValue()), readMemo());
      }
    }
  }

  @SuppressWarnings("unchecked")
  private Memo readMemo() {
    Asset input = (Asset) readValue();
    List<Read> reads = new ArrayList<>();
    for (int left = readInt(); left > 0; left--) {
      Question.Kind kind = (Question.Kind) requireNonNull(readValue());
      int target = readInt();
      int together = readInt();
      Question question = new Question(kind, target, requireNonNull(readValue()));
      if (question.isOfDisk()) {
        question = new Question(kind, target, relocation.restored((String) question.key()));
      }
      reads.add(new Read(question, readValue(), together, null));
    }
    Object result = readValue();
    List<Asset> emitted = (List<Asset>) requireNonNull(readValue());
    List<Diagnostic> warnings = new ArrayList<>();
    for (int left = readInt(); left > 0; left--) {
      List<String> parts = readTexts();
      warnings.add(
          Diagnostic.warning(parts.get(0))
              .in(relocation.restored(parts.get(1)))
              .at(readInt(), readInt(), parts.get(2))
              .withCure(parts.get(3))
              .from(parts.get(4), parts.get(5)));
    }
    return new Memo(input, reads, result, emitted, warnings, false);
  }

  private @Nullable Object readValue() {
    int tag = readInt();
    return switch (tag) {
      case StateWriter.NULL -> null;
      case StateWriter.FALSE, StateWriter.TRUE -> tag == StateWriter.TRUE;
      case StateWriter.NUMBERED -> seen(requireNonNull(readValue()));
      case StateWriter.TEXT -> readText();
      case StateWriter.ASSET -> readAsset();
      case StateWriter.NUMBER -> readInt();
      case StateWriter.CONSTANT -> records.constant(readText(), readText());
      case StateWriter.LIST -> Collections.unmodifiableList(readValues());
      case StateWriter.MAP -> asMap(readValues());
      case StateWriter.RECORD -> records.create(readValues(), readText());
      default -> objects.get(tag - StateWriter.SEEN);
    };
  }

  private List<@Nullable Object> readValues() {
    List<@Nullable Object> values = new ArrayList<>();
    for (int left = readInt(); left > 0; left--) {
      values.add(readValue());
    }
    return values;
  }

  private static Map<?, ?> asMap(List<@Nullable Object> keysAndThenValues) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    int size = keysAndThenValues.size() / 2;
    for (int i = 0; i < size; i++) {
      map.put(keysAndThenValues.get(i), keysAndThenValues.get(size + i));
    }
    return Collections.unmodifiableMap(map);
  }

  @SuppressWarnings("unchecked")
  private static <T> Asset with(Asset asset, String name, T value) {
    return asset.with(Attribute.of(name, (Class<T>) value.getClass()), value);
  }

  private Object seen(Object value) {
    objects.add(value);
    return value;
  }

  private Asset readAsset() {
    List<String> history = readTexts();
    String file = relocation.restored(readText());
    Content content = readContent();
    Opener origin = file.isEmpty() ? content : origins.get(file);
    if (origin == null) {
      origin = new Origin(Path.of(file), Instant.EPOCH, content);
    }
    Asset asset = Asset.of(history.get(0), origin).withContent(content);
    for (int i = 1; i < history.size(); i++) {
      asset = asset.withPath(history.get(i));
    }
    asset =
        asset
            .withCharset(Charset.forName(readText()))
            .withExecutable(readInt() == StateWriter.TRUE);
    for (int left = readInt(); left > 0; left--) {
      asset = with(asset, readText(), requireNonNull(readValue()));
    }
    return readInt() == StateWriter.TRUE
        ? asset.withSourceMap(new EncodedMap(readTexts(), readContent(), readContent()))
        : asset;
  }

  private Content readContent() {
    String sha256 = readText();
    long size = in.getLong();
    int place = readInt();
    if (place == StateWriter.INLINE) {
      return Content.of(readBytes(readInt()), sha256);
    }
    if (place == StateWriter.IN_BLOB) {
      Content known = inBlobs.get(sha256);
      if (known == null) {
        known = Content.known(new SavedContent(blobs.resolve(sha256)), size, sha256);
        inBlobs.put(sha256, known);
      }
      return known;
    }
    String file = relocation.restored(readText());
    Content unchanged = unchangedByHash.get(sha256);
    return unchanged != null ? unchanged : Content.ofFile(Path.of(file), size, sha256);
  }
}

package dev.assetline.graph.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Opener;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.evaluation.Question;
import dev.assetline.graph.internal.evaluation.Read;
import dev.assetline.graph.internal.sources.ExternalFiles;
import dev.assetline.graph.internal.sources.SourceTree;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Records;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Encodes memos for {@link StateReader}. A text, an asset or a large value is spelled out only
 * once.
 */
final class StateWriter {
  static final int NULL = 0;
  static final int FALSE = 1;
  static final int TRUE = 2;
  static final int TEXT = 3;
  static final int ASSET = 4;
  static final int LIST = 5;
  static final int NUMBER = 6;
  static final int CONSTANT = 7;
  static final int MAP = 8;
  static final int RECORD = 9;

  /** Precedes a value that gets the next number, by which later places refer to it. */
  static final int NUMBERED = 10;

  static final int SEEN = 11;

  static final int IN_SOURCE = 0;
  static final int INLINE = 1;
  static final int IN_BLOB = 2;

  /**
   * Repeating a value of fewer parts costs less than remembering the millions that there may be.
   */
  private static final int LARGE = 16;

  private static final int LARGEST_INLINE = 4096;

  /** Making such content again costs about as much as keeping a second copy of it. */
  private static final long LARGEST_BLOB = 64 << 20;

  private final Keeper blobs;
  private final Relocation relocation;

  /** The hashes of the contents that a later build may need, and that are not kept yet. */
  private final Set<String> needed = new HashSet<>();

  private final Map<String, Integer> texts = new HashMap<>();
  private final IdentityHashMap<Object, Integer> objects = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Boolean> savable = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Boolean> searched = new IdentityHashMap<>();
  private final Map<String, String> sourceByHash = new HashMap<>();
  private ByteBuffer out = ByteBuffer.allocate(1 << 18);

  /** Keeps a bigger content under its hash. */
  interface Keeper {
    void keep(String sha256, long size, Opener content) throws IOException;
  }

  StateWriter(List<SourceTree> trees, Keeper blobs, Relocation relocation) {
    this.blobs = blobs;
    this.relocation = relocation;
    for (SourceTree tree : trees) {
      for (SourceTree.Source source : tree.sources()) {
        if (source.origin().content().isMeasured()) {
          sourceByHash.put(source.origin().content().sha256(), source.origin().file().toString());
        }
      }
    }
  }

  byte[] toBytes() {
    return Arrays.copyOf(out.array(), out.position());
  }

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out = ByteBuffer.allocate(out.capacity() * 2 + bytes).put(out.flip());
    }
    return out;
  }

  /** Seven bits to a byte, with the sign in the lowest, since most numbers are small. */
  void writeInt(int value) {
    room(5);
    int rest = (value << 1) ^ (value >> 31);
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
  }

  private void writeBytes(byte[] bytes) {
    writeInt(bytes.length);
    room(bytes.length).put(bytes);
  }

  void writeText(String text) {
    Integer known = texts.putIfAbsent(text, texts.size());
    if (known == null) {
      writeBytes(text.getBytes(UTF_8));
    } else {
      writeInt(-1 - known);
    }
  }

  private void writeTexts(List<String> list) {
    writeInt(list.size());
    for (String text : list) {
      writeText(text);
    }
  }

  void writeFiles(List<SourceTree> trees, ExternalFiles outside) {
    for (SourceTree tree : trees) {
      for (SourceTree.Source source : tree.sources()) {
        Content content = source.origin().content();
        if (content.isMeasured()) {
          writeFile(
              source.origin().file().toString(),
              new SourceTree.Known(source.stamp(), source.settled(), content.sha256()));
        }
      }
    }
    writeInt(NULL);
    for (Map.Entry<String, SourceTree.Known> file : outside.known().entrySet()) {
      writeFile(file.getKey(), file.getValue());
    }
    writeInt(NULL);
  }

  private void writeFile(String file, SourceTree.Known known) {
    FileStamp stamp = known.stamp();
    writeInt(known.settled() ? TRUE : FALSE);
    writeText(file);
    writeText(known.sha256());
    room(32).putLong(stamp.size()).putLong(stamp.modified());
    out.putLong(stamp.changed()).putLong(stamp.identity());
  }

  /**
   * Of what a job has only read, the hash is enough.
   *
   * @param keepsInput says by rule and key whether the content of a job's input is kept too
   */
  void writeMemos(List<Map<Object, Memo>> rules, BiPredicate<Integer, Object> keepsInput)
      throws IOException {
    List<List<Map.Entry<Object, Memo>>> chosen = new ArrayList<>();
    for (Map<Object, Memo> rule : rules) {
      List<Map.Entry<Object, Memo>> jobs = new ArrayList<>();
      for (Map.Entry<Object, Memo> job : rule.entrySet()) {
        Memo memo = job.getValue();
        if (isSavable(job.getKey()) && isSavable(memo)) {
          jobs.add(job);
          need(memo.value());
          need(memo.emitted());
          need(keepsInput.test(chosen.size(), job.getKey()) ? memo.input() : null);
        }
      }
      chosen.add(jobs);
    }
    for (List<Map.Entry<Object, Memo>> rule : chosen) {
      writeInt(rule.size());
      for (Map.Entry<Object, Memo> job : rule) {
        writeValue(job.getKey());
        writeMemo(job.getValue());
      }
    }
  }

  private static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Integer;
  }

  /** What a list, a map, a record or an asset's attributes consist of; null for other values. */
  private static @Nullable Collection<?> parts(Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    if (value instanceof Asset asset) {
      return asset.attributes().values();
    }
    if (value instanceof Map<?, ?> map) {
      List<Object> members = new ArrayList<>(map.keySet());
      members.addAll(map.values());
      return members;
    }
    return value instanceof Record && Records.isOwn(value.getClass())
        ? Records.components(value)
        : null;
  }

  /** Whether a value is worth remembering, so that it is looked at and written only once. */
  private static boolean isLarge(Object value) {
    return value instanceof Asset
        || (value instanceof List<?> list && list.size() >= LARGE)
        || (value instanceof Map<?, ?> map && map.size() >= LARGE);
  }

  /** Notes the contents of all assets in a value. */
  private void need(@Nullable Object value) {
    if (value == null || isPlain(value) || (isLarge(value) && searched.put(value, true) != null)) {
      return;
    }
    if (value instanceof Asset asset) {
      needed.add(asset.sha256());
      if (asset.sourceMap().isPresent()) {
        EncodedMap map = EncodedMap.of(asset.sourceMap().get());
        Collections.addAll(needed, map.encodedContents().sha256(), map.encodedTable().sha256());
      }
    }
    for (Object part : requireNonNullElse(parts(value), List.of())) {
      need(part);
    }
  }

  private boolean isSavable(Memo memo) {
    for (Read read : memo.reads()) {
      if (!isSavable(read.answer()) || !isSavable(read.question().key())) {
        return false;
      }
    }
    return !memo.failed()
        && isSavable(memo.input())
        && isSavable(memo.value())
        && isSavable(memo.emitted());
  }

  private boolean isSavable(@Nullable Object value) {
    if (value == null || isPlain(value)) {
      return true;
    }
    if (value instanceof Enum<?> constant) {
      return Records.isOwn(constant.getDeclaringClass());
    }
    Boolean known = isLarge(value) ? savable.get(value) : null;
    if (known == null) {
      Collection<?> members = parts(value);
      known = members != null && (!(value instanceof Asset asset) || canEncode(asset));
      for (Object member : requireNonNullElse(members, List.of())) {
        known &= isSavable(member);
      }
      if (isLarge(value)) {
        savable.put(value, known);
      }
    }
    return known;
  }

  private boolean canEncode(Asset asset) {
    for (Attribute<?> key : asset.attributes().keySet()) {
      if (key.type() != String.class && !(key.type().isRecord() && Records.isOwn(key.type()))) {
        return false;
      }
    }
    try {
      return asset.hasContent()
          && (sourceByHash.containsKey(asset.sha256()) || asset.size() <= LARGEST_BLOB);
    } catch (UncheckedIOException unreadable) {
      return false;
    }
  }

  private void writeMemo(Memo memo) throws IOException {
    writeValue(memo.input());
    writeInt(memo.reads().size());
    for (Read read : memo.reads()) {
      Question question = read.question();
      writeValue(question.kind());
      writeInt(question.target());
      writeInt(read.together());
      writeValue(question.isOfDisk() ? relocation.stored((String) question.key()) : question.key());
      writeValue(read.answer());
    }
    writeValue(memo.value());
    writeValue(memo.emitted());
    writeInt(memo.diagnostics().size());
    for (Diagnostic d : memo.diagnostics()) {
      writeTexts(
          List.of(
              d.message(),
              relocation.stored(d.file()),
              d.sourceLine(),
              d.cure(),
              d.step(),
              d.asset()));
      writeInt(d.line());
      writeInt(d.column());
    }
  }

  /** A job's value is also the answer in the memo of each job that has asked for it. */
  private void writeValue(@Nullable Object value) throws IOException {
    writeValue(value, true);
  }

  private void writeValue(@Nullable Object value, boolean whole) throws IOException {
    if (value == null) {
      writeInt(NULL);
    } else if (value instanceof Boolean flag) {
      writeInt(flag ? TRUE : FALSE);
    } else if (value instanceof String text) {
      writeInt(TEXT);
      writeText(text);
    } else if (value instanceof Integer number) {
      writeInt(NUMBER);
      writeInt(number);
    } else if (objects.containsKey(value)) {
      writeInt(SEEN + objects.get(value));
    } else {
      boolean numbered = whole || value instanceof Enum || isLarge(value);
      if (numbered) {
        writeInt(NUMBERED);
      }
      if (value instanceof Asset asset) {
        writeInt(ASSET);
        writeAsset(asset);
      } else if (value instanceof Enum<?> constant) {
        writeInt(CONSTANT);
        writeText(constant.getDeclaringClass().getName());
        writeText(constant.name());
      } else {
        writeInt(value instanceof List ? LIST : value instanceof Map ? MAP : RECORD);
        Collection<?> members = requireNonNull(parts(value));
        writeInt(members.size());
        for (Object member : members) {
          writeValue(member, false);
        }
        if (value instanceof Record) {
          writeText(value.getClass().getName());
        }
      }
      if (numbered) {
        objects.put(value, objects.size());
      }
    }
  }

  private void writeAsset(Asset asset) throws IOException {
    writeTexts(asset.history());
    writeText(asset.file().isPresent() ? relocation.stored(asset.file().get().toString()) : "");
    writeContent(asset.sha256(), asset.size(), asset::open);
    writeText(asset.charset().name());
    writeInt(asset.isExecutable() ? TRUE : FALSE);
    writeInt(asset.attributes().size());
    for (Map.Entry<Attribute<?>, Object> attribute : asset.attributes().entrySet()) {
      writeText(attribute.getKey().name());
      writeValue(attribute.getValue());
    }
    writeInt(asset.sourceMap().isPresent() ? TRUE : FALSE);
    if (asset.sourceMap().isPresent()) {
      EncodedMap map = EncodedMap.of(asset.sourceMap().get());
      writeTexts(map.sources());
      for (Content part : List.of(map.encodedContents(), map.encodedTable())) {
        writeContent(part.sha256(), part.size(), part);
      }
    }
  }

  private void writeContent(String sha256, long size, Opener content) throws IOException {
    writeText(sha256);
    room(8).putLong(size);
    String source = sourceByHash.get(sha256);
    if (source != null) {
      writeInt(IN_SOURCE);
      writeText(relocation.stored(source));
    } else if (size <= LARGEST_INLINE && needed.contains(sha256)) {
      writeInt(INLINE);
      try (InputStream in = content.open()) {
        writeBytes(in.readAllBytes());
      }
    } else {
      writeInt(IN_BLOB);
      if (needed.remove(sha256)) {
        blobs.keep(sha256, size, content);
      }
    }
  }
}

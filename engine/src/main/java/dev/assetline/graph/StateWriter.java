package dev.assetline.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Opener;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.internal.FileStamp;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Encodes memos for {@link StateReader}. A text, asset or list is spelled out only once. */
final class StateWriter {
  static final int NULL = 0;
  static final int FALSE = 1;
  static final int TRUE = 2;
  static final int TEXT = 3;
  static final int ASSET = 4;
  static final int LIST = 5;
  static final int SEEN = 6;

  static final int IN_SOURCE = 0;
  static final int INLINE = 1;
  static final int IN_BLOB = 2;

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
    byte[] bytes = new byte[out.position()];
    out.get(0, bytes);
    return bytes;
  }

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out = ByteBuffer.allocate(out.capacity() * 2 + bytes).put(out.flip());
    }
    return out;
  }

  void writeInt(int value) {
    room(4).putInt(value);
  }

  private void writeBytes(byte[] bytes) {
    room(4 + bytes.length).putInt(bytes.length).put(bytes);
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

  void writeFiles(List<SourceTree> trees) {
    for (SourceTree tree : trees) {
      for (SourceTree.Source source : tree.sources()) {
        Content content = source.origin().content();
        if (content.isMeasured()) {
          String file = source.origin().file().toString();
          FileStamp stamp = source.stamp();
          writeInt(source.settled() ? TRUE : FALSE);
          writeText(file);
          writeText(content.sha256());
          room(32).putLong(stamp.size()).putLong(stamp.modified());
          out.putLong(stamp.changed()).putLong(stamp.identity());
        }
      }
    }
    writeInt(NULL);
  }

  /**
   * Of what a job has only read, the hash is enough.
   *
   * @param keepsInput says by stage and path whether the content of a job's input is kept too
   */
  void writeMemos(List<Map<String, Memo>> stages, BiPredicate<Integer, String> keepsInput)
      throws IOException {
    List<List<Memo>> chosen = new ArrayList<>();
    for (Map<String, Memo> stage : stages) {
      List<Memo> memos = new ArrayList<>();
      for (Map.Entry<String, Memo> job : stage.entrySet()) {
        Memo memo = job.getValue();
        if (isSavable(memo)) {
          memos.add(memo);
          need(memo.result());
          for (Asset asset : memo.emitted()) {
            need(asset);
          }
          need(keepsInput.test(chosen.size(), job.getKey()) ? memo.input() : null);
        }
      }
      chosen.add(memos);
    }
    for (List<Memo> stage : chosen) {
      for (Memo memo : stage) {
        writeInt(TRUE);
        writeMemo(memo);
      }
      writeInt(NULL);
    }
  }

  private void need(@Nullable Asset asset) {
    if (asset != null) {
      needed.add(asset.sha256());
      if (asset.sourceMap().isPresent()) {
        EncodedMap map = EncodedMap.of(asset.sourceMap().get());
        Collections.addAll(needed, map.encodedContents().sha256(), map.encodedTable().sha256());
      }
    }
  }

  private boolean isSavable(Memo memo) {
    for (Read read : memo.reads()) {
      if (!isSavable(read.answer())) {
        return false;
      }
    }
    return !memo.failed()
        && isSavable(memo.input())
        && isSavable(memo.result())
        && isSavable(memo.emitted());
  }

  private boolean isSavable(@Nullable Object value) {
    if (!(value instanceof Asset) && !(value instanceof List)) {
      return true;
    }
    Boolean known = savable.get(value);
    if (known == null) {
      known = true;
      if (value instanceof Asset asset) {
        known = canEncode(asset);
      } else {
        for (Object item : (List<?>) value) {
          known &= isSavable(item);
        }
      }
      savable.put(value, known);
    }
    return known;
  }

  private boolean canEncode(Asset asset) {
    for (Attribute<?> key : asset.attributes().keySet()) {
      if (key.type() != String.class) {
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
      writeText(read.kind().name());
      writeText(read.kind() == Read.Kind.FILE ? relocation.stored(read.key()) : read.key());
      writeValue(read.answer());
    }
    writeValue(memo.result());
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

  private void writeValue(@Nullable Object value) throws IOException {
    if (value == null) {
      writeInt(NULL);
    } else if (value instanceof Boolean flag) {
      writeInt(flag ? TRUE : FALSE);
    } else if (value instanceof String text) {
      writeInt(TEXT);
      writeText(text);
    } else if (objects.containsKey(value)) {
      writeInt(SEEN + objects.get(value));
    } else {
      if (value instanceof Asset asset) {
        writeInt(ASSET);
        writeAsset(asset);
      } else {
        writeInt(LIST);
        writeInt(((List<?>) value).size());
        for (Object item : (List<?>) value) {
          writeValue(item);
        }
      }
      objects.put(value, objects.size());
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
      writeText((String) attribute.getValue());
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

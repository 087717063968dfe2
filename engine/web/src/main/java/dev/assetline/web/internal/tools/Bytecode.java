package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.internal.FileErrors;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * A compiler's code as V8 takes it, with what V8 has made of it in an earlier process. Keeping that
 * for each user spares V8 the parsing of megabytes. V8 ignores bytecode of another version.
 *
 * @param compiled empty if none is kept
 * @param file where it is kept
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Bytecode(byte[] source, byte[] compiled, Path file) {
  private static final int HEADER = 8;

  static Bytecode of(JsCompiler.Code code, Path folder) {
    byte[] original;
    try {
      original = Files.readAllBytes(code.file());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + code.file() + ": " + FileErrors.reason(e), e);
    }
    // A cold JVM takes longer for a SHA-256 than the bytecode saves.
    String name =
        original.length
            + "-"
            + Integer.toHexString(sum(new CRC32(), original, 0))
            + "-"
            + Integer.toHexString(sum(new CRC32C(), original, 0));
    Path file = folder.resolve(name);
    Bytecode kept = read(file);
    if (kept != null) {
      return kept;
    }
    String text = UnicodeProperties.spelledOut(new String(original, UTF_8));
    if (!code.module()) {
      text =
          "(function(module,exports){"
              + text
              + "\n;globalThis.exports=module.exports}).call(globalThis,...((e)=>[{exports:e},e])({}))";
    }
    return new Bytecode(text.getBytes(UTF_8), new byte[0], file);
  }

  /** Null if it is missing or damaged. V8 itself would not notice damage. */
  private static @Nullable Bytecode read(Path file) {
    try {
      byte[] all = Files.readAllBytes(file);
      ByteBuffer header = ByteBuffer.wrap(all);
      if (all.length <= HEADER || header.getInt() != sum(new CRC32(), all, 4)) {
        return null;
      }
      int end = HEADER + header.getInt();
      return new Bytecode(
          Arrays.copyOfRange(all, HEADER, end), Arrays.copyOfRange(all, end, all.length), file);
    } catch (IOException e) {
      return null;
    }
  }

  void keep(byte[] made) {
    ByteBuffer all = ByteBuffer.allocate(HEADER + source.length + made.length);
    all.putInt(0).putInt(source.length).put(source).put(made);
    all.putInt(0, sum(new CRC32(), all.array(), 4));
    try {
      WholeFile.write(file, requireNonNull(file.getParent()), false, all.array());
    } catch (IOException e) {
      // The next process parses it again.
    }
  }

  private static int sum(Checksum sum, byte[] bytes, int from) {
    sum.update(bytes, from, bytes.length - from);
    return (int) sum.getValue();
  }
}

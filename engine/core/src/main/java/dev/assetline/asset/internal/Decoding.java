package dev.assetline.asset.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.jspecify.annotations.Nullable;

/** Strict conversion between bytes and text: what does not fit is an error, never a "?". */
public final class Decoding {
  private Decoding() {}

  /** The charset that a byte-order mark at the start names. */
  public static @Nullable Charset marked(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    return startsWith(bytes, 0xFE, 0xFF) ? UTF_16BE : null;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /** The text without its byte-order mark, which overrules {@code charset}. */
  public static String decode(String path, byte[] bytes, Charset charset, String cure) {
    Charset marked = marked(bytes);
    Charset actual = marked == null ? charset : marked;
    String text = new String(bytes, actual);
    int bad = text.indexOf('\uFFFD') < 0 ? -1 : firstInvalid(bytes, actual);
    if (bad >= 0) {
      throw new AssetException(
          Diagnostic.error("This text is not valid " + actual.name() + ".")
              .in(path)
              .at(text, bad)
              .withCure(cure));
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  public static boolean isValid(byte[] bytes, Charset charset) {
    return new String(bytes, charset).indexOf('\uFFFD') < 0 || firstInvalid(bytes, charset) < 0;
  }

  private static int firstInvalid(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer out = CharBuffer.allocate((int) (bytes.length * decoder.maxCharsPerByte()) + 1);
    return decoder.decode(ByteBuffer.wrap(bytes), out, true).isError() ? out.position() : -1;
  }

  public static byte[] encode(String path, String text, Charset charset) {
    if (!charset.equals(UTF_8) && !charset.newEncoder().canEncode(text)) {
      throw new AssetException(
          Diagnostic.error("The new text has characters that " + charset.name() + " lacks.")
              .in(path)
              .withCure("Save the file as UTF-8, or call withCharset(UTF_8) before withText."));
    }
    return text.getBytes(charset);
  }
}

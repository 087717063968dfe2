package dev.assetline.web.internal.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.Decoding;
import java.nio.charset.Charset;

/** The one place where a source's bytes become text. */
public final class SourceText {
  public static final int LARGEST = 64 << 20;
  private static final String CHARSET_RULE = "@charset ";

  private SourceText() {}

  /** The text with line feeds. In a {@code style}, a charset rule counts and is then removed. */
  public static String read(Asset asset, boolean style, Charset fallback) {
    byte[] bytes = bytes(asset);
    String label =
        style ? charsetRule(new String(bytes, 0, Math.min(80, bytes.length), ISO_8859_1)) : "";
    String text = decode(asset, bytes, charset(asset, bytes, label, fallback));
    if (text.indexOf('\r') >= 0) {
      text = text.replace("\r\n", "\n").replace('\r', '\n');
    }
    label = style ? charsetRule(text) : "";
    if (!label.isEmpty()) {
      int end = CHARSET_RULE.length() + label.length() + 2;
      text = text.substring(text.startsWith(";", end) ? end + 1 : end);
    }
    return text;
  }

  /** Whether the bytes are the same as their clean text's. */
  public static boolean isPlainAscii(byte[] bytes) {
    for (byte b : bytes) {
      if (b <= 0 || b == '\r') {
        return false;
      }
    }
    return true;
  }

  /** The caller must not change them. */
  public static byte[] bytes(Asset asset) {
    if (asset.size() > LARGEST) {
      throw new AssetException(
          Diagnostic.error("This has " + (asset.size() >> 20) + " MB. The limit for text is 64 MB.")
              .in(asset.path())
              .withCure("Split it, or give it an extension that is copied as it is."));
    }
    return Content.shared(asset);
  }

  private static String charsetRule(String text) {
    int quote = CHARSET_RULE.length();
    if (!text.startsWith(CHARSET_RULE + '"') && !text.startsWith(CHARSET_RULE + "'")) {
      return "";
    }
    int end = text.indexOf(text.charAt(quote), quote + 1);
    return end < 0 || end > 60 ? "" : text.substring(quote + 1, end);
  }

  /** By the byte-order mark, then the file's own label, then UTF-8 if that fits. */
  public static Charset charset(Asset asset, byte[] bytes, String label, Charset fallback) {
    Charset marked = Decoding.marked(bytes);
    if (marked != null) {
      return marked;
    }
    if (!asset.charset().equals(UTF_8)) {
      return asset.charset();
    }
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      // No source starts with a NUL, but UTF-16 of one that starts in ASCII has one there.
      return bytes[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    Charset labelled = label.isEmpty() ? UTF_8 : labelled(asset, label, bytes);
    return labelled.equals(UTF_8) && !Decoding.isValid(bytes, UTF_8) && label.isEmpty()
        ? fallback
        : labelled;
  }

  private static Charset labelled(Asset asset, String label, byte[] bytes) {
    try {
      Charset charset = Charset.forName(label);
      if (charset.name().startsWith("UTF-")) {
        return UTF_8; // A label that can be read as ASCII is in no wider encoding.
      }
      // Browsers take these two labels for Windows-1252, and authors rely on it.
      Charset windows = Charset.forName("windows-1252");
      boolean western = charset.equals(ISO_8859_1) || charset.equals(US_ASCII);
      return western && Decoding.isValid(bytes, windows) ? windows : charset;
    } catch (IllegalArgumentException unknown) {
      throw new AssetException(
          Diagnostic.error("This says that it is in \"" + label + "\", which is no known charset.")
              .in(asset.path())
              .withCure("Correct the name, or save the file as UTF-8 and say so."));
    }
  }

  static String decode(Asset asset, byte[] bytes, Charset charset) {
    return Decoding.decode(
        asset.path(),
        bytes,
        charset,
        "Save it as UTF-8, or name its charset in the parameter <encoding>, such as windows-1252.");
  }
}

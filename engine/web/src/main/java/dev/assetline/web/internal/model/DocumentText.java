package dev.assetline.web.internal.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Decoding;
import dev.assetline.asset.internal.Splice;
import dev.assetline.internal.AssetPaths;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file with links as text, and the way back to its bytes that changes nothing but the edits. */
public final class DocumentText {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?:<meta\\s[^<>]{0,200}?charset|pageEncoding|<#ftl\\s[^<>]{0,200}?encoding)\\s*=\\s*[\"']?(\\w[\\w.:-]*)",
          Pattern.CASE_INSENSITIVE);

  private final Asset asset;
  private final byte[] bytes;
  private final Charset charset;
  private final String text;

  private DocumentText(Asset asset, byte[] bytes, Charset charset) {
    this.asset = asset;
    this.bytes = bytes;
    this.charset = charset;
    this.text = SourceText.decode(asset, bytes, charset);
  }

  public static DocumentText of(Document document, Asset page, Charset fallback) {
    byte[] bytes = SourceText.bytes(page);
    if (!document.isSource() || AssetPaths.type(page.path()).equals("svg")) {
      // Others decide how it is read. Latin-1 carries any bytes through, and links are ASCII.
      Charset charset = SourceText.charset(page, bytes, "", fallback);
      return new DocumentText(page, bytes, Decoding.isValid(bytes, charset) ? charset : ISO_8859_1);
    }
    // Browsers look for the label in the first kilobyte too.
    Matcher label = LABEL.matcher(new String(bytes, 0, Math.min(1024, bytes.length), ISO_8859_1));
    Charset charset = SourceText.charset(page, bytes, label.find() ? label.group(1) : "", fallback);
    return new DocumentText(page, bytes, charset);
  }

  public String text() {
    return text;
  }

  public Asset forTransforms() {
    // This charset writes the byte-order mark that a changed text would otherwise lose.
    return asset.withCharset(
        charset.name().startsWith("UTF-16") && Decoding.marked(bytes) != null ? UTF_16 : charset);
  }

  public Asset edited(List<Edit> edits, LinkFinder finder) {
    String mark = Decoding.marked(bytes) == null ? "" : "\uFEFF";
    if (!Arrays.equals(bytes, (mark + text).getBytes(charset))) {
      throw new AssetException(
          Diagnostic.error("This cannot be written back in " + charset + " without changing it.")
              .withCure("Save it as UTF-8."));
    }
    String edited = new Splice(text, edits).text();
    return finder.finish(asset.withBytes((mark + edited).getBytes(charset)), edited);
  }
}

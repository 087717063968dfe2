package dev.assetline.web.internal.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.asset.Asset;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Puts a small file in the place of a link to it, as a project's Vite configuration asks. */
public final class DataUrls {
  private DataUrls() {}

  /** Null if the link stays one. Code, and a file that has links itself, needs a real address. */
  public static @Nullable String of(String path, Targets targets, SiteSettings settings) {
    int limit = settings.config().inlineLimit();
    if (limit == 0
        || FileTypes.isJavaScript(path)
        || FileTypes.isCss(path)
        || targets.keepsName(path)) {
      return null;
    }
    FoundLinks found = targets.foundIn(Document.source(path));
    Asset file = found == null || found.links().isEmpty() ? targets.linked(path) : null;
    if (file == null || file.size() >= limit) {
      return null;
    }
    return "data:"
        + file.mediaType()
        + (file.mediaType().equals("image/svg+xml")
            ? "," + escaped(file.bytes())
            : ";base64," + Base64.getEncoder().encodeToString(file.bytes()));
  }

  /** Compresses better than Base64, and can stand in any string and in a url() with no quotes. */
  private static String escaped(byte[] text) {
    StringBuilder out = new StringBuilder();
    for (byte b : new String(text, ISO_8859_1).trim().getBytes(ISO_8859_1)) {
      boolean plain = b > 0 && (Character.isLetterOrDigit(b) || "-._~/:=,;".indexOf(b) >= 0);
      out.append(plain ? String.valueOf((char) b) : "%" + HexFormat.of().toHexDigits(b));
    }
    return out.toString();
  }
}

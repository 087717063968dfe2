package dev.assetline.web.internal.links;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.handover.StubBundleMark;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import java.util.Base64;

/** The hashes by which a browser checks a script or stylesheet. */
public final class Integrity {
  private Integrity() {}

  /** The value of an integrity attribute. */
  public static String of(Asset asset) {
    if (StubBundleMark.isOne(asset)) {
      return ""; // It changes while its page stays, and an empty value asks for no check.
    }
    Published published = Published.of(asset);
    if (published != null && published.integrity() != null) {
      return published.integrity();
    }
    byte[] hash = Hashes.digest("SHA-384").digest(asset.bytes());
    return "sha384-" + Base64.getEncoder().encodeToString(hash);
  }

  /** A browser checks a file from another origin only if it was fetched with CORS. */
  static String attributes(Asset linked, FoundLinks.Link link, boolean hasCrossOrigin) {
    boolean otherOrigin =
        Urls.isAbsolute(link.url()) || link.form() == FoundLinks.Form.BEHIND_EXPRESSION;
    return "integrity=\""
        + of(linked)
        + "\""
        + (otherOrigin && !hasCrossOrigin ? " crossorigin=\"anonymous\"" : "");
  }

  /**
   * The edit that writes a tag's hash. An import map has the bare value in the place of an
   * attribute.
   */
  static Edit edit(Asset linked, FoundLinks.Link link, FoundLinks.Tag tag, FoundLinks.Range place) {
    String text =
        place.equals(tag.source())
            ? of(linked)
            : (place.isEmpty() ? " " : "") + attributes(linked, link, tag.crossOrigin());
    return new Edit(place.start(), place.end(), text);
  }
}

package dev.assetline.web.internal.links;

import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Picture;
import java.util.List;
import java.util.StringJoiner;

/** Writes the attributes that offer a picture's versions. */
final class Srcset {
  private Srcset() {}

  /** Each link is spelled as the tag's own is, so that template code around that applies too. */
  static List<Edit> edits(Picture.Offer offer, String page, Targets targets) {
    Picture tag = offer.tag();
    String before = page.substring(tag.valueStart(), offer.link().nameStart()).stripLeading();
    String after = page.substring(offer.link().end(), tag.valueEnd()).stripTrailing();
    // A space would end the link. Template code has encoded those that it writes.
    String folder = before.matches("[^<{]*") ? before.replace(" ", "%20") : before;
    StringJoiner all = tag.expression() ? new StringJoiner(", ", "|", "|") : new StringJoiner(", ");
    for (List<String> version : offer.versions()) {
      String name =
          Urls.encode(AssetPaths.relativize(offer.written(), targets.finalPath(version.get(0))));
      all.add(folder + name + after + " " + version.get(1));
    }
    char quote = page.charAt(tag.valueStart() - 1) == '\'' ? '\'' : '"';
    String prefix =
        !tag.expression() ? "" : page.startsWith("data-th-", tag.start()) ? "data-th-" : "th:";
    // By this name, the guard knows whether src is still the picture that the versions show.
    String original = targets.finalPath(offer.written());
    String srcset =
        " data-assetline=\"./"
            + Urls.encode(original.substring(original.lastIndexOf('/') + 1))
            + "\" "
            + prefix
            + "srcset="
            + quote
            + all
            + quote;
    String sizes = "sizes=\"" + offer.sizes() + "\"";
    FoundLinks.Range old = tag.sizesAt();
    if (offer.sizes().isEmpty() || old == null) {
      return List.of(
          new Edit(tag.end(), tag.end(), offer.sizes().isEmpty() ? srcset : srcset + " " + sizes));
    }
    return List.of(new Edit(tag.end(), tag.end(), srcset), new Edit(old.start(), old.end(), sizes));
  }
}

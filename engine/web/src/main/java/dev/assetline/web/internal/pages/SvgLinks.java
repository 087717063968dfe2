package dev.assetline.web.internal.pages;

import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the links of an SVG file to images, fonts and other drawings. */
public record SvgLinks(PageLinks markup) implements LinkFinder {
  /** Most drawings link only to their own parts, and need not be parsed. */
  private static final Pattern OUTWARD =
      Pattern.compile("(?:href\\s*=|url\\()\\s*+[\"']?+(?!#|data:|&quot;#)|@import");

  @Override
  public boolean reads(Document document) {
    return AssetPaths.type(document.path()).equals("svg");
  }

  @Override
  public FoundLinks find(Document document, String text, Context context) {
    List<FoundLinks.Link> links = new ArrayList<>();
    if (OUTWARD.matcher(text).find()) {
      for (FoundLinks.Link link : markup.find(document, text, context).links()) {
        links.add(link.as(link.form(), Use.OTHER, null));
      }
    }
    return FoundLinks.of(links);
  }
}

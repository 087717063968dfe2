package dev.assetline.web.internal.model;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;

/** Finds the links in files that are published as they are, but for those links. */
public interface LinkFinder {
  /** Where are this file's links? No answer if no finder reads it. */
  Query<Document, FoundLinks> LINKS = Query.named("find links");

  /** Whether this reads a file. Of several finders that do, the first in the list is used. */
  boolean reads(Document document);

  /** The place and form of each link in a file's text. Warnings go to {@code context}. */
  FoundLinks find(Document document, String text, Context context) throws InterruptedException;

  /** The last word on a file in which links were changed. */
  default Asset finish(Asset rewritten, String text) {
    return rewritten;
  }
}

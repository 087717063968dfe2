package dev.assetline.web.internal.model.handover;

import dev.assetline.graph.internal.evaluation.Query;
import java.util.Map;

/**
 * What each source has become, since a page may link to either. The table stays the same through
 * edits, so pages need not read their targets to know.
 *
 * @param complete false if a job has failed, so that files are missing which the sources do have
 */
public record Renames(Map<String, String> byEarlierPath, boolean complete) {
  public static final Query.Call<Renames> OF_SITE = Query.single("list renames");

  /** Is there a source at this path that is published only as part of something else, if at all? */
  public static final Query<String, Boolean> IS_WITHHELD = Query.named("look for the source");
}

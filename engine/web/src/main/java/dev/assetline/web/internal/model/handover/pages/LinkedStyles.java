package dev.assetline.web.internal.model.handover.pages;

import dev.assetline.graph.internal.evaluation.Query;
import java.util.List;

/**
 * How stylesheets are used, across the site.
 *
 * @param names the plain names of those that a page or template links, and their sources where the
 *     link spells one
 * @param parts the paths of those that another stylesheet imports
 * @param compiledInPages the extensions of those that a page compiles by itself
 * @param together the scripts of each page that has several, in its order
 */
public record LinkedStyles(
    List<String> names,
    List<String> parts,
    List<String> compiledInPages,
    List<List<String>> together) {
  public static final Query.Call<LinkedStyles> OF_SITE =
      Query.single("see how stylesheets are used");
}

package dev.assetline.web.internal.stages.plan;

import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.List;
import java.util.Map;

/**
 * The sum of what all pages and scripts load. Any edit of a link may change it, so most jobs ask
 * for a part of it instead.
 *
 * @param loaded the scripts, and the stylesheets of libraries, that something loads
 * @param linkedFiles the other files that are published only because something links to them
 * @param needCare the scripts that esbuild must not read from the disk by itself
 */
public record Plan(
    Map<String, Loading> loaded,
    ImportMap importMap,
    LinkedStyles styles,
    List<String> linkedFiles,
    Modules modules,
    List<String> needCare) {
  public static final Query.Call<Plan> OF_SITE = Query.single("plan");

  /**
   * What the build of all ES modules must know.
   *
   * @param candidates the sorted scripts that may be modules
   * @param imports what each JavaScript file imports by path
   * @param kept the vendored scripts that must stay published, since a vendored page loads them
   */
  public record Modules(
      List<String> candidates, Map<String, List<String>> imports, Map<String, Use> kept) {
    public static final Query.Call<Modules> OF_SITE = Query.single("list the modules");
  }
}

package dev.assetline.web.internal.stages.plan;

import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import java.util.List;
import java.util.Map;

/**
 * The sum of what all pages and scripts load. Any edit of a link may change it, so most jobs ask
 * for a part of it instead.
 *
 * @param loaded the scripts, and the stylesheets of libraries, that something loads
 * @param linkedFiles the other files that are published only because something links to them
 * @param traits the scripts that have each
 */
public record Plan(
    Map<String, Loading> loaded,
    ImportMap importMap,
    LinkedStyles styles,
    List<String> linkedFiles,
    Modules modules,
    Map<Uses.Trait, List<String>> traits) {
  /** Reports what cannot work in a script: as errors if that is part of the site. */
  public static final Query<Check, Boolean> CHECK = Query.named("check the script");

  /** The key of {@link #CHECK}. */
  public record Check(String script, boolean inSite) {
    @Override
    public String toString() {
      return script;
    }
  }

  public List<String> with(Uses.Trait trait) {
    return traits.getOrDefault(trait, List.of());
  }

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

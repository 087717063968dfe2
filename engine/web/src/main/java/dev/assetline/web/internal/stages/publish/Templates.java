package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.graph.Output;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.graph.internal.output.Destination;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds the templates, with their links rewritten, to the results. */
public record Templates(SiteSettings settings) implements Generator {
  public static final String NAME = "add templates";

  /** What is this template with its links rewritten? */
  static final Query<Document, Asset> LINKED = Query.named("link template");

  @Override
  public void generate(Context context) {
    linked(context, settings)
        .forEach(
            (template, asset) ->
                context.emit(asset.withPath(folder(template.folder()) + "/" + template.path())));
  }

  /** Those without errors. */
  static Map<Document, Asset> linked(Context context, SiteSettings settings) {
    List<Document> templates = Document.Role.TEMPLATE.list(context, settings);
    Iterator<@Nullable Asset> assets = context.askAll(LINKED.aboutEach(templates)).iterator();
    Map<Document, Asset> all = new LinkedHashMap<>();
    Set<Path> taken = new HashSet<>();
    for (Document template : templates) {
      SiteSettings.Templates folder = settings.backend().templates().get(template.folder());
      Asset asset = assets.next();
      // As on the class path, the application's own goes before another module's.
      boolean first = taken.add(folder.target().resolve(template.path()));
      if (asset != null && (first || folder.origin() == null)) {
        all.put(template, asset);
      }
    }
    return all;
  }

  private static String folder(int index) {
    return Destination.APART + "templates/" + index;
  }

  /** Has the output write each folder of templates to its own target. */
  public Output route(Output output) {
    Output routed = output;
    for (int i = 0; i < settings.backend().templates().size(); i++) {
      routed = routed.route(folder(i), settings.backend().templates().get(i).target());
    }
    return routed;
  }

  public static boolean isOne(Asset result) {
    return result.path().startsWith(Destination.APART);
  }

  /** Those among a wave's results, by the file that each is written to. */
  public Map<Path, Asset> byFile(NavigableMap<String, Asset> results) {
    Map<Path, Asset> templates = new HashMap<>();
    for (int i = 0; i < settings.backend().templates().size(); i++) {
      Path target = settings.backend().templates().get(i).target();
      // The character after the slash ends the range.
      for (Asset page : results.subMap(folder(i) + "/", folder(i) + "0").values()) {
        templates.put(target.resolve(page.path().substring(folder(i).length() + 1)), page);
      }
    }
    return templates;
  }
}

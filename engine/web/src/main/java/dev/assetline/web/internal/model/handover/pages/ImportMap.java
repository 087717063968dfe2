package dev.assetline.web.internal.model.handover.pages;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What import maps say about the names of modules.
 *
 * @param paths for each name, or prefix that ends in a slash, the asset path that it stands for; or
 *     {@link #ELSEWHERE}
 * @param certain the names that every page which loads a module maps
 */
public record ImportMap(Map<String, String> paths, List<String> certain) {
  /** Stands for a URL that is not ours, or not the same on every page. It is no asset's path. */
  public static final String ELSEWHERE = "//";

  /** Stands between a scope, which is the start of an importer's path, and a name. */
  public static final char IN_SCOPE = '\n';

  public static final ImportMap NONE = new ImportMap(Map.of(), List.of());

  /** The maps of all pages together. */
  public static final Query.Call<ImportMap> OF_SITE = Query.single("merge the import maps");

  /** The same for a name in a given script, for which a scope may say otherwise. */
  public @Nullable String resolve(String name, String importer) {
    for (int end = paths.isEmpty() ? -1 : importer.length(); end >= 0; end--) {
      String scoped = importer.substring(0, end) + IN_SCOPE + name;
      String key = key(scoped);
      if (key != null && key.length() > end) {
        return resolve(scoped);
      }
    }
    return resolve(name);
  }

  /** An asset path, {@link #ELSEWHERE}, or null if the name is not mapped. */
  public @Nullable String resolve(String name) {
    String key = key(name);
    String path = key == null ? null : paths.get(key);
    return key == null || path == null || path.equals(ELSEWHERE)
        ? path
        : requireNonNullElse(
            AssetPaths.normalize(path + "/" + name.substring(key.length())), ELSEWHERE);
  }

  public boolean isCertain(String name) {
    String key = key(name);
    return key != null && certain.contains(key);
  }

  private @Nullable String key(String name) {
    String key = name;
    while (!key.isEmpty() && !paths.containsKey(key)) {
      key = key.substring(0, key.lastIndexOf('/', key.length() - 2) + 1);
    }
    return key.isEmpty() ? null : key;
  }
}

package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Lists what each source has become, since a page may link to either. The table stays the same
 * through edits, so pages need not read their targets to know.
 */
final class Renames implements Generator {
  private static final String TABLE = Conventions.PRIVATE + "renames";

  @Override
  public void generate(Context context) {
    StringBuilder table = new StringBuilder();
    for (Asset asset : context.readAll("**")) {
      List<String> history = asset.history();
      if (history.size() > 1 && !asset.originalPath().startsWith(Conventions.PRIVATE)) {
        for (String earlier : history.subList(0, history.size() - 1)) {
          table.append(earlier).append('\0').append(asset.path()).append('\0');
        }
      }
    }
    context.emit(Asset.of(TABLE, table.toString()));
  }

  static Map<String, String> read(Context context) {
    String[] cells = context.find(TABLE).map(Asset::text).orElse("").split("\0", -1);
    Map<String, String> renames = new TreeMap<>();
    for (int i = 0; i + 1 < cells.length; i += 2) {
      renames.putIfAbsent(cells[i], cells[i + 1]);
    }
    return renames;
  }
}

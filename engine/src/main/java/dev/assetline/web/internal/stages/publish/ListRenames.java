package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.model.handover.Renames;
import dev.assetline.web.internal.model.handover.Shelf;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the table of {@link Renames}. */
public final class ListRenames implements Generator {
  @Override
  public void generate(Context context) {
    Map<String, String> table = new TreeMap<>();
    for (Asset asset : context.describeAll("**")) {
      List<String> history = asset.history();
      if (!Shelf.isPrivate(asset.originalPath())) {
        for (String earlier : history.subList(0, history.size() - 1)) {
          table.putIfAbsent(earlier, asset.path());
        }
      }
    }
    new Renames(table).emit(context);
  }
}

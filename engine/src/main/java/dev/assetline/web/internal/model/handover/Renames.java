package dev.assetline.web.internal.model.handover;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Context;
import java.util.Map;

/**
 * What each source has become, since a page may link to either. The table stays the same through
 * edits, so pages need not read their targets to know.
 */
public record Renames(Map<String, String> byEarlierPath) {
  private static final Shelf<Renames> SHELF = new Shelf<>("renames", Renames.class);

  public void emit(Context context) {
    context.emit(SHELF.item("all", this));
  }

  public static boolean exist(Context context) {
    return context.exists(SHELF.path("all"));
  }

  /** Empty in a wave that has failed, where the table cannot be made. */
  public static Renames read(Context context) {
    return requireNonNullElse(SHELF.find(context, "all"), new Renames(Map.of()));
  }
}

package dev.assetline.web.internal.model.handover;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Context;
import java.util.Collections;
import java.util.List;

/** The static files that the application serves by itself, by their sorted paths below its root. */
public record AppFiles(List<String> paths) {
  private static final Shelf<AppFiles> SHELF = new Shelf<>("app", AppFiles.class);

  public static AppFiles read(Context context) {
    return requireNonNullElse(SHELF.find(context, "all"), new AppFiles(List.of()));
  }

  public void emit(Context context) {
    context.emit(SHELF.item("all", this));
  }

  public static boolean isTable(String path) {
    return SHELF.holds(path);
  }

  public boolean has(String path) {
    return Collections.binarySearch(paths, path) >= 0;
  }
}

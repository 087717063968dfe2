package dev.assetline.web.internal.model.handover.pages;

import dev.assetline.web.internal.model.handover.Shelf;
import java.util.List;

/** The files that a JavaScript file seems to name in its import statements. */
public record StaticImports(String importer, List<String> paths) {
  public static final Shelf<StaticImports> SHELF =
      new Shelf<>("static-imports", StaticImports.class);
}

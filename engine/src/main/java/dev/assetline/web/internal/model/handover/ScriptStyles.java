package dev.assetline.web.internal.model.handover;

import dev.assetline.asset.Asset;
import org.jspecify.annotations.Nullable;

/**
 * The stylesheet that a script's imports add up to. It waits on a shelf, under its plain name,
 * since another stylesheet may have that name until the compile stage is over.
 *
 * @param namesake an import of the script that would have the same name by itself
 */
public record ScriptStyles(@Nullable String namesake) {
  public static final Shelf<ScriptStyles> SHELF = new Shelf<>("styles", ScriptStyles.class);

  /** Whether these styles hold all of that stylesheet, and so take its place. */
  public boolean replace(Asset stylesheet) {
    return namesake != null && stylesheet.history().contains(namesake);
  }
}

package dev.assetline.web.internal.model.handover.pages;

import dev.assetline.web.internal.model.handover.Shelf;
import java.util.List;

/**
 * The scripts, stylesheets and libraries' files that one page or script asks a browser for. This
 * stays the same through most edits of that file, so the plan need not be made again.
 *
 * @param names the modules that its inline scripts import by name
 * @param wholePage whether it is a page of the site, which no other file adds to
 */
public record Uses(
    List<Target> targets, List<String> names, ImportMap importMap, boolean wholePage) {
  public static final Shelf<Uses> SHELF = new Shelf<>("uses", Uses.class);
  public static final Shelf<Uses> OF_VENDORED_PAGES = new Shelf<>("vendored-uses", Uses.class);
  public static final Uses NONE = new Uses(List.of(), List.of(), ImportMap.NONE, false);

  /** {@code candidates} are the paths that a link may stand for, the likeliest first. */
  public record Target(List<String> candidates, Use use) {}

  public boolean isEmpty() {
    return targets.isEmpty() && names.isEmpty() && importMap.paths().isEmpty();
  }
}

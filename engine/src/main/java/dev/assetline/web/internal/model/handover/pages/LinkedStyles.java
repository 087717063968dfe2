package dev.assetline.web.internal.model.handover.pages;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Context;
import dev.assetline.web.internal.model.handover.Shelf;
import java.util.List;

/**
 * How stylesheets are used, across the site.
 *
 * @param names the plain names of those that a page or template links
 * @param parts the paths of those that another stylesheet imports
 * @param compiledInPages the extensions of those that a page compiles by itself
 */
public record LinkedStyles(List<String> names, List<String> parts, List<String> compiledInPages) {
  private static final Shelf<LinkedStyles> SHELF = new Shelf<>("linked", LinkedStyles.class);

  public static LinkedStyles read(Context context) {
    return requireNonNullElse(
        SHELF.find(context, "all"), new LinkedStyles(List.of(), List.of(), List.of()));
  }

  public void emit(Context context) {
    context.emit(SHELF.item("all", this));
  }
}

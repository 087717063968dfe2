package dev.assetline.web.internal.model.handover;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Context;
import java.util.List;

/** The plain names of the stylesheets that any page or template links. */
public record LinkedStyles(List<String> names) {
  private static final Shelf<LinkedStyles> SHELF = new Shelf<>("linked", LinkedStyles.class);

  public static LinkedStyles read(Context context) {
    return requireNonNullElse(SHELF.find(context, "all"), new LinkedStyles(List.of()));
  }

  public void emit(Context context) {
    context.emit(SHELF.item("all", this));
  }
}

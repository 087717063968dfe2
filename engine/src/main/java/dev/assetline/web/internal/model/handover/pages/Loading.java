package dev.assetline.web.internal.model.handover.pages;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Context;
import dev.assetline.web.internal.model.handover.Shelf;
import java.util.List;

/**
 * The ways in which pages and scripts load one file. For a file that is no entry by its name, this
 * is also the ticket for the job that builds it.
 */
public record Loading(List<Use> uses) {
  public static final Shelf<Loading> SHELF = new Shelf<>("loaded", Loading.class);

  /** The vendored scripts that only need to stay published, since a vendored page loads them. */
  public static final Shelf<Loading> KEPT = new Shelf<>("kept", Loading.class);

  /** Such a job's result waits here under its plain name, since its source may still have that. */
  public static final Shelf<String> RESULTS = new Shelf<>("built", String.class);

  /** The source of an entry that became a classic script, for the modules that import it. */
  public static final Shelf<String> SOURCES = new Shelf<>("source", String.class);

  public static Loading of(Context context, String path) {
    return requireNonNullElse(SHELF.find(context, path), new Loading(List.of()));
  }

  public boolean has(Use use) {
    return uses.contains(use);
  }
}

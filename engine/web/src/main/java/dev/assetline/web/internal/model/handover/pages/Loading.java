package dev.assetline.web.internal.model.handover.pages;

import dev.assetline.graph.internal.evaluation.Query;
import java.util.List;

/** The ways in which pages and scripts load one file. */
public record Loading(List<Use> uses) {
  /** How is this script loaded? */
  public static final Query<String, Loading> OF = Query.named("see what loads");

  public static final Loading NEVER = new Loading(List.of());

  public boolean has(Use use) {
    return uses.contains(use);
  }
}

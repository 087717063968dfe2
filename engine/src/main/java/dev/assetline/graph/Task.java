package dev.assetline.graph;

import dev.assetline.asset.Asset;
import org.jspecify.annotations.Nullable;

/** A job's state during one wave. Guarded by its {@link Scheduler}. */
final class Task {
  /** The asset's path; empty for a generator. */
  final String path;

  final @Nullable Asset input;
  final @Nullable Transform transform;

  boolean claimed;
  @Nullable Task awaited;
  volatile @Nullable Memo memo;

  /** How many tasks wait for this one further down its thread's stack. */
  int nesting;

  /** The longest chain of results that it needs. */
  int depth;

  Task(String path, @Nullable Asset input, @Nullable Transform transform) {
    this.path = path;
    this.input = input;
    this.transform = transform;
  }
}

package dev.assetline.graph.internal;

/** Adds stages to a pipeline's builder once a wave needs them. */
@FunctionalInterface
public interface LastStages<B> {
  void addTo(B builder);
}

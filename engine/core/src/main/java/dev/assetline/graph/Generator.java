package dev.assetline.graph;

/** A step that has no source file: it reads through its context and emits assets. */
@FunctionalInterface
public interface Generator {
  /**
   * Emits assets through the context.
   *
   * @throws Exception to fail the wave; an {@link dev.assetline.asset.AssetException} carries a
   *     place and a cure
   */
  void generate(Context context) throws Exception;
}

package dev.assetline.web.internal.bundler;

import dev.assetline.asset.AssetException;
import dev.assetline.web.internal.tools.EsbuildPlugin;

/** Decides what one kind of import means. */
interface Resolver {
  /**
   * Answers esbuild's question about an import in the asset {@code importer}.
   *
   * @throws AssetException for an error, which esbuild places at the import
   */
  EsbuildPlugin.Answer resolve(String specifier, String importer, String kind)
      throws InterruptedException;
}

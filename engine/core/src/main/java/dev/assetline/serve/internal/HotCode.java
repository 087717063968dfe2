package dev.assetline.serve.internal;

import dev.assetline.asset.Asset;

/**
 * One source module as a function that a page can run again.
 *
 * @param id its path, encoded for a URL
 * @param asset holds the function, as an expression whose first line has no mappings
 * @param shape changes when the module's imports or exports do
 */
public record HotCode(String id, Asset asset, String shape) {
  public String version() {
    return asset.sha256().substring(0, 12);
  }
}

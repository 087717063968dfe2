package dev.assetline.serve.internal;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.internal.Urls;

/**
 * One source module as a function that a page can run again.
 *
 * @param id its path, encoded for a URL
 * @param asset holds the function, as an expression whose first line has no mappings
 */
public record HotCode(String id, Asset asset) {
  private static final String FOLDER = ".assetline/hot/";
  private static final String ENDING = ".code";
  private static final Attribute<String> SHAPE = Attribute.of("assetline.shape", String.class);

  /** The path of the asset for a module. */
  public static String path(String module) {
    return FOLDER + module + ENDING;
  }

  public static boolean holds(String path) {
    return path.startsWith(FOLDER) && path.endsWith(ENDING);
  }

  /** The asset to emit. {@code shape} changes when the module's imports or exports do. */
  public static Asset asset(String module, Asset function, String shape) {
    return Asset.of(path(module), function.bytes())
        .withSourceMap(function.sourceMap().orElse(null))
        .with(SHAPE, shape);
  }

  public static HotCode of(Asset asset) {
    String path = asset.path();
    return new HotCode(
        Urls.encode(path.substring(FOLDER.length(), path.length() - ENDING.length())), asset);
  }

  public String version() {
    return asset.sha256().substring(0, 12);
  }

  public boolean hasShapeOf(HotCode other) {
    return asset.attribute(SHAPE).equals(other.asset.attribute(SHAPE));
  }
}

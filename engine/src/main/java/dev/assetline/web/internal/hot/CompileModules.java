package dev.assetline.web.internal.hot;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.stages.ChoosyStage;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.tools.Esbuild;

/** Makes a function of each source module. A page can have it before the later stages have run. */
public record CompileModules(SiteModel site, Esbuild esbuild) implements ChoosyStage {
  /** Past this it is generated code or data, which nobody edits by hand. */
  private static final int LARGEST = 512 << 10;

  static boolean isModule(String path, FileTypes types) {
    return types.isScript(path) || AssetPaths.type(path).equals("json");
  }

  @Override
  public boolean accepts(Asset asset) {
    String path = asset.path();
    return isModule(path, site.types())
        && !Shelf.isPrivate(path)
        && !Conventions.isVendored(path)
        && !Conventions.isMinified(path)
        && !Conventions.isToolFile(path)
        && !Conventions.isToolConfig(path)
        && !site.conventions().isServiceWorker(path)
        && asset.size() <= LARGEST;
  }

  @Override
  public Asset apply(Asset asset, Context context) throws InterruptedException {
    Sources sources = new Sources(context, site);
    try {
      // Most such files are classic scripts, which are never bundled.
      if (!FileTypes.isJavaScript(asset.path()) || Import.mayBeIn(sources.text(asset))) {
        new ModuleJob(new Builds(sources, esbuild), asset.path()).run();
      }
    } catch (AssetException e) {
      // It is linked as it is, if anything imports it, and that reports the error.
    }
    return asset;
  }
}

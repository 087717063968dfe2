package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.model.handover.Tickets;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.stages.ChoosyStage;
import dev.assetline.web.internal.tools.Esbuild;
import org.jspecify.annotations.Nullable;

/** Compiles the entries, the stylesheets and the {@link Tickets}. */
public final class Compile implements ChoosyStage {
  private final SiteModel site;
  private final Esbuild esbuild;

  public Compile(SiteModel site, Esbuild esbuild) {
    this.site = site;
    this.esbuild = esbuild;
  }

  @Override
  public boolean accepts(Asset asset) {
    String path = asset.path();
    return Shelf.isPrivate(path)
        ? Tickets.MODULES.holds(path)
            || Tickets.CHUNKS.holds(path)
            || Tickets.BUNDLES.holds(path)
            || isTicketOfLoadedFile(asset)
        : FileTypes.isCss(path) || site.conventions().isEntry(path);
  }

  private boolean isSourceOfStyles(String path) {
    return site.types().isStyle(path) && !Shelf.isPrivate(path);
  }

  private boolean isTicketOfLoadedFile(Asset asset) {
    return Loading.SHELF.holds(asset.path())
        && !site.conventions().isEntry(Loading.SHELF.key(asset));
  }

  @Override
  public @Nullable Asset apply(Asset asset, Context context) throws InterruptedException {
    Sources sources = new Sources(context, site);
    if (isSourceOfStyles(asset.path())) {
      return StyleEntries.compile(asset, sources, esbuild);
    }
    Builds builds = new Builds(sources, esbuild);
    Asset result = compile(asset, builds);
    builds.notes().emit(context);
    return result;
  }

  private @Nullable Asset compile(Asset asset, Builds builds) throws InterruptedException {
    String path = asset.path();
    if (Tickets.MODULES.holds(path)) {
      new ScriptEntries(builds).compileModules(Tickets.MODULES.value(asset).paths());
      return null;
    }
    if (Tickets.CHUNKS.holds(path)) {
      return Bundles.compileChunk(asset, builds);
    }
    if (Tickets.BUNDLES.holds(path)) {
      return Bundles.merge(asset, builds);
    }
    boolean ticket = Loading.SHELF.holds(path);
    Asset source = ticket ? builds.sources().read(Loading.SHELF.key(asset)) : asset;
    return site.types().isStyle(source.path())
        ? StyleEntries.compile(source, builds)
        : new ScriptEntries(builds).compile(source);
  }
}

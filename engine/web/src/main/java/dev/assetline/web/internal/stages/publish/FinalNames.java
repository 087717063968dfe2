package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;
import dev.assetline.steps.internal.MapFiles;
import dev.assetline.web.internal.links.DataUrls;
import dev.assetline.web.internal.links.Integrity;
import dev.assetline.web.internal.links.LinkRewriter;
import dev.assetline.web.internal.links.RootLinks;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.handover.StubBundleMark;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each published asset its final name and links, and writes its source map. */
public final class FinalNames implements Transform {
  private final SiteModel site;
  private final SiteSettings settings;

  public FinalNames(SiteModel site) {
    this.site = site;
    this.settings = site.settings();
  }

  /** A template keeps its name, and has no place in the manifest. */
  @Nullable Asset template(Document document, Context context) {
    Asset asset = document.find(context).orElse(null);
    return asset == null
        ? null
        : rewrite(document, asset, new Targets(context, site, document), context);
  }

  private Asset rewrite(Document document, Asset asset, Targets targets, Context context) {
    FoundLinks found = targets.foundIn(document);
    return found == null
            || (found.links().isEmpty()
                && found.scriptPlace() < 0
                && found.nonce() == null
                && !site.settings().convertsPictures())
        ? asset
        : new LinkRewriter(context, site, targets, document, asset, found).rewrite();
  }

  @Override
  public Asset apply(Asset asset, Context context) {
    String path = asset.path();
    Document document = Document.source(path);
    Targets targets = new Targets(context, site, document);
    boolean script = FileTypes.isJavaScript(path);
    boolean code = script || FileTypes.isCss(path);
    Asset linked =
        code ? replaceTokens(asset, targets, context) : rewrite(document, asset, targets, context);
    if (!targets.keepsName(path)) {
      linked =
          linked.withPath(
              script
                  ? targets.finalPath(path)
                  : Targets.fingerprinted(path, targets.digest(linked)));
    }
    if (StubBundleMark.isOne(linked)) {
      // It gets its map when it is whole.
      return linked.with(Published.KEY, new Published(path, null, List.of()));
    }
    linked = code ? writeMap(linked, context) : linked;
    String integrity = code && settings.finish().integrity() ? Integrity.of(linked) : null;
    return (settings.keepsMaps() ? linked : linked.withSourceMap(null))
        .with(
            Published.KEY,
            new Published(
                path,
                integrity,
                UnlinkedFiles.applies(settings) ? List.copyOf(targets.named()) : List.of()));
  }

  private Asset replaceTokens(Asset asset, Targets targets, Context context) {
    PublicPath publicPath = settings.served();
    List<Edit> edits = new ArrayList<>();
    for (LinkToken token : RootLinks.tokens(asset, settings)) {
      String version =
          token.width() > 0 && settings.convertsPictures()
              ? context.ask(Picture.ASKED.about(asset.path())).get(token.target() + token.suffix())
              : null;
      if (version != null) {
        String url = token.url(asset.path(), targets.finalPath(version), publicPath);
        edits.add(new Edit(token.start(), token.end() + token.suffix().length(), url));
        continue;
      }
      String target = token.followsTarget() ? targets.find(token.target()) : null;

      String data =
          target != null && token.mayBeInlined() ? DataUrls.of(target, targets, settings) : null;
      edits.add(
          new Edit(
              token.start(),
              token.end(),
              data != null
                  ? data
                  : token.url(
                      asset.path(),
                      target == null ? token.target() : targets.finalPath(target),
                      publicPath)));
    }
    return asset.withEdits(edits);
  }

  private Asset writeMap(Asset asset, Context context) {
    SourceMap map = asset.sourceMap().orElse(null);
    if (map == null || settings.finish().maps() == SiteSettings.Maps.NONE) {
      return asset;
    }
    if (settings.finish().maps() == SiteSettings.Maps.INLINE) {
      return MapFiles.inline(asset, map);
    }
    String mapPath = asset.path() + ".map";
    context.emit(MapFiles.file(map, mapPath));
    return settings.finish().maps() == SiteSettings.Maps.LINKED
        ? MapFiles.linked(asset, mapPath)
        : asset;
  }
}

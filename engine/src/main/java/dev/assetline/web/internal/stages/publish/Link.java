package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.graph.Context;
import dev.assetline.serve.internal.HotCode;
import dev.assetline.steps.internal.MapFiles;
import dev.assetline.web.internal.links.Integrity;
import dev.assetline.web.internal.links.LinkRewriter;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.AppFiles;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.handover.SideFolder;
import dev.assetline.web.internal.model.handover.Skeleton;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.stages.ChoosyStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each published asset its final name and links, and writes its source map. */
public final class Link implements ChoosyStage {
  private final SiteModel site;
  private final SiteSettings settings;

  public Link(SiteModel site) {
    this.site = site;
    this.settings = site.settings();
  }

  @Override
  public boolean accepts(Asset asset) {
    // Stages after this one still need the application's files, and the modules of a watch.
    return !AppFiles.isTable(asset.path()) && !HotCode.holds(asset.path());
  }

  @Override
  public @Nullable Asset apply(Asset asset, Context context) {
    if (SideFolder.PUBLIC.holds(asset.path())) {
      return asset.withPath(SideFolder.PUBLIC.below(asset.path()));
    }
    if (!site.conventions().isPublished(asset)) {
      if (asset.name().startsWith("package")
          && asset.extension().equals("json")
          && !Set.of("package", "package-lock").contains(asset.stem())) {
        context.report(
            Diagnostic.warning("No package*.json is published.")
                .withCure("If this is data, rename it."));
      }
      return null;
    }
    String path = asset.path();
    Targets targets = new Targets(context, site);
    boolean script = FileTypes.isJavaScript(path);
    boolean code = script || FileTypes.isCss(path);
    Asset linked = asset;
    if (code) {
      linked = replaceTokens(asset, targets);
    } else if (FoundLinks.MARK.isOn(asset)) {
      linked = new LinkRewriter(context, site, targets, asset).rewrite();
    }
    if (SideFolder.TEMPLATES.holds(path)) {
      return linked;
    }
    if (!targets.keepsName(path)) {
      linked =
          linked.withPath(
              script
                  ? targets.finalPath(path)
                  : Targets.fingerprinted(path, targets.digest(linked)));
    }
    if (Skeleton.MARK.isOn(linked)) {
      return Published.MARK.put(
          linked, new Published(path, null)); // It gets its map when it is whole.
    }
    linked = code ? writeMap(linked, context) : linked;
    String integrity = code && settings.integrity() ? Integrity.of(linked) : null;
    return Published.MARK.put(linked.withSourceMap(null), new Published(path, integrity));
  }

  private Asset replaceTokens(Asset asset, Targets targets) {
    PublicPath publicPath = settings.served();
    List<Edit> edits = new ArrayList<>();
    for (LinkToken token : Targets.tokens(asset)) {
      String target = token.followsTarget() ? targets.find(token.target()) : null;
      String file = target == null ? token.target() : targets.finalPath(target);
      edits.add(new Edit(token.start(), token.end(), token.url(asset.path(), file, publicPath)));
    }
    return asset.withEdits(edits);
  }

  private Asset writeMap(Asset asset, Context context) {
    SourceMap map = asset.sourceMap().orElse(null);
    if (map == null || settings.maps() == SiteSettings.Maps.NONE) {
      return asset;
    }
    if (settings.maps() == SiteSettings.Maps.INLINE) {
      return MapFiles.inline(asset, map);
    }
    String mapPath = asset.path() + ".map";
    context.emit(MapFiles.file(map, mapPath));
    return settings.maps() == SiteSettings.Maps.LINKED ? MapFiles.linked(asset, mapPath) : asset;
  }
}

package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;
import dev.assetline.steps.internal.MapFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each published asset its final name and links, and writes its source map. */
final class Link implements Transform {
  /** The name without the fingerprint, on each asset that the manifest lists. */
  static final Attribute<String> PLAIN = Attribute.of("assetline.plain", String.class);

  static final Attribute<String> INTEGRITY = Attribute.of("assetline.integrity", String.class);

  private final Toolchain tools;
  private final SiteSettings settings;
  private final Conventions conventions;

  Link(Toolchain tools, Conventions conventions) {
    this.tools = tools;
    this.settings = tools.settings();
    this.conventions = conventions;
  }

  @Override
  public @Nullable Asset apply(Asset asset, Context context) {
    if (!Targets.isPublished(asset)) {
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
    Targets targets = new Targets(context, conventions, settings);
    if (Conventions.isTemplate(path)) {
      return new PageLinks(context, targets, tools, path).rewrite(asset);
    }
    boolean script = Conventions.isJavaScript(path);
    boolean code = script || Conventions.isCss(path);
    Asset linked = asset;
    if (code) {
      linked = replaceTokens(asset, targets);
    } else if (Conventions.isPage(path)) {
      linked = new PageLinks(context, targets, tools, path).rewrite(asset);
    } else if (Conventions.isWebManifest(path)) {
      linked = WebManifest.rewrite(asset, new PageLinks(context, targets, tools, path), context);
    }
    if (!conventions.keepsName(path)) {
      linked =
          linked.withPath(
              script
                  ? targets.finalPath(path)
                  : Targets.fingerprinted(path, targets.digest(linked)));
    }
    if (code) {
      linked = writeMap(linked, context);
      linked = settings.integrity ? linked.with(INTEGRITY, Targets.integrity(linked)) : linked;
    }
    return linked.withSourceMap(null).with(PLAIN, path);
  }

  private Asset replaceTokens(Asset asset, Targets targets) {
    PublicPath publicPath = PublicPath.of(settings.publicPath);
    List<Edit> edits = new ArrayList<>();
    for (LinkToken token : LinkToken.findAll(asset.text())) {
      String target = targets.find(token.target());
      String file = target == null ? token.target() : targets.finalPath(target);
      edits.add(new Edit(token.start(), token.end(), token.url(asset.path(), file, publicPath)));
    }
    return asset.withEdits(edits);
  }

  private Asset writeMap(Asset asset, Context context) {
    SourceMap map = asset.sourceMap().orElse(null);
    if (map == null || settings.maps == SiteSettings.Maps.NONE) {
      return asset;
    }
    if (settings.maps == SiteSettings.Maps.INLINE) {
      return MapFiles.inline(asset, map);
    }
    String mapPath = asset.path() + ".map";
    context.emit(MapFiles.file(map, mapPath));
    return settings.maps == SiteSettings.Maps.LINKED ? MapFiles.linked(asset, mapPath) : asset;
  }
}

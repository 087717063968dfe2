package dev.assetline.web.internal.stages;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.ScriptStyles;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what depends on the entries' imports. A script that no entry imports is minified and
 * published by itself, and the styles that a script imports get their name.
 */
public final class PublishRest implements ChoosyStage {
  private final SiteModel site;
  private final Esbuild esbuild;

  public PublishRest(SiteModel site, Esbuild esbuild) {
    this.site = site;
    this.esbuild = esbuild;
  }

  @Override
  public boolean accepts(Asset asset) {
    String path = asset.path();
    if (Shelf.isPrivate(path)) {
      return ScriptStyles.SHELF.holds(path);
    }
    return FileTypes.isCss(path)
        || isLoose(asset)
        || (site.settings().hasMaps() && path.endsWith(".map"));
  }

  private static boolean isLoose(Asset asset) {
    return FileTypes.isJavaScript(asset.path())
        && !Conventions.isToolFile(asset.path())
        && !Built.MARK.isOn(asset);
  }

  @Override
  public @Nullable Asset apply(Asset asset, Context context) throws InterruptedException {
    String path = asset.path();
    if (ScriptStyles.SHELF.holds(path)) {
      String plain = ScriptStyles.SHELF.key(asset);
      boolean merged =
          context.find(plain).filter(ScriptStyles.SHELF.value(asset)::replace).isPresent();
      return merged ? null : asset.withPath(plain);
    }
    if (FileTypes.isCss(path)) {
      // A script that imports the stylesheet beside it gives one file, with all of its styles.
      Asset styles = context.find(ScriptStyles.SHELF.path(path)).orElse(null);
      return styles != null && ScriptStyles.SHELF.value(styles).replace(asset)
          ? Built.from(asset, styles, path)
          : asset;
    }
    if (path.endsWith(".map")) {
      // It has gone into the map that we write for its file.
      String mapped = AssetPaths.withExtension(path, "");
      boolean code = FileTypes.isCss(mapped) || FileTypes.isJavaScript(mapped);
      return code && context.exists(mapped) ? null : asset;
    }
    return alone(asset, context);
  }

  private Asset alone(Asset script, Context context) throws InterruptedException {
    Notes notes = Notes.readAll(context);
    String path = script.path();
    if (notes.isTaken(path)) {
      return script;
    }
    Sources sources = new Sources(context, site);
    ScriptCompiler scripts = new ScriptCompiler(new Builds(sources, esbuild));
    // A minified module that names no relative path needs no link, and keeps its bytes.
    String text = sources.text(path);
    boolean done =
        Conventions.isMinified(path)
            && Stream.of("\"./", "\"../", "'./", "'../").noneMatch(text::contains);
    Asset compiled =
        !done && scripts.isModule(path)
            ? scripts.moduleAlone(path, other -> isPublished(other, notes, context))
            : scripts.classic(path);
    return compiled == null ? script : Built.from(script, compiled, path);
  }

  private static boolean isPublished(String path, Notes notes, Context context) {
    return FileTypes.isJavaScript(path)
        && !Conventions.isToolFile(path)
        && (!notes.isTaken(path) || !isLoose(context.read(path)));
  }
}

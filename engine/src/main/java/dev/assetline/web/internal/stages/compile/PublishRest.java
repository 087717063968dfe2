package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.SelfLocating;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.ScriptStyles;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.model.handover.Tickets;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.stages.ChoosyStage;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.List;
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
      return ScriptStyles.SHELF.holds(path) || Loading.RESULTS.holds(path);
    }
    return FileTypes.isCss(path)
        || isLoose(asset)
        || (site.types().language(path) != null && !Built.MARK.isOn(asset))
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
    if (Loading.RESULTS.holds(path)) {
      return asset.withPath(Loading.RESULTS.key(asset));
    }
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
    Language language = site.types().language(path);
    if (language != null) {
      // A compiler in the page may fetch it.
      Sources sources = new Sources(context, site);
      boolean asItIs =
          !language.isInstalled(sources) || StyleEntries.isCompiledInPages(path, sources);
      return asItIs ? Built.MARK.put(asset, Built.ALONE) : asset;
    }
    if (path.endsWith(".map")) {
      // It has gone into the map that we write for its file.
      String mapped = AssetPaths.withExtension(path, "");
      boolean code = FileTypes.isCss(mapped) || FileTypes.isJavaScript(mapped);
      return code && context.exists(mapped) ? null : asset;
    }
    return alone(asset, context);
  }

  private @Nullable Asset alone(Asset script, Context context) throws InterruptedException {
    String path = script.path();
    if (context.exists(Loading.RESULTS.path(path))) {
      return null;
    }
    Notes notes = Notes.readAll(context);
    // An entry that has failed, or whose fellow modules have, is not tried again here.
    if (isTaken(path, notes, context)
        || context.exists(Loading.SHELF.path(path))
        || context.exists(Tickets.LEFT_TO_MODULES.path(path))) {
      return script;
    }
    return AsItIs.unlessCompiled(
        script, new Sources(context, site), esbuild, builds -> compile(script, notes, builds));
  }

  private static boolean isTaken(String path, Notes notes, Context context) {
    return notes.isTaken(path) && !context.exists(Loading.KEPT.path(path));
  }

  private @Nullable Asset compile(Asset script, Notes notes, Builds builds)
      throws InterruptedException {
    String path = script.path();
    ScriptKinds.Kind kind = builds.kinds().of(path);
    if (Conventions.isToolConfig(path)
        && (kind.needsBundling()
            || builds.kinds().syntax(path).commonJs()
            || !builds.kinds().syntax(path).strayRequires().isEmpty())) {
      return script; // Only Node.js could run it.
    }
    ScriptCompiler scripts = new ScriptCompiler(builds);
    if (kind != ScriptKinds.Kind.MODULE) {
      return built(script, scripts.classic(path));
    }
    Context context = builds.sources().context();
    Asset compiled = scripts.moduleAlone(path, other -> publishedModule(other, notes, context));
    if (compiled != null
        && Conventions.isMinified(path)
        && Targets.tokens(compiled).isEmpty()
        && builds.kinds().syntax(path).imports().stream().noneMatch(Urls::isPath)) {
      compiled = scripts.classic(path); // It needs no link, and keeps its bytes.
    }
    return built(script, compiled);
  }

  private @Nullable Asset built(Asset script, @Nullable Asset compiled) {
    if (compiled == null) {
      return null;
    }
    Built facts =
        new Built(
            false,
            SelfLocating.isIn(script.path(), compiled.text(), script.path(), site.types()),
            null,
            List.of(),
            List.of());
    return Built.MARK.put(Built.from(script, compiled, script.path()), facts);
  }

  /** The plain name under which a browser can import a script with its exports; null if none. */
  private static @Nullable String publishedModule(String path, Notes notes, Context context) {
    if (!FileTypes.isJavaScript(path)
        || Conventions.isToolFile(path)
        || Libraries.isLibraryPath(path)) {
      return null;
    }
    if (context.exists(Loading.RESULTS.path(SharedModules.secondName(path)))) {
      return SharedModules.secondName(path);
    }
    boolean there =
        !isTaken(path, notes, context)
            || context.exists(Loading.RESULTS.path(path))
            || !isLoose(context.read(path));
    return there && !context.exists(Loading.SOURCES.path(path)) ? path : null;
  }
}

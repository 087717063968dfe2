package dev.assetline.web.internal.stages.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.links.LinkPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.OtherFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.model.handover.SideFolder;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.stages.ChoosyStage;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Has each file that a link finder reads carry the places of its links, and lists the {@link Uses}
 * of pages and scripts for the plan.
 */
public final class FindLinks implements ChoosyStage {
  private final SiteModel site;
  private final Esbuild esbuild;

  public FindLinks(SiteModel site, Esbuild esbuild) {
    this.site = site;
    this.esbuild = esbuild;
  }

  @Override
  public boolean accepts(Asset asset) {
    String path = asset.path();
    if (Shelf.isPrivate(path)) {
      return SideFolder.TEMPLATES.holds(path)
          || ((FileTypes.isPage(path) || FileTypes.isJavaScript(path))
              && asset.size() <= SourceText.LARGEST);
    }
    return site.types().isScript(path)
        || (StyleEntries.mayImportParts(path, site.types()) && asset.size() <= SourceText.LARGEST)
        || FileTypes.isPage(path)
        || (site.finder(path) != null && asset.size() <= SourceText.LARGEST);
  }

  @Override
  public Asset apply(Asset asset, Context context) throws InterruptedException {
    String path = asset.path();
    LinkFinder finder = site.finder(path);
    if (finder == null && Shelf.isPrivate(path)) {
      emit(importsOfOthers(asset, context), Uses.SHELF, path, context);
      return asset;
    }
    if (finder == null) {
      boolean script = site.types().isScript(path);
      emit(
          script
              ? new ScriptUses(new Sources(context, site), esbuild).of(asset)
              : StyleEntries.parts(asset, site.types()),
          Uses.SHELF,
          path,
          context);
      return asset;
    }
    FoundLinks found =
        finder.find(path, DocumentText.of(asset, site.settings().encoding()).text(), context);
    emit(
        uses(path, found),
        Conventions.isVendored(path) ? Uses.OF_VENDORED_PAGES : Uses.SHELF,
        path,
        context);
    return found.links().isEmpty() && found.scriptPlace() < 0
        ? asset
        : FoundLinks.MARK.put(asset, found);
  }

  private static void emit(Uses uses, Shelf<Uses> shelf, String path, Context context) {
    if (!uses.isEmpty()) {
      context.emit(shelf.item(Hashes.sha256(path), uses));
    }
  }

  /** What a script that is served as it is imports from the site. */
  private Uses importsOfOthers(Asset script, Context context) {
    OtherFiles others = new OtherFiles(context, site);
    List<Uses.Target> targets = new ArrayList<>();
    for (String path :
        SharedModules.imported(script.path(), new String(script.bytes(), UTF_8), site.settings())) {
      if (!others.has(path)) {
        targets.add(new Uses.Target(List.of(path), Use.IMPORT));
      }
    }
    return new Uses(targets, List.of(), ImportMap.NONE, false);
  }

  private Uses uses(String path, FoundLinks found) {
    LinkPaths paths = new LinkPaths(path, found.base(), site.settings());
    List<Uses.Target> targets = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (FoundLinks.Link link : found.links()) {
      List<String> candidates = paths.candidates(link);
      if (link.form() == FoundLinks.Form.BARE) {
        names.add(link.url());
      } else if (link.form() == FoundLinks.Form.IN_APP
          && link.use() == Use.OTHER
          && site.types().isScript(link.url())
          && site.types().isSourceOnly(link.url())) {
        // Template code may keep the URL in a variable, for a tag further on.
        targets.add(new Uses.Target(candidates, Use.SCRIPT));
      } else if (link.use().runs() ? !candidates.isEmpty() : concernsPlan(candidates)) {
        targets.add(new Uses.Target(candidates, link.use()));
      }
    }
    Map<String, String> mapped = new TreeMap<>();
    for (Map.Entry<String, String> name : found.importMap().entrySet()) {
      // A folder is found through a file in it, since the site's root has no path.
      String url = Urls.withoutSuffix(name.getValue());
      List<String> ours =
          url.isEmpty() ? List.of() : paths.candidates(url.endsWith("/") ? url + "_" : url, true);
      String own = ours.isEmpty() ? ImportMap.ELSEWHERE : ours.get(ours.size() - 1);
      String key = name.getKey();
      int scope = key.indexOf(ImportMap.IN_SCOPE);
      List<String> folder =
          scope < 0 ? List.of() : paths.candidates(key.substring(0, scope) + "_", true);
      if (!folder.isEmpty()) {
        String start = folder.get(folder.size() - 1);
        key = start.substring(0, start.length() - 1) + key.substring(scope);
      }
      mapped.put(key, url.endsWith("/") && !ours.isEmpty() ? AssetPaths.directory(own) : own);
    }
    boolean whole = found.scriptPlace() >= 0 && !SideFolder.TEMPLATES.holds(path);
    return new Uses(targets, names, new ImportMap(mapped, List.of()), whole);
  }

  private boolean concernsPlan(List<String> candidates) {
    for (String path : candidates) {
      if (site.types().isStyle(path) || Libraries.unpublished(path) != null) {
        return true;
      }
    }
    return false;
  }
}

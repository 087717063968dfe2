package dev.assetline.web.internal.stages.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.links.LinkPaths;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.OtherFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the links of one file, and what it has a browser load. */
record FindUses(SiteModel site, Esbuild esbuild, ScriptChecks checks) {

  /** Whether a file's name says that it belongs to the site, and may load others. */
  boolean reads(Document document) {
    String path = document.path();
    if (!document.isSource()) {
      return document.isPage() || FileTypes.isJavaScript(path);
    }
    return !site.conventions().isOnDemand(path)
        && (site.types().isScript(path) || mayImportParts(path) || site.finder(document) != null);
  }

  /** Whether only the imports of others can tell that a file is a partial. */
  private boolean mayImportParts(String path) {
    Language language = site.types().language(path);
    return FileTypes.isCss(path) || (language != null && language.hasUnmarkedPartials());
  }

  @Nullable FoundLinks links(Document document, Context context) throws InterruptedException {
    LinkFinder finder = site.finder(document);
    Asset asset = finder == null ? null : document.find(context).orElse(null);
    // A page of ours that is too large is an error, since its links would lead nowhere.
    boolean ours = document.isTemplate() || (document.isSource() && document.isPage());
    if (finder == null || asset == null || (!ours && asset.size() > SourceText.LARGEST)) {
      return null;
    }
    FoundLinks found =
        finder.find(
            document,
            DocumentText.of(document, asset, site.settings().content().encoding()).text(),
            context);
    return site.settings().layout().linksToSources()
        ? found.without(site.settings().compiling().external())
        : found;
  }

  Uses uses(Document document, Context context) throws InterruptedException {
    if (site.finder(document) != null) {
      FoundLinks found = context.askOrNull(LinkFinder.LINKS.about(document));
      return found == null ? Uses.NONE : uses(document, found);
    }
    Asset asset = document.find(context).orElse(null);
    if (asset != null && document.isSource() && site.types().isScript(document.path())) {
      return new ScriptUses(new Sources(context, site), esbuild, checks).of(asset);
    }
    if (asset == null || asset.size() > SourceText.LARGEST) {
      return Uses.NONE;
    }
    return document.isSource() ? parts(asset) : importsOfOthers(document, asset, context);
  }

  /** What a stylesheet imports, in every place where its language may look. */
  private Uses parts(Asset stylesheet) {
    String path = stylesheet.path();
    String text = new String(stylesheet.bytes(), UTF_8).replace("\0", "");
    Language language = site.types().language(path);
    List<Uses.Target> parts = new ArrayList<>();
    for (String url : language == null ? CssLink.imports(text) : language.imports(text)) {
      List<String> candidates = new ArrayList<>();
      for (String from : List.of(path, "")) {
        String base = AssetPaths.resolve(from, url);
        if (base != null) {
          Collections.addAll(candidates, base + "." + AssetPaths.type(path), base);
        }
      }
      candidates.remove(path);
      parts.add(new Uses.Target(candidates, Use.PART));
    }
    return Uses.of(parts);
  }

  /** What a script that is served as it is imports from the site. */
  private Uses importsOfOthers(Document document, Asset script, Context context) {
    OtherFiles others = new OtherFiles(context, site);
    List<Uses.Target> targets = new ArrayList<>();
    for (String path :
        ScriptUses.imported(document, new String(script.bytes(), UTF_8), site.settings())) {
      if (!others.has(path)) {
        targets.add(new Uses.Target(List.of(path), Use.IMPORT));
      }
    }
    return Uses.of(targets);
  }

  private Uses uses(Document document, FoundLinks found) {
    LinkPaths paths = new LinkPaths(document, found.base(), site.settings());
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
    boolean whole = found.scriptPlace() >= 0 && !document.isTemplate();
    return new Uses(targets, names, new ImportMap(mapped, List.of()), whole, List.of(), List.of());
  }

  private boolean concernsPlan(List<String> candidates) {
    for (String path : candidates) {
      if (site.types().isStyle(path)
          || Libraries.unpublished(path) != null
          || site.conventions().isOnDemand(path)) {
        return true;
      }
    }
    return false;
  }
}

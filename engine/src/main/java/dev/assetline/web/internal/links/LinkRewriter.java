package dev.assetline.web.internal.links;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.Lookalikes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.FoundLinks;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.handover.TemplateFiles;
import java.util.ArrayList;
import java.util.List;

/** Rewrites the links that were found in one file. Every other byte stays as it was. */
public final class LinkRewriter {
  private final Context context;
  private final SiteModel site;
  private final Targets targets;
  private final Asset asset;
  private final DocumentText document;
  private final FoundLinks found;
  private final LinkPaths paths;
  private final List<Edit> edits = new ArrayList<>();

  public LinkRewriter(Context context, SiteModel site, Targets targets, Asset asset) {
    this.context = context;
    this.site = site;
    this.targets = targets;
    this.asset = asset;
    this.document = DocumentText.of(asset, site.settings().encoding());
    this.found = FoundLinks.MARK.get(asset);
    this.paths = new LinkPaths(asset.path(), found.base(), site.settings().served());
  }

  public Asset rewrite() {
    RuntimeException blocked = null;
    for (FoundLinks.Link link : found.links()) {
      try {
        rewrite(link);
      } catch (AssetException e) {
        report(e.diagnostic(), link);
      } catch (RuntimeException e) {
        // One target has failed. The other links may have errors of their own to report.
        blocked = e;
      }
    }
    if (blocked != null) {
      throw blocked;
    }
    String liveReload = site.settings().liveReload();
    if (!liveReload.isEmpty() && found.scriptPlace() >= 0) {
      String tag =
          "<script src=\"" + liveReload + "\" async=\"async\" crossorigin=\"anonymous\"></script>";
      edits.add(new Edit(found.scriptPlace(), found.scriptPlace(), tag));
    }
    return edits.isEmpty()
        ? asset
        : document.edited(edits, requireNonNull(site.finder(asset.path())));
  }

  private void rewrite(FoundLinks.Link link) {
    List<String> candidates = paths.candidates(link);
    if (link.form() == FoundLinks.Form.IN_SCRIPT) {
      warnOfScript(link, candidates);
      return;
    }
    for (String path : candidates) {
      String target = targets.find(path);
      if (target != null) {
        String file = targets.finalPath(target);
        if (!file.equals(path)) {
          // From the last slash on, so that the link stays as relative or absolute as it was.
          edits.add(
              new Edit(
                  link.nameStart(), link.end(), Urls.encode(AssetPaths.relativize(path, file))));
        }
        if (site.settings().integrity() && link.integrity() != null) {
          addIntegrity(link.integrity(), target, Urls.isAbsolute(link.url()));
        }
        return;
      }
    }
    if (!candidates.isEmpty() && !AssetPaths.extension(link.url()).isEmpty()) {
      complain(link, candidates);
    }
  }

  private void warnOfScript(FoundLinks.Link link, List<String> candidates) {
    if (candidates.stream().anyMatch(targets::getsFingerprint)) {
      report(
          Diagnostic.warning(
                  "This script names " + link.url() + ", but that file gets a fingerprint.")
              .withCure(
                  "Inline scripts are not rewritten. Import it in an entry, or add it to <keepNames>."),
          link);
    }
  }

  private void complain(FoundLinks.Link link, List<String> candidates) {
    String lookalike = targets.lookalike(candidates);
    if (lookalike != null) {
      report(Lookalikes.misspelling(link.url(), lookalike, false), link);
    } else if (link.form() == FoundLinks.Form.IN_CSS
        && !link.url().startsWith("/")
        && !TemplateFiles.holds(asset.path())) {
      report(StyleLinks.unmatched(link.url()), link);
    }
  }

  private void addIntegrity(FoundLinks.Slot slot, String target, boolean otherOrigin) {
    String hash = Published.MARK.get(targets.linked(target)).integrity();
    if (hash != null) {
      // A browser checks a file from another origin only if it was fetched with CORS.
      String cors = otherOrigin && !slot.crossOrigin() ? " crossorigin=\"anonymous\"" : "";
      String gap = slot.start() == slot.end() ? " " : "";
      edits.add(new Edit(slot.start(), slot.end(), gap + "integrity=\"" + hash + "\"" + cors));
    }
  }

  private void report(Diagnostic diagnostic, FoundLinks.Link link) {
    context.report(diagnostic.at(document.text(), link.start()));
  }
}

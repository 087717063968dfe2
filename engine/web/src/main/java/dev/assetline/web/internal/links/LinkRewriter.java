package dev.assetline.web.internal.links;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.UncompiledLanguages;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.syntax.Lines;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites the links that were found in one file. Every other byte stays as it was. */
public final class LinkRewriter {
  private static final long HEAVY_PICTURE = 500_000;

  private final Context context;
  private final SiteModel site;
  private final Targets targets;
  private final Asset asset;
  private final Document file;
  private final DocumentText document;
  private final Lines lines;
  private final FoundLinks found;
  private final LinkPaths paths;
  private final StyleTags styles;
  private final SrcsetGuard guard;
  private final Set<FoundLinks.Range> pictureSources = new HashSet<>();
  private final List<Edit> edits = new ArrayList<>();

  public LinkRewriter(
      Context context,
      SiteModel site,
      Targets targets,
      Document file,
      Asset asset,
      FoundLinks found) {
    this.file = file;
    this.context = context;
    this.site = site;
    this.targets = targets;
    this.asset = asset;
    this.document = DocumentText.of(file, asset, site.settings().content().encoding());
    this.lines = new Lines(document.text());
    this.found = found;
    this.paths = new LinkPaths(file, found.base(), site.settings());
    this.styles = new StyleTags(context, site, targets, document.text(), isTemplate());
    this.guard = new SrcsetGuard(document.text(), targets, site.settings().finish().integrity());
    for (Picture tag : found.pictures()) {
      pictureSources.add(new FoundLinks.Range(tag.valueStart(), tag.valueEnd()));
    }
  }

  private boolean isTemplate() {
    return file.isTemplate();
  }

  public Asset rewrite() {
    for (FoundLinks.Link link : found.links()) {
      styles.linked(link.use() == Use.SOURCE ? List.of() : paths.candidates(link));
    }
    RuntimeException blocked = null;
    for (FoundLinks.Link link : found.links()) {
      try {
        rewrite(link);
      } catch (AssetException e) {
        report(e.diagnostic(), link);
      } catch (RuntimeException e) {
        // One target has failed. The other links may have errors of their own to report.
        blocked = blocked instanceof Breakdown ? blocked : e;
      }
    }
    if (blocked != null) {
      throw blocked;
    }
    if (site.settings().convertsPictures() && file.isPage() && context.exists(SrcsetGuard.PATH)) {
      offerPictures();
    }
    String liveReload = site.settings().finish().liveReload();
    FoundLinks.Nonce nonce = found.nonce();
    String tag =
        "<script src=\"%s\" async=\"async\" crossorigin=\"anonymous\"%s></script>"
            .formatted(liveReload, nonce == null ? "" : nonce.attribute());
    // The tag with the nonce may be in a fragment that pages without one take in.
    if (!liveReload.isEmpty() && nonce != null && (isTemplate() || found.scriptPlace() < 0)) {
      edits.add(new Edit(nonce.start(), nonce.start(), tag));
    }
    if (!liveReload.isEmpty() && found.scriptPlace() >= 0) {
      edits.add(new Edit(found.scriptPlace(), found.scriptPlace(), tag));
    }
    Asset linked =
        edits.isEmpty() ? asset : document.edited(edits, requireNonNull(site.finder(file)));
    String heavy =
        site.settings().content().images().isEmpty() && site.settings().purpose().isOptimized()
            ? heaviestPicture()
            : null;
    return heavy == null ? linked : linked.with(Picture.HEAVY, heavy);
  }

  private void offerPictures() {
    for (Picture.Offer offer : context.ask(Document.PICTURES.about(file))) {
      edits.addAll(Srcset.edits(offer, document.text(), targets));
      // In a template, this link may name a variable of the loop that it stands in.
      if (!isTemplate()) {
        Picture tag = offer.tag();
        guard.linked(offer.link(), offer.written(), new FoundLinks.Range(tag.start(), tag.end()));
      }
    }
    edits.addAll(guard.edits(isTemplate()));
  }

  private @Nullable String heaviestPicture() {
    String heaviest = null;
    long most = HEAVY_PICTURE;
    for (Picture tag : found.pictures()) {
      FoundLinks.Link link = tag.link(found);
      for (String path : link == null ? List.<String>of() : paths.candidates(link)) {
        Asset picture =
            AssetPaths.type(path).matches("jpe?g|png") ? context.find(path).orElse(null) : null;
        if (picture != null && picture.size() > most) {
          heaviest = picture.originalPath();
          most = picture.size();
        }
      }
    }
    return heaviest;
  }

  private void rewrite(FoundLinks.Link link) {
    if (link.form() == FoundLinks.Form.BARE) {
      requireMapped(link);
    } else if (link.form() != FoundLinks.Form.PATTERN) {
      List<String> candidates = paths.candidates(link);
      for (String path : candidates) {
        String target =
            targets.find(link.use().needsCompiling() ? targets.compiledFrom(path) : path);
        if (target != null) {
          rewrite(link, path, target);
          return;
        }
      }
      if (!candidates.isEmpty() && !AssetPaths.extension(link.url()).isEmpty()) {
        Diagnostic complaint =
            new DeadLinks(context, site, targets, file, asset.path()).complaint(link, candidates);
        if (complaint != null) {
          report(complaint, link);
        }
      }
    }
  }

  private void rewrite(FoundLinks.Link link, String written, String target) {
    if (link.use().needsCompiling() && UncompiledLanguages.includes(target, site.types())) {
      throw UncompiledLanguages.used(target);
    }
    if (!isTemplate()
        && !targets.keepsName(asset.path())
        && targets.dependsOn(target, asset.path())) {
      targets.named().add(target);
      return; // Neither name could come first. The plain one works.
    }
    String data = mayBeInlined(link) ? DataUrls.of(target, targets, site.settings()) : null;
    if (data != null) {
      edits.add(new Edit(link.start(), link.end(), data));
      return;
    }
    String name = targets.finalPath(target);
    if (!name.equals(written)) {
      // From the last slash on, so that the link stays as relative or absolute as it was.
      edits.add(
          new Edit(
              link.nameStart(), link.end(), Urls.encode(AssetPaths.relativize(written, name))));
    }
    FoundLinks.Tag tag = link.tag();
    FoundLinks.Range hash = tag == null ? null : tag.integrity();
    if (tag != null && hash != null) {
      guard.linked(link, written, tag.source());
    }
    boolean code = FileTypes.isCss(target) || FileTypes.isJavaScript(target);
    // A hash of the user's own is that of the source, and a browser would block our file for it.
    if (tag != null
        && hash != null
        && (!hash.isEmpty() || (code && site.settings().finish().integrity()))) {
      edits.add(Integrity.edit(targets.linked(target), link, tag, hash));
    }
    if (link.use().runs()
        && FileTypes.isJavaScript(target)
        && (tag != null || link.use() != Use.IMPORT)) {
      Optional.ofNullable(
              styles.tagsFor(link, written, target, !isTemplate() && found.scriptPlace() >= 0))
          .ifPresent(edits::add);
      refuseMixedLoading(link, target);
    }
  }

  /** Only the whole source of an img tag, in a page whose text no template engine changes. */
  private boolean mayBeInlined(FoundLinks.Link link) {
    return !isTemplate()
        && !site.settings().convertsPictures()
        && pictureSources.contains(new FoundLinks.Range(link.start(), link.end()));
  }

  private void refuseMixedLoading(FoundLinks.Link link, String script) {
    if (link.use() == Use.CLASSIC && targets.built(script).module()) {
      report(
          Diagnostic.error(
                  script
                      + " is built as a module, since it is loaded as one elsewhere, so this tag cannot run it.")
              .withCure("Give this tag type=\"module\"."),
          link);
    }
  }

  private void requireMapped(FoundLinks.Link link) {
    ImportMap map =
        isTemplate() || found.scriptPlace() < 0
            ? context.ask(ImportMap.OF_SITE)
            : new ImportMap(found.importMap(), List.of());
    if (map.resolve(link.url()) == null) {
      String message =
          "An inline script is not bundled, and no import map tells a browser what \""
              + link.url()
              + "\" is.";
      // The server may write an import map into a template.
      boolean sure =
          !isTemplate() && found.scriptPlace() >= 0 && !Conventions.isVendored(file.path());
      report(
          (sure ? Diagnostic.error(message) : Diagnostic.warning(message))
              .withCure(
                  "Move the code into a script file, and load that with <script type=\"module\" src=\"...\">."),
          link);
    }
  }

  private void report(Diagnostic diagnostic, FoundLinks.Link link) {
    context.report(lines.place(diagnostic, link.start()));
  }
}

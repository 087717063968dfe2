package dev.assetline.web.internal;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rewrites the links of one page, template or web manifest. Every other byte stays as it was. */
final class PageLinks {
  private final Context context;
  private final Targets targets;
  private final Toolchain tools;
  private final SiteSettings settings;
  private final PublicPath publicPath;
  private final boolean template;
  private final List<Edit> edits = new ArrayList<>();
  private String page = "";

  /** The asset path that relative links start from; null if they lead off the site. */
  private @Nullable String home;

  /** The asset that a link leads to, and the new text after its last slash; empty if it stays. */
  private record Match(String target, String name) {}

  PageLinks(Context context, Targets targets, Toolchain tools, String path) {
    this.context = context;
    this.targets = targets;
    this.tools = tools;
    this.settings = tools.settings();
    this.publicPath = PublicPath.of(settings.publicPath);
    this.template = Conventions.isTemplate(path);
    this.home = template ? Conventions.templatePath(path) : path;
  }

  String text(Asset asset) {
    page = SourceText.read(asset, settings.encoding);
    return page;
  }

  Asset rewrite(Asset asset) {
    PageText text = PageText.of(asset, settings.encoding);
    PageScan scan = PageScan.of(asset);
    page = text.text();
    applyBase(scan.base());
    RuntimeException blocked = null;
    for (PageScan.Link link : scan.links()) {
      try {
        rewrite(link);
      } catch (AssetException e) {
        context.report(e.diagnostic().at(page, link.start()));
      } catch (RuntimeException e) {
        // One target has failed. The other links may have errors of their own to report.
        blocked = e;
      }
    }
    if (blocked != null) {
      throw blocked;
    }
    if (!settings.liveReload.isEmpty() && scan.scriptPlace() >= 0) {
      String tag =
          "<script src=\""
              + settings.liveReload
              + "\" async=\"async\" crossorigin=\"anonymous\"></script>";
      edits.add(new Edit(scan.scriptPlace(), scan.scriptPlace(), tag));
    }
    return text.edited(edits);
  }

  private void applyBase(String base) {
    if (!base.isEmpty() && !template) {
      String file = Urls.withoutSuffix(base) + "_";
      home =
          file.startsWith("/") || Urls.isAbsolute(file)
              ? publicPath.assetPath(file)
              : AssetPaths.resolve(requireNonNull(home), file);
    }
  }

  private void rewrite(PageScan.Link link) {
    if (link.role() == PageScan.Role.IN_SCRIPT) {
      warnOfScript(link);
      return;
    }
    Match match = resolve(link);
    if (match != null && !match.name().isEmpty()) {
      edits.add(new Edit(link.nameStart(), link.end(), match.name()));
    }
    if (match != null && settings.integrity && link.integrity() != null) {
      addIntegrity(link.integrity(), match.target(), Urls.isAbsolute(link.url()));
    }
  }

  private void warnOfScript(PageScan.Link link) {
    if (candidates(link.url(), false).stream().anyMatch(targets::getsFingerprint)) {
      context.report(
          Diagnostic.warning(
                  "This script names " + link.url() + ", but that file gets a fingerprint.")
              .at(page, link.start())
              .withCure(
                  "Inline scripts are not rewritten. Import it in an entry, or add it to <keepNames>."));
    }
  }

  /** A whole URL with its target's final name. */
  String rewriteUrl(String link) {
    String url = Urls.withoutSuffix(link);
    int at = Math.max(0, page.indexOf(link));
    Match match =
        url.isEmpty()
            ? null
            : resolve(new PageScan.Link(url, at, at, at, PageScan.Role.PLAIN, null));
    return match == null || match.name().isEmpty()
        ? link
        : url.substring(0, url.lastIndexOf('/') + 1) + match.name() + link.substring(url.length());
  }

  private @Nullable Match resolve(PageScan.Link link) {
    List<String> candidates = candidates(link.url(), link.role() == PageScan.Role.IN_APP);
    for (String path : candidates) {
      String target = targets.find(path);
      if (target != null) {
        String file = targets.finalPath(target);
        // From the last slash on, so that the link stays as relative or absolute as it was.
        return new Match(
            target, file.equals(path) ? "" : Urls.encode(AssetPaths.relativize(path, file)));
      }
    }
    if (!candidates.isEmpty() && !AssetPaths.extension(link.url()).isEmpty()) {
      complain(link, candidates);
    }
    return null;
  }

  private List<String> candidates(String url, boolean inApp) {
    List<@Nullable String> paths = new ArrayList<>();
    if (url.startsWith("/") || Urls.isAbsolute(url)) {
      paths.add(publicPath.assetPath(url));
      // The public path may start with the context path, which such a link leaves out.
      String prefix = publicPath.path();
      for (int slash = prefix.indexOf('/', 1);
          inApp && slash > 0;
          slash = prefix.indexOf('/', slash + 1)) {
        paths.add(PublicPath.of(prefix.substring(slash)).assetPath(url));
      }
    } else if (home != null) {
      paths.add(AssetPaths.resolve(home, Urls.decode(url)));
      if (template) {
        // A template's URL is unknown, so its relative link may also start at the root.
        String rooted = url;
        while (rooted.startsWith("../") || rooted.startsWith("./")) {
          rooted = rooted.substring(rooted.indexOf('/') + 1);
        }
        paths.addAll(candidates("/" + rooted, true));
      }
    }
    List<String> candidates = new ArrayList<>();
    for (String path : paths) {
      if (path != null && !path.isEmpty()) {
        candidates.add(path);
      }
    }
    return candidates;
  }

  private void complain(PageScan.Link link, List<String> candidates) {
    String lookalike = new Sources(context, tools).lookalike(candidates);
    lookalike = lookalike == null ? targets.sourceLike(candidates) : lookalike;
    if (lookalike != null) {
      context.report(Sources.misspelling(link.url(), lookalike, false).at(page, link.start()));
    } else if (link.role() == PageScan.Role.IN_CSS && !link.url().startsWith("/") && !template) {
      context.report(StyleLinks.unmatched(link.url()).at(page, link.start()));
    }
  }

  private void addIntegrity(PageScan.Slot slot, String target, boolean otherOrigin) {
    if (Conventions.isCss(target) || Conventions.isJavaScript(target)) {
      String hash = targets.linked(target).attribute(Link.INTEGRITY).orElseThrow();
      // A browser checks a file from another origin only if it was fetched with CORS.
      String cors = otherOrigin && !slot.crossOrigin() ? " crossorigin=\"anonymous\"" : "";
      String gap = slot.start() == slot.end() ? " " : "";
      edits.add(new Edit(slot.start(), slot.end(), gap + "integrity=\"" + hash + "\"" + cors));
    }
  }
}
